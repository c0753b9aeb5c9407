"""The hull of a stream."""

from typing import TYPE_CHECKING, Any, cast

import numpy as np

from exacthull._input import read_points
from exacthull._interoperation.candidates import Candidates, hull_function, shifted_error
from exacthull._results.hull import Hull
from exacthull._results.hull2d import Hull2D
from exacthull.reference.errors import InputError
from exacthull.reference.float_mode import in_standard_mode

if TYPE_CHECKING:
    from exacthull._results.either import EitherHull


class HullAccumulator:
    """The hull of points that arrive in chunks, in memory proportional to the hull so far.

    Rows count on across chunks, and `hull()` equals `convex_hull` of all of them together, with
    the same options. Chunks may differ in size and in number type.

    >>> accumulator = HullAccumulator()
    >>> accumulator.add([(0, 0), (1, 1), (4, 0)])
    >>> accumulator.add([(0.5, 0.5), (0.0, 4.0)])
    >>> accumulator.hull().vertices, accumulator.count
    (array([0, 2, 4]), 5)
    """

    __module__ = "exacthull"

    def __init__(
        self,
        *,
        algorithm: str = "auto",
        threads: int | None = None,
        keep_collinear: bool = False,
        ndim: int | None = None,
    ) -> None:
        self._hull_of = hull_function(algorithm, threads, keep_collinear, ndim)
        self._count = 0
        self._merged: Hull = Hull2D(np.empty(0, np.int64), np.empty((0, 2)))
        if ndim is not None:
            self._merged = self._hull_of([])
        self._waiting: list[Candidates] = []
        self._waiting_rows = 0

    @property
    def count(self) -> int:
        """The number of rows added."""
        return self._count

    @in_standard_mode
    def add(self, chunk: Any) -> None:
        """Take more points, in any form that `convex_hull` does. The chunk is not kept.

        An InputError names the row in the whole stream, and none of that chunk is added.
        """
        width = self._merged._width if self._count else self._hull_of.keywords["ndim"]
        try:
            points = read_points(chunk, width)
            hull = self._hull_of(points, ndim=points.shape[1])
        except InputError as error:
            raise shifted_error(error, self._count) from None
        if self._count == 0:
            self._merged = hull
        elif len(points):
            self._waiting.append(Candidates.of(hull).shifted(self._count))
            self._waiting_rows += len(hull.vertices)
        self._count += len(points)
        # Merging only once the candidates have doubled keeps the work linear where few drop out.
        if self._waiting_rows >= len(self._merged.vertices):
            self.hull()

    @in_standard_mode
    def hull(self) -> "EitherHull":
        """The hull of all the points so far. More may be added afterwards."""
        if self._waiting:
            parts = [Candidates.of(self._merged), *self._waiting]
            merged = Candidates.joined(parts).hull(self._hull_of)
            self._merged, self._waiting, self._waiting_rows = merged, [], 0
        return cast("EitherHull", self._merged)

    def __getstate__(self) -> tuple[dict[str, Any], int, Hull]:
        return self._hull_of.keywords, self._count, self.hull()

    def __setstate__(self, state: tuple[dict[str, Any], int, Hull]) -> None:
        HullAccumulator.__init__(self, **state[0])
        _, self._count, self._merged = state

    def __repr__(self) -> str:
        return f"<HullAccumulator: {self._count} {'row' if self._count == 1 else 'rows'}>"
