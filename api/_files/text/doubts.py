"""Tables that can be read, but that their author may have meant otherwise."""

from collections.abc import Iterator, Sequence

from exacthull._files.axes import Sign, is_latitude, is_longitude
from exacthull._files.columns import names_coordinates
from exacthull._files.request import Request
from exacthull._files.text.layout import Layout, stated_count
from exacthull._files.text.numbers import is_number, may_be_thousands, plain_number
from exacthull.reference.errors import InputError

_ROWS_FOR_A_PATTERN = 10
_FAR = 10  # Times the extent of the other rows.


def doubts(layout: Layout, coordinates: Sequence[int], request: Request) -> Iterator[str]:
    """Warnings, from the sample. It refuses where the other meaning is the likelier one."""
    rows = [cells for cells in layout.sample if len(cells) >= layout.width]
    if not rows:
        return
    if layout.count_may_be_point:
        yield (
            f"warning: line {layout.lines_above} is read as the count of the points and their "
            "dimension; if it is a point, pass --header 0"
        )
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


def closing_doubts(layout: Layout, rows: int, request: Request) -> Iterator[str]:
    """Warnings that need the number of rows."""
    if not layout.has_header and request.header is None and layout.sample:
        line = layout.lines_above + 1
        if stated_count(layout.sample[0], layout.width) == rows - 1 > 2:
            yield (
                f"warning: line {line} is read as a point, but could be the count of the others "
                f"and their dimension; if so, pass --header {line}"
            )


def _first_row(rows: list[list[str]], coordinates: Sequence[int], line: int) -> Iterator[str]:
    if len(rows) <= 3 and names_coordinates([cells[0] for cells in rows], Request(), Sign.PART):
        raise InputError("the table looks transposed: save one point a row")
    is_whole = [all(cells[i].isdecimal() for i in coordinates) for cells in rows]
    differs = len(rows) > 3 and is_whole[0] and not any(is_whole[1:])
    stands_out = differs and len(rows) >= _ROWS_FOR_A_PATTERN
    is_numbering = rows[0] == list(map(str, range(len(rows[0]))))  # As pandas names columns.
    if stands_out and is_numbering:
        raise InputError(
            f"line {line} may be a point, or the numbers of the columns; "
            f"pass --header {line} if it is a header, and --header 0 if it is not"
        )
    is_odd = differs and any(rows[0][i].strip("0") for i in coordinates)  # The origin is not.
    is_far = _is_far([[cells[i] for cells in rows] for i in coordinates])
    if stands_out or is_numbering or is_odd or (is_far and not all(map(is_number, rows[0]))):
        yield (
            f"warning: line {line} is read as a point; "
            f"if it is a title or a header, pass --header {line}"
        )


def _is_far(columns: Sequence[Sequence[str]]) -> bool:
    """Whether the first point lies far from all the others."""
    if not all(is_number(cell) for cells in columns for cell in cells) or len(columns[0]) < 3:
        return False
    values = [[float(plain_number(cell)) for cell in cells] for cells in columns]
    gap = max(max(min(rest) - first, first - max(rest)) for first, *rest in values)
    return gap > _FAR * max(max(rest) - min(rest) for _, *rest in values) > 0
