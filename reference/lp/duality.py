"""Point–line duality: the point (u, v) and the line y = u·x − v stand for each other.

A point is above, on or below a line just when the line's dual is above, on or below the point's.
So the lines that pass over a set of points are the points under all their duals, and the upper
hull becomes the feasible region of a linear program. Vertical lines have no dual.
"""

from typing import Any, NamedTuple

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.lp.program import read_pair
from exacthull.reference.predicates import sign


class Line(NamedTuple):
    """y = slope·x + intercept."""

    slope: Number
    intercept: Number

    def side(self, point: Any) -> int:
        """1 if the point is above the line, 0 if it is on it, -1 if it is below."""
        (slope, intercept), (x, y) = read_pair(self, "line"), read_pair(point, "point")
        return sign(y - slope * x - intercept)


def dual_line(point: Any) -> Line:
    """The dual of a point.

    >>> dual_line((2, 3))
    Line(slope=2, intercept=-3)
    """
    x, y = read_pair(point, "point")
    return Line(x, -y)


def dual_point(line: Any) -> Point:
    """The dual of a line, given as its slope and intercept.

    >>> point, line = (2, 3), Line(1, 0)
    >>> line.side(point), dual_line(point).side(dual_point(line))
    (1, 1)
    """
    slope, intercept = read_pair(line, "line")
    return slope, -intercept
