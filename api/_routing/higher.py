"""Measures and places above three dimensions."""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles, screens
from exacthull._routing.measures import Measures
from exacthull._routing.places import Places
from exacthull._routing.thinning import thin
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, plain, plain_floats, take_rows
from exacthull.fast.higher.faces import Faces
from exacthull.fast.screen.planes import Planes
from exacthull.fast.screen.rounds import Screening
from exacthull.fast.threads import interruptibly
from exacthull.fast.tuning import HigherTuning, ScreenTuning
from exacthull.reference.coordinates import Number
from exacthull.reference.higher.body import Body
from exacthull.reference.higher.linear import homogeneous, rounded_plane
from exacthull.reference.polygon import INSIDE, OUTSIDE
from exacthull.reference.rounding import rounded

_PLANES_AT_ONCE = 512


class HigherMeasures(Measures):
    """Of a hull in any dimension."""

    def __init__(self, faces: Faces, points: Array) -> None:
        self._faces, self._points = faces, points
        self._lacking = points.shape[1] - faces.dimension

    @cached_property
    def body(self) -> Body:
        """The hull as the reference takes it. It must have a vertex."""
        return self._faces.body(self._points)

    def _floats(self, effort: int) -> Array | None:
        floats = None if self._lacking else plain_floats(self._points)
        rent = prices.measure(len(self._faces.simplices), self._points.shape[1])
        return floats if floats is not None and compiles(kits.HIGHER_MEASURES, rent) else None

    def _by_kernel(self, floats: Array, planes: Array) -> tuple[float, float, int, float]:
        _, _, firsts, simplices = self._faces
        work = partial(kernels.measure_solid, floats, plain(firsts), plain(simplices), planes)
        return interruptibly(work, simplices.size <= HigherTuning.short_work)

    def _plane_count(self) -> int:
        return len(self._faces.firsts) - 1 if self._lacking == 0 else int(self._lacking == 1)

    def _exact_size(self) -> float:
        return 0.0 if self._lacking else rounded(self.body.volume())

    def _exact_boundary(self) -> float:
        return 0.0 if self._lacking > 1 else self.body.surface_area()

    def _exact_planes(self, rows: list[int]) -> list[list[float]]:
        return [rounded_plane(self.body.full_plane(row)) for row in rows]


def places_in(
    hull: HigherMeasures, planes: Callable[[], Array] | None, points: Array, tolerance: Number
) -> Places:
    """For a solid, the screen and then its rounded `planes` decide most; its body, the rest."""
    places, rows = np.full(len(points), INSIDE, np.int8), np.arange(len(points))
    if planes and not tolerance and len(points) * len(planes()) > ScreenTuning.few_heights:
        screening = Screening(points, hull._points, both_ways=True)
        thin(screening)
        places[screening.outside], rows = OUTSIDE, screening.rows
    if planes and screens(len(rows) * points.shape[1] ** 3):
        floats, is_open = _floats(take_rows(points, rows)), np.zeros(len(rows), np.bool_)
        for some in np.array_split(planes(), len(planes()) // _PLANES_AT_ONCE + 1):
            if len(rows):
                is_below, is_above = Planes.clear_sides(some, floats, rounded(tolerance))
                places[rows[is_above]] = OUTSIDE
                is_open = (is_open | ~is_below)[~is_above]
                rows, floats = rows[~is_above], floats[~is_above]
        rows = rows[is_open]
    exact = homogeneous(take_rows(points, rows).tolist())
    places[rows] = [hull.body.locate(point, tolerance) for point in exact]
    return places


def _floats(points: Array) -> Array:
    """Each coordinate rounded once, be it to infinity."""
    if points.dtype.kind != "O" and points.itemsize <= 8:
        return points
    exact = homogeneous(points.tolist())
    return np.array([[rounded(part, point[0]) for part in point[1:]] for point in exact])
