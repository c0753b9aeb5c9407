"""Tables that can be read, but that their author may have meant otherwise."""

from collections.abc import Iterator, Sequence

from exacthull._files.columns import is_latitude, is_longitude, names_coordinates
from exacthull._files.table import Request
from exacthull._files.text.layout import Layout
from exacthull._files.text.numbers import may_be_thousands
from exacthull.reference.errors import InputError

_ROWS_FOR_A_PATTERN = 10


def doubts(layout: Layout, coordinates: Sequence[int], request: Request) -> Iterator[str]:
    """Warnings, from the sample. It refuses where the other meaning is the likelier one."""
    rows = [cells for cells in layout.sample if len(cells) >= layout.width]
    if not rows:
        return
    if not layout.has_header and request.header is None:
        yield from _first_row(rows, coordinates, layout.lines_above + 1)
    numbers = [cells[i] for cells in rows for i in coordinates]
    if layout.delimiter == ";" and not request.decimal and all(map(may_be_thousands, numbers)):
        yield f"warning: the point in {numbers[0]!r} is read as a decimal mark, not as thousands"
    for i in coordinates:
        beside = {"".join(cells[i + 1 : i + 2]) for cells in rows}
        is_angle = layout.header and (
            is_latitude(layout.header[i]) or is_longitude(layout.header[i])
        )
        if is_angle and beside in ({"S"}, {"W"}, {"N", "S"}, {"E", "W"}):
            yield f"warning: column {i + 2} seems to name hemispheres; it changes no sign"
    is_guess = not request.columns and not names_coordinates(layout.header or (), request)
    if is_guess and len(coordinates) == 3:
        counters = [i for i in coordinates if _counts_up([cells[i] for cells in rows])]
        if len(counters) == 1:
            yield (
                f"warning: column {counters[0] + 1} looks like row numbers; "
                "if it is no coordinate, leave it out of --columns"
            )


def _counts_up(cells: list[str]) -> bool:
    numbers = list(map(str, range(len(cells) + 1)))
    return len(cells) > 3 and cells in (numbers[:-1], numbers[1:])


def _first_row(rows: list[list[str]], coordinates: Sequence[int], line: int) -> Iterator[str]:
    if len(rows) <= 3 and names_coordinates([cells[0] for cells in rows], Request()):
        raise InputError("the table looks transposed: save one point a row")
    is_whole = [all(cells[i].isdecimal() for i in coordinates) for cells in rows]
    stands_out = len(rows) >= _ROWS_FOR_A_PATTERN and is_whole[0] and not any(is_whole[1:])
    is_numbering = rows[0] == list(map(str, range(len(rows[0]))))  # As pandas names columns.
    if stands_out and is_numbering:
        raise InputError(
            f"line {line} may be a point, or the numbers of the columns; "
            f"pass --header {line} if it is a header, and --header 0 if it is not"
        )
    if stands_out or is_numbering:
        yield f"warning: line {line} is read as a point; if it is a header, pass --header {line}"
