"""From the lines of a text table to cells: delimiters, quotes and comments."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence

from exacthull._files.text.lines import LINE_LIMIT
from exacthull._files.text.numbers import is_missing

SPACES = " "  # As a delimiter: any run of spaces and tabs.
COMMENT = re.compile(r"#+|//|%")


def split_lines(
    lines: Iterable[str], delimiter: str, quotes: bool = True, strict: bool = False
) -> Iterator[list[str]]:
    """The stripped cells of each record. It takes a further line only inside quotes."""
    csv.field_size_limit(LINE_LIMIT + 1)
    if delimiter == SPACES:
        lines = (" ".join(line.split()) for line in lines)
    ended = (line + "\n" for line in lines)
    quote = '"' if quotes else None
    for cells in csv.reader(
        ended, delimiter=delimiter, quotechar=quote, skipinitialspace=True, strict=strict
    ):
        yield [cell.strip() for cell in cells]


def is_well_quoted(lines: Sequence[str], delimiter: str) -> bool:
    """Whether each quote that opens a cell is closed at the cell's end."""
    try:
        list(split_lines(lines, delimiter, strict=True))
    except csv.Error:
        return False
    return True


def is_comment(cells: Sequence[str]) -> bool:
    """Whether a record begins as a comment does. A spreadsheet's #N/A does not."""
    return bool(cells and COMMENT.match(cells[0])) and not is_missing(cells[0])
