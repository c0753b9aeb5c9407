"""Geometries in a text: bare, or as a column of a table.

A coast line is one cell, far longer than a line that `TextTable` takes.
"""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, dropwhile, islice
from typing import NamedTuple

from exacthull._files.axes import AXES
from exacthull._files.batches import batches
from exacthull._files.columns import geometry_column, names_coordinates, numbered_names
from exacthull._files.gis.cells import TEXT_START, from_cells, holds_geometry
from exacthull._files.gis.features import Features, LayerTable, from_column
from exacthull._files.gis.wkt import begins_as_wkt
from exacthull._files.request import Request
from exacthull._files.source import TEXT_LIMIT, Source, require_within
from exacthull._files.table import Table
from exacthull._files.text.cells import is_comment
from exacthull._files.text.layout import SAMPLE_LINES
from exacthull._files.text.lines import Text
from exacthull.reference.errors import InputError

_DELIMITERS = "\t;,|"
_START_OF_CELL = re.compile(
    rf'(?:^|[{_DELIMITERS}]) *+"?(?P<start>{TEXT_START})', re.IGNORECASE | re.MULTILINE
)
_Line = tuple[int, str]


class _Record(NamedTuple):
    line: int
    cells: list[str]


def holds_geometries(head: str, request: Request) -> bool:
    """Whether a text has geometries, and no columns of coordinates that go before them."""
    head = head.replace('""', '"')
    starts = _START_OF_CELL.finditer(head)
    found = next(
        (m for m in starts if not m["start"].isalnum() or holds_geometry(m["start"])), None
    )
    if not found or request.geometry is not None:
        return found is not None
    if not set(request.columns or ()) <= set(AXES):
        return False
    above = head[: found.start()].replace('"', "").splitlines()
    return not any(names_coordinates(re.split(f"[{_DELIMITERS}]", line), request) for line in above)


def read_text_layer(source: Source, request: Request) -> Table:
    """Geometries that each begin on a new line, or a column of geometries in a table."""
    numbered = enumerate(Text(source, request.encoding).long_lines(), 1)
    rest = dropwhile(lambda line: not _is_content(line[1]), numbered)
    sample = next(batches(rest, lambda line: len(line[1]), SAMPLE_LINES), [])
    lines = chain(sample, rest)
    is_bare = begins_as_wkt("\n".join(text for _, text in sample).lstrip())
    table = None if is_bare else _table(sample, lines, request)
    header, records, column = table or ([], _bare(lines), 0)

    def read(fields: list[int]) -> Iterator[Features]:
        for batch in batches(records, lambda record: sum(map(len, record.cells))):
            yield _features(batch, column, fields, request.exact)

    return from_column(LayerTable(source, request, header, read), header, column)


def _features(records: list[_Record], column: int, fields: list[int], exact: bool) -> Features:
    lines = [record.line for record in records]
    shapes = from_cells([r.cells[column] for r in records], lambda i: f"line {lines[i]}", exact)
    return Features(shapes, [[record.cells[i] for record in records] for i in fields], lines)


def _is_content(line: str) -> bool:
    return bool(line.strip()) and not is_comment([line.strip()])


def _bare(lines: Iterable[_Line]) -> Iterator[_Record]:
    first, parts, depth, length = 0, list[str](), 0, 0
    for number, line in lines:
        if not _is_content(line):
            continue
        if parts and depth == 0 and line.lstrip()[0].isalnum():
            yield _Record(first, [" ".join(parts)])
            parts, length = [], 0
        first = first if parts else number
        parts.append(line.strip())
        depth += line.count("(") - line.count(")")
        length += len(line)
        require_within(length, TEXT_LIMIT, f"the geometry at line {first}", "characters")
    if parts:
        yield _Record(first, [" ".join(parts)])


def _table(
    sample: Sequence[_Line], lines: Iterable[_Line], request: Request
) -> tuple[list[str], Iterator[_Record], int] | None:
    """The header, the rows, and the position of the geometries, under the best delimiter."""
    firsts: dict[str, _Record] = {}
    for delimiter in request.delimiter or _DELIMITERS:
        with suppress(InputError, StopIteration):
            records = _records(sample, delimiter, request.quotes)
            firsts[delimiter] = next(r for r in records if any(map(holds_geometry, r.cells)))
    # The semicolon after an SRID parts no cells.
    if ";" in firsts and any(re.search(r"(?i)SRID=\d+$", cell) for cell in firsts[";"].cells):
        del firsts[";"]
    if not firsts:
        return None
    delimiter, first = max(firsts.items(), key=lambda item: len(item[1].cells))
    found = [i for i, cell in enumerate(first.cells) if holds_geometry(cell)]

    width = len(first.cells)
    records = dropwhile(
        lambda r: len(r.cells) != width or not r.cells[found[0]] or r.line < (request.header or 0),
        _records(lines, delimiter, request.quotes),
    )
    top = list(islice(records, 1))
    if not top or top[0].line >= first.line:
        header, records = numbered_names(width), chain(top, records)
    else:
        header = top[0].cells
    column = geometry_column(header, found, request)
    if column is None:
        raise InputError(
            "--columns takes two or three names, or up to 12, "
            f"or the column of geometries: {header[found[0]]}"
        )
    return header, _of_width(records, width), column


def _of_width(records: Iterable[_Record], width: int) -> Iterator[_Record]:
    for record in records:
        if len(record.cells) != width:
            raise InputError(
                f"line {record.line}: expected {width} cells, found {len(record.cells)}"
            )
        yield record


def _records(lines: Iterable[_Line], delimiter: str, quotes: bool) -> Iterator[_Record]:
    csv.field_size_limit(TEXT_LIMIT)
    numbers: list[int] = []  # Of the lines of the record that is being read.

    def ended() -> Iterator[str]:
        for number, line in lines:
            numbers.append(number)
            yield line + "\n"

    quote = '"' if quotes else None
    reader = csv.reader(
        ended(), delimiter=delimiter, quotechar=quote, skipinitialspace=True, strict=True
    )
    try:
        for cells in reader:
            if any(cells := [cell.strip() for cell in cells]):
                yield _Record(numbers[0], cells)
            numbers.clear()
    except csv.Error:
        raise InputError(f"line {numbers[0]}: a quote is opened and not properly closed") from None
