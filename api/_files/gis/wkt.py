"""Well-known text: bare, or as a column of a text table."""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from exacthull._extras import require
from exacthull._files.columns import AXES, names_coordinates
from exacthull._files.gis.features import Features, LayerTable, from_shapely
from exacthull._files.source import Source
from exacthull._files.table import Request, Table
from exacthull._files.text.layout import SAMPLE_LINES, is_comment
from exacthull._files.text.lines import Text, require_decoded, require_shallow
from exacthull._files.text.numbers import FLOATS_SKIP_INTEGERS_FROM, read_number
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

_DELIMITERS = "\t;,|"
_SRID = r"(?:SRID=\d+;)?"
_KIND = (
    r"(?:MULTI)?(?:POINT|LINESTRING|LINEARRING|POLYGON|GEOMETRYCOLLECTION|TRIANGLE|TIN"
    r"|CIRCULARSTRING|(?:COMPOUND)?CURVE(?:POLYGON)?|(?:POLYHEDRAL)?SURFACE)\s*+Z?M?\s*+"
)
_GEOMETRY = rf"{_SRID}{_KIND}(?:EMPTY\b|\([\s(]*+(?:[-+.\d][-+.\de]*+\s+[-+.\d]|{_KIND}[(E]))"
_START = re.compile(_GEOMETRY, re.IGNORECASE)
_START_OF_CELL = re.compile(rf'(?:^|[{_DELIMITERS}]) *+"?{_GEOMETRY}', re.IGNORECASE | re.MULTILINE)
_POINT = re.compile(r"[(,]\s*([-+.\d][^(),]*)")


class _Record(NamedTuple):
    line: int
    cells: list[str]


def holds_wkt(head: str, request: Request) -> bool:
    """Whether a text has geometries, and no columns of coordinates that go before them."""
    found = _START_OF_CELL.search(head)
    if not found or not set(request.columns or ()) <= set(AXES):
        return False
    above = head[: found.start()].replace('"', "").splitlines()
    return not any(names_coordinates(re.split(f"[{_DELIMITERS}]", line), request) for line in above)


def read_wkt(source: Source, request: Request) -> Table:
    """Geometries that each begin on a new line, or the one column of geometries in a table."""
    lines = Text(source, request.encoding).read().split("\n")
    first = next((n for n, line in enumerate(lines) if _is_content(line)), len(lines))
    lines[:first] = [""] * first
    table = None if _START.match("\n".join(lines).lstrip()) else _table(lines, request)
    header, records, column = table or ([], _bare(lines), 0)
    numbers = [record.line for record in records]
    points, sizes = _parsed([record.cells[column] for record in records], numbers, request.exact)
    features = Features(points, sizes, header, lambda i: [r.cells[i] for r in records], numbers)
    layer = LayerTable(source, request, features)
    if len(header) > 1:
        layer.notes.insert(0, f"using the geometries in column {header[column]}")
    require_decoded(layer.group or "", "the column name")
    return layer


def _is_content(line: str) -> bool:
    return bool(line.strip()) and not is_comment([line.strip()])


def _bare(lines: Sequence[str]) -> list[_Record]:
    geometries: list[_Record] = []
    depth = 0
    for number, line in enumerate(map(str.strip, lines), 1):
        if _is_content(line):
            if not geometries or (depth == 0 and line[0].isalpha()):
                geometries.append(_Record(number, []))
            geometries[-1].cells.append(line)
            depth += line.count("(") - line.count(")")
    return [_Record(number, [" ".join(parts)]) for number, parts in geometries]


def _table(lines: Sequence[str], request: Request) -> tuple[list[str], list[_Record], int] | None:
    """The header, the rows, and the position of the geometries, under the best delimiter."""
    firsts: dict[str, _Record] = {}
    for delimiter in request.delimiter or _DELIMITERS:
        with suppress(InputError, StopIteration):
            sample = islice(_records(lines, delimiter), SAMPLE_LINES)
            firsts[delimiter] = next(r for r in sample if any(map(_is_geometry, r.cells)))
    if not firsts:
        return None
    delimiter, first = max(firsts.items(), key=lambda item: len(item[1].cells))
    column, *others = (i for i, cell in enumerate(first.cells) if _is_geometry(cell))
    if others:
        raise InputError(f"line {first.line} holds several geometries; keep one such column")

    width, records = len(first.cells), list(_records(lines, delimiter))
    top = next(i for i, (_, cells) in enumerate(records) if len(cells) == width and cells[column])
    if records[top] == first:
        header, rows = [str(i + 1) for i in range(width)], records
    else:
        header, rows = records[top].cells, records[top + 1 :]
    for line, cells in rows:
        if len(cells) != width:
            raise InputError(f"line {line}: expected {width} cells, found {len(cells)}")
    return header, rows, column


def _records(lines: Sequence[str], delimiter: str) -> Iterator[_Record]:
    csv.field_size_limit(2**31 - 1)  # A coast line is one cell.
    ended = (line + "\n" for line in lines)
    reader, line = csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=True), 1
    try:
        for cells in reader:
            if any(cells := [cell.strip() for cell in cells]):
                yield _Record(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {line}: a quote is opened and not properly closed") from None


def _is_geometry(cell: str) -> bool:
    return _START.match(cell) is not None and cell.count("(") == cell.count(")")


def _parsed(cells: list[str], lines: list[int], exact: bool) -> tuple[Array, Array]:
    shapely = require("shapely", "reading WKT")
    texts = [re.sub(f"(?i)^{_SRID}", "", cell) for cell in cells]
    whole = " ".join(texts)
    require_shallow(whole)
    geometries = np.empty(len(texts), object)
    with np.errstate(all="ignore"):
        for i, text in enumerate(texts):
            try:
                geometries[i] = shapely.from_wkt(text or None)
            except (shapely.errors.ShapelyError, NotImplementedError, ValueError) as error:
                cause = " ".join(str(error).split()).removeprefix("ParseException: ")[:200]
                message = f"line {lines[i]}: the WKT cannot be read: {cause or repr(text[:40])}"
                raise InputError(message) from None
    points, sizes = from_shapely(geometries)
    if exact or (np.abs(points) >= FLOATS_SKIP_INTEGERS_FROM).any():
        points = _as_typed(whole, points, exact)
    return points, sizes


def _as_typed(text: str, floats: Array, exact: bool) -> Array:
    """shapely has checked the text, but rounded its numbers: read those again."""
    typed = [point.split() for point in _POINT.findall(text)]
    if len(typed) != len(floats):
        raise InputError("a coordinate is not a finite number")
    points = floats.astype(object)
    for row, cells in enumerate(typed):
        width = 2 if np.isnan(floats[row, 2]) else 3
        points[row, :width] = [read_number(cell, exact) for cell in cells[:width]]
    return points
