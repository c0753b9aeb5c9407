"""All the geometry of Quickhull: which points lie beyond an edge, and which is the farthest."""

from collections.abc import Iterable
from typing import Self

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.predicates import cross


class Edge:
    """An edge of the polygon found so far, which runs counter-clockwise."""

    def __init__(self, start: Point, end: Point) -> None:
        self.start, self.end = start, end

    def height(self, point: Point) -> Number:
        """The point's distance beyond the edge, times the edge's length. Negative inside."""
        return cross(self.start, point, self.start, self.end)

    def sees(self, point: Point) -> bool:
        """Whether the point is strictly beyond the edge."""
        return self.height(point) > 0

    def farthest(self, points: Iterable[Point]) -> Point:
        """The apex. Of equally far points only the two ends are vertices: it is the larger."""
        return max(points, key=lambda point: (self.height(point), point))

    def through(self, apex: Point) -> tuple[Self, Self]:
        """The two edges that replace this one."""
        return type(self)(self.start, apex), type(self)(apex, self.end)


class RememberingEdge(Edge):
    """An edge that notes the farthest point while it is asked which points it sees.

    One determinant then serves for both the side and the distance (Hoang and Linh 2014).
    """

    def __init__(self, start: Point, end: Point) -> None:
        super().__init__(start, end)
        self._best: tuple[Number, Point] = (0, start)

    def sees(self, point: Point) -> bool:
        height = self.height(point)
        if height > 0:
            self._best = max(self._best, (height, point))
        return height > 0

    def farthest(self, points: Iterable[Point]) -> Point:
        return self._best[1]
