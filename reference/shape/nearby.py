"""The nearest of many simplices, through a tree of boxes along the axes."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.shape.nearest import Nearest, nearest


class Nearby:
    """One or more simplices in a box. Its halves are sorted out when a search first needs them."""

    def __init__(self, simplices: Sequence[Sequence[Point]]) -> None:
        corners = (corner for simplex in simplices for corner in simplex)
        self._simplices = simplices
        self._spans = [(min(axis), max(axis)) for axis in zip(*corners, strict=True)]
        self._halves: list[Nearby] = []

    def nearest(self, point: Point, limit: Number | None = None) -> Iterator[Nearest]:
        """The nearest point of each simplex, by distance, while its square is within a limit."""
        ticket = count(1)
        waiting: list[tuple[Number, int, Nearby | Nearest]] = [(0, 0, self)]
        while waiting:
            square, _, item = heappop(waiting)
            if limit is not None and square > limit:
                return
            if isinstance(item, Nearest):
                yield item
            elif len(item._simplices) == 1:
                found = nearest(item._simplices[0], point)
                heappush(waiting, (found.square, next(ticket), found))
            else:
                for half in item._halved():
                    heappush(waiting, (half._squared_distance(point), next(ticket), half))

    def _halved(self) -> list["Nearby"]:
        if not self._halves:
            extents = [high - low for low, high in self._spans]
            axis, middle = extents.index(max(extents)), len(self._simplices) // 2
            ordered = sorted(self._simplices, key=lambda simplex: simplex[0][axis])
            self._halves = [Nearby(ordered[:middle]), Nearby(ordered[middle:])]
        return self._halves

    def _squared_distance(self, point: Point) -> Number:
        spans = zip(self._spans, point, strict=True)
        return sum(max(low - at, 0, at - high) ** 2 for (low, high), at in spans)
