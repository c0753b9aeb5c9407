"""Finding the table in the first lines of a text: its delimiter, its header and its first row."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple

from exacthull._files.columns import names_coordinates
from exacthull._files.request import Request
from exacthull._files.text.cells import COMMENT, SPACES, is_comment, split_lines
from exacthull._files.text.numbers import is_missing, looks_numeric
from exacthull.reference.errors import InputError

SAMPLE_LINES = 200
_TITLE_LINES = 20
_DELIMITERS = ("\t", ";", ",", "|", SPACES)
_QHULL_START = re.compile(r"\s*([0-9]{1,9})(?:\s+[A-Za-z#].*)?\s*\n\s*([0-9]{1,18})\s*")
_COUNT = re.compile(r"[0-9]{1,18}")
_NAME = re.compile(r"(?![-+]?inf(inity)?$).*[^\W\d_]", re.IGNORECASE | re.DOTALL)
_PBBS_START = re.compile(r"pbbs_sequencePoint([23])d\s*")


@dataclass(frozen=True)
class Layout:
    """The shape of a table, and a sample of its rows."""

    delimiter: str
    width: int
    header: list[str] | None
    lines_above: int  # Above the first row, so a header is among them.
    sample: list[list[str]]
    title_lines: int = 0
    has_header: bool = True  # It may have one that gives no names.
    has_row_names: bool = False
    promised_rows: int | None = None  # By the line above the first row.
    count_may_be_point: bool = False


class _Record(NamedTuple):
    start: int
    stop: int
    cells: list[str]

    @property
    def numbers(self) -> list[str]:
        return list(filter(looks_numeric, self.cells))


def find_layout(lines: Sequence[str], request: Request) -> Layout:
    """The reading of the first lines that makes the most sense of them.

    The file has no more lines if they are fewer than SAMPLE_LINES.
    """
    if "".join(lines[:3]).count("\0") > 2:  # One or two may be padding in a cell.
        raise InputError("this is neither text nor one of the binary formats that can be read")
    if request.header:
        if not "".join(lines[request.header - 1 : request.header]).strip():
            raise InputError(f"there is no header at line {request.header}")
        lines = [""] * (request.header - 1) + list(lines[request.header - 1 :])
    elif layout := _point_file(lines) or (request.header is None and _counted_rows(lines)):
        return layout
    delimiters = [request.delimiter] if request.delimiter else _DELIMITERS
    readings = [found for mark in delimiters if (found := _reading(lines, mark, request))]
    if readings:
        return max(readings, key=lambda reading: reading[0])[1]
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    if not filled:
        raise InputError("the file holds no points")
    number, line = filled[0]
    raise InputError(f"found no table with two columns of numbers; line {number} is {line[:60]!r}")


def _point_file(lines: Sequence[str]) -> Layout | None:
    """The formats of Qhull and of the Problem Based Benchmark Suite."""
    if qhull := _QHULL_START.fullmatch("\n".join(lines[:2])):
        width, above, promised = int(qhull[1]), 2, int(qhull[2])
    elif lines and (pbbs := _PBBS_START.fullmatch(lines[0])):
        width, above, promised = int(pbbs[1]), 1, None
    else:
        return None
    sample = [cells for line in lines[above:] if len(cells := line.split()) == width]
    if width < 2 or not sample:
        return None
    return Layout(SPACES, width, None, above, sample, promised_rows=promised)


def stated_count(cells: Sequence[str], width: int) -> int | None:
    """The number of points, if a row could be that number and their dimension, in either order."""
    if len(cells) != 2 or str(width) not in cells or not all(map(_COUNT.fullmatch, cells)):
        return None
    return int(cells[cells[0] == str(width)])


def _counted_rows(lines: Sequence[str]) -> Layout | None:
    """Rows under a line such as "2 4", which Qhull takes for their dimension and their count."""
    filled = [(n, line.split()) for n, line in enumerate(lines, 1) if not is_comment(line.split())]
    filled = [(number, cells) for number, cells in filled if cells]
    if len(filled) < 2 or not all(map(looks_numeric, filled[1][1])):
        return None
    (above, first), rows = filled[0], [cells for _, cells in filled[1:]]
    width = len(rows[0])
    if width < 2 or (count := stated_count(first, width)) is None:
        return None
    if width == 2:  # So the line could be a point, too.
        if len(lines) < SAMPLE_LINES:
            fits = count == len(rows) > 2
        else:
            fits = count >= len(rows) and not any(all(map(str.isdecimal, row)) for row in rows)
        if not fits:
            return None
    sample = [cells for cells in rows if len(cells) == width]
    return Layout(
        SPACES, width, None, above, sample, promised_rows=count, count_may_be_point=width == 2
    )


def _reading(
    lines: Sequence[str], delimiter: str, request: Request
) -> tuple[tuple[bool, bool, int], Layout] | None:
    """The layout under one delimiter, behind a score: the better header, then the more digits."""
    records = _records(lines, delimiter, request.quotes)
    is_stated = bool(records and request.header) or _is_pandas_header(records)
    body = records[is_stated:]
    plain = [record for record in body if not is_comment(record.cells)]
    rows = _rows_of_numbers(plain) or _rows_of_numbers(body)
    if request.header is None and not is_stated:
        rows = _below_titles(plain, rows, request)
    above = [record for record in records if not rows or record.start < rows[0].start]
    header = None
    if request.header != 0:
        header = _named_header(records[:1] if is_stated else above, request)
    if header and _is_from_r(lines, header, rows):
        header = header._replace(cells=["", *header.cells])
    is_named = header is not None and (not rows or len(header.cells) == len(rows[0].cells))
    if is_stated:
        header = header or records[0]
    elif rows and request.header is None:
        header = header or _unnamed_header(above, rows[0])
    if rows:
        width = len(rows[0].cells)
    elif header:
        width = len(header.cells)
    else:
        return None

    if header:
        start, top = header.stop, header.start
    else:
        start = top = next((r for r in above if not _is_title(r, width)), rows[0]).start
    titles = sum(record.start < top and not is_comment(record.cells) for record in above)
    sample = [record.cells for record in rows]
    layout = Layout(delimiter, width, None, start, sample, titles, has_header=header is not None)
    if header:
        layout = _with_header(layout, header.cells)
    first = next((record for record in records if record.start >= start), None)
    if first and rows and first.stop == rows[0].start and _COUNT.fullmatch(" ".join(first.cells)):
        layout = replace(layout, lines_above=first.stop, promised_rows=int(first.cells[0]))
    digits = sum(len(number) for record in rows for number in record.numbers)
    fits = header is not None and len(header.cells) == width and bool(rows and rows[0].numbers[1:])
    return (is_named, fits, digits), layout


def _records(lines: Sequence[str], delimiter: str, quotes: bool) -> list[_Record]:
    """The records that are not blank."""
    records, start, stop = [], 0, 0

    def counted() -> Iterator[str]:
        nonlocal stop
        for line in lines:
            stop += 1
            # A quote in a comment opens nothing.
            is_remark = stop == start + 1 and line.count('"') % 2 and COMMENT.match(line)
            yield line.replace('"', "") if is_remark else line

    try:
        for cells in split_lines(counted(), delimiter, quotes):
            if any(cells):
                records.append(_Record(start, stop, cells))
            start = stop
    except csv.Error:
        pass  # An endless cell. Reading the rows will name its line.
    return records


def _rows_of_numbers(records: Sequence[_Record]) -> list[_Record]:
    """The records that hold numbers, and have the commonest width among those that do."""
    rows = [record for record in records if len(record.numbers) >= 2]
    rows = rows or [record for record in records if record.numbers and len(record.cells) >= 2]
    widths = Counter(len(record.cells) for record in rows)
    return [record for record in rows if len(record.cells) == widths.most_common(1)[0][0]]


def _below_titles(
    records: Sequence[_Record], rows: list[_Record], request: Request
) -> list[_Record]:
    """The rows, without titles that hold numbers but stand above the names of the coordinates."""
    for at, record in enumerate(records[:_TITLE_LINES]):
        if not record.numbers and names_coordinates(record.cells, request):
            below = _rows_of_numbers(records[at + 1 :])
            are_titles = all(_NAME.match(r.cells[0]) for r in rows if r.start < record.start)
            fits = bool(below) and len(below[0].cells) == len(record.cells)
            return below if fits and are_titles else rows
    return rows


def _named_header(above: Sequence[_Record], request: Request) -> _Record | None:
    """The lowest record that names the coordinates. It may be a comment, as numpy writes it."""
    for record in reversed(above):
        if is_comment(record.cells):
            first, *others = record.cells
            name = COMMENT.sub("", first, count=1).strip()
            spellings = [[name, *others], record.cells] if name else [others, record.cells]
        else:
            spellings = [record.cells]
        for cells in spellings:
            if names_coordinates(cells, request):
                return record._replace(cells=cells)
    return None


def _unnamed_header(above: Sequence[_Record], row: _Record) -> _Record | None:
    """The highest record with words over the numbers. A lower one could be a damaged row."""
    for record in above:
        if len(record.cells) == len(row.cells) and not is_comment(record.cells):
            over = list(compress(record.cells, map(looks_numeric, row.cells)))
            words = [name for name in over if _NAME.match(name) and not is_missing(name)]
            if len(words) >= min(2, len(over)) and not record.numbers:
                return record
    return None


def _is_pandas_header(records: Sequence[_Record]) -> bool:
    """Whether the first record is ",0,1": nothing over the index, and then the columns' numbers."""
    cells = records[0].cells if records else []
    return len(cells) > 2 and cells == ["", *map(str, range(len(cells) - 1))]


