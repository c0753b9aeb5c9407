"""A hull from the planes of its facets."""

from typing import TYPE_CHECKING, Any, cast

from exacthull._input import read_points
from exacthull._results.hull2d import Hull2D
from exacthull._results.hull3d import Hull3D
from exacthull.reference import shape
from exacthull.reference.coordinates import as_rows, scaled_points
from exacthull.reference.errors import InputError
from exacthull.reference.float_mode import in_standard_mode

if TYPE_CHECKING:
    from exacthull._results.either import EitherHull


@in_standard_mode
def from_halfspaces(planes: Any) -> "EitherHull":
    """The hull of the points x that have n·x + c ≤ 0 for each row (n, c), in Fractions.

    The normals may be of any length. An empty or flat region is no error, and an unbounded one is
    an InputError. The hull's rows count its own `coordinates`.

    >>> from_halfspaces([(-1, 0, 0), (0, -1, 0), (3, 2, -1)]).exact_area
    Fraction(1, 12)
    """
    table = planes if len(getattr(planes, "shape", ())) == 2 else as_rows(planes)
    columns = table.shape[1] if hasattr(table, "shape") else len(table[0]) if table else 3
    if columns not in (3, 4):
        raise InputError(f"row 0: expected a normal and an offset, 3 or 4 numbers; found {columns}")
    rows, _ = scaled_points(read_points(table, columns), columns)
    corners = shape.corners_of([(row[:-1], row[-1]) for row in rows], columns - 1)
    return cast("EitherHull", (Hull2D if columns == 3 else Hull3D)._of_corners(corners))