def _is_from_r(lines: Sequence[str], header: _Record, rows: Sequence[_Record]) -> bool:
    """R begins each row with its name, in quotes, and has nothing over those in the header."""
    if not rows or len(rows[0].cells) != len(header.cells) + 1 or not rows[0].cells[-1]:
        return False
    has_bare_numbers = lines[rows[0].start].count('"') < 2 * len(rows[0].cells)
    return has_bare_numbers and all(lines[r.start].startswith('"') for r in [header, *rows])


def _is_title(record: _Record, width: int) -> bool:
    """Whether a record above a table without a header cannot be one of its rows."""
    if is_comment(record.cells):
        return True
    first, *others = record.cells
    if not (first[:1].isalpha() and _NAME.match(first)) or is_missing(first):
        return False
    if len(record.cells) != width:
        return len(record.numbers) < 2
    return not record.numbers and not any(map(is_missing, filter(None, others)))


def _with_header(layout: Layout, cells: Sequence[str]) -> Layout:
    """Make the header the measure of a row, but for empty cells at the end of either."""
    header = list(cells)
    while len(header) > layout.width and not header[-1]:
        header.pop()
    # pandas' numbers, from 0, would be mistaken for those of --columns, from 1.
    names = header[not header[0] :]
    return replace(
        layout,
        header=None if names == list(map(str, range(len(names)))) else header,
        width=len(header),
        has_row_names=not header[0],
    )
