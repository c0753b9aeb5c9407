"""A stand-in for `scipy.spatial.ConvexHull`. It does not need scipy.

>>> hull = ConvexHull([(0, 0), (4, 0), (1, 1), (0, 3)])
>>> hull.vertices, hull.volume, hull.area
(array([0, 1, 3], dtype=int32), 6.0, 12.0)
>>> hull.simplices[1], hull.equations[1]
(array([1, 3], dtype=int32), array([ 0.6,  0.8, -2.4]))
"""

import importlib
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

import exacthull
from exacthull._calls.hull import convex_hull
from exacthull._input import read_points
from exacthull._input.arrays import concatenated
from exacthull._interoperation import qhull_reports
from exacthull._interoperation.qhull_options import Options, parsed
from exacthull._results.caching import cached_property
from exacthull._routing import measures
from exacthull.fast.arrays import Array, Indices, offsets_of, require_finite
from exacthull.reference.coordinates import TRANSPOSED
from exacthull.reference.errors import InputError
from exacthull.reference.float_mode import in_standard_mode

if TYPE_CHECKING:
    from exacthull._results.either import EitherHull

__all__ = ["ConvexHull", "QhullError"]

# scipy's own class where scipy is installed, so that an existing `except` clause catches it.
QhullError: type[RuntimeError]

_FLAT_SHAPES = ("at one place", "on one line", "in one plane")


class ConvexHull:
    """The exact hull, with scipy's attributes. Those that take work are computed on first use.

    Flat input raises QhullError, unless the options hold QJ. Bad input, over 12 columns, or an
    option of Qhull's that cannot be honoured raises ValueError.
    """

    _hull: "EitherHull"
    _options = Options()
    _accumulator: "exacthull.HullAccumulator | None" = None
    _exact: Array  # The points as they were given, kept only if an option asks about them.

    @in_standard_mode
    def __init__(
        self, points: Any, incremental: bool = False, qhull_options: str | None = None
    ) -> None:
        try:
            array = read_points(points)
        except InputError as error:
            raise _too_few_error(str(error)) if TRANSPOSED in str(error) else error from None
        count, self.ndim = array.shape
        if count == 0:
            raise InputError("no points given")
        hulled = array
        if qhull_options:
            self._options = parsed(qhull_options)
            hulled = self._without_viewer(array)
        if incremental:
            self._accumulator = exacthull.HullAccumulator(ndim=self.ndim)
            self._accumulator.add(hulled)
        self._hull = (
            self._accumulator.hull()
            if self._accumulator
            else convex_hull(hulled, ndim=None if hulled is array else self.ndim)
        )
        if hulled is not array:
            self._hull = self._with_all_rows(count)
        if self._hull.dimension < self.ndim and not self._options.takes_flat:
            raise _flat_error(len(hulled), self.ndim, self._hull.dimension)
        if qhull_options and any(self._options[1:]):
            self._exact = array.copy()
        # A caller who adds points may well reuse the first buffer for them.
        self.points = (np.array if incremental else np.asarray)(array, np.float64, order="C")

    @in_standard_mode
    def add_points(self, points: Any, restart: bool = False) -> None:
        """Add more points. It needs `incremental=True`. `restart` makes no difference."""
        if self._accumulator is None:
            raise RuntimeError("incremental mode not enabled or already closed")
        array = read_points(points, self.ndim)
        floats = array.astype(np.float64)
        self._accumulator.add(array)
        self.points = np.concatenate([self.points, floats])
        self._hull = self._accumulator.hull()
        if self._options.viewer:
            self._hull = self._with_all_rows(len(self.points))
        if any(self._options[1:]):
            self._exact = concatenated([self._exact, array])
        for name, attribute in vars(ConvexHull).items():
            if isinstance(attribute, cached_property):
                vars(self).pop(name, None)

    def close(self) -> None:
        """End incremental mode. The attributes stay."""
        self._accumulator = None

    @property
    def npoints(self) -> int:
        """The number of input points."""
        return len(self.points)

    @property
    def nsimplex(self) -> int:
        """The number of `simplices`."""
        return len(self.simplices)

    @cached_property
    def min_bound(self) -> NDArray[np.float64]:
        """The least coordinate of the points on each axis."""
        return np.asarray(self._outermost().min(axis=0))

    @cached_property
    def max_bound(self) -> NDArray[np.float64]:
        """The greatest coordinate of the points on each axis."""
        return np.asarray(self._outermost().max(axis=0))

    @cached_property
    def vertices(self) -> Array:
        """Rows of `points`: counter-clockwise in 2D, and otherwise ascending."""
        return self._as_indices(self._hull._vertices)

    @cached_property
    def simplices(self) -> Array:
        """The rows of each edge in 2D, of each triangle in 3D, and so on."""
        return self._as_indices(self._hull._vertices.take(self._corners))

    @cached_property
    def neighbors(self) -> Array:
        """For each corner of each simplex, the neighbouring simplex opposite it."""
        count = len(self._hull._vertices)
        if self.ndim == 2:
            return self._as_indices((self._corners[:, :1] + (1, -1)) % count)
        return self._as_indices(measures.neighbours(self._corners, count))

    @cached_property
    def equations(self) -> NDArray[np.float64]:
        """For each simplex, its outward unit normal n and its offset c: inside, n·x + c < 0."""
        planes, least = self._hull._measures.planes()
        if least <= qhull_reports.LARGEST_ZEROED and len(planes):
            qhull_reports.upright(planes, self._hull._coordinates, self._firsts(), self._corners)
        if len(planes) == len(self._corners):
            return planes
        sides = np.vstack([planes, 0.0 - planes]) if len(planes) == 1 else planes
        return sides.repeat(np.diff(self._firsts()), axis=0)

    @cached_property
    def area(self) -> float:
        """The surface area. In 2D, as in scipy, that is the perimeter."""
        return self._hull._measures.boundary()

    @cached_property
    def volume(self) -> float:
        """The volume. In 2D, as in scipy, that is the area."""
        return self._hull._measures.size()

    @cached_property
    def coplanar(self) -> Array:
        """Rows of a point, a simplex and its nearest vertex: under Qc for the points on the
        boundary that are no vertices, and under Qi for those inside.
        """
        _, on, inside, viewer, _ = self._options
        if not (on or inside) or self.nsimplex == 0:
            return np.empty((0, 3), np.int32)
        places = self._hull.locate(self._exact)
        is_listed = ((places == 0) & on) | ((places == 1) & inside)
        is_listed[self._hull.vertices] = is_listed[list(viewer or ())[:1]] = False
        rows = np.flatnonzero(is_listed)
        found = qhull_reports.nearest_simplices(
            self._hull, self._exact[rows], places[rows] == 0, self._corners, self.equations
        )
        simplices, corners = np.array(list(found), np.int64).reshape(-1, 2).T
        return self._as_indices(np.column_stack([rows, simplices, self._hull.vertices[corners]]))

    @cached_property
    def good(self) -> NDArray[np.bool_] | None:
        """For each simplex, whether it meets the options QGn, QG-n, QVn and QV-n; else None."""
        viewer, corner = self._options.viewer, self._options.corner
        good = np.ones(self.nsimplex, np.bool_) if viewer or corner else None
        if good is not None and viewer:
            good &= (
                qhull_reports.seen_from(
                    self._exact[viewer[0]], self._hull.coordinates, self._corners, self.equations
                )
                == viewer[1]
            )
        if good is not None and corner:
            good &= (self.simplices == corner[0]).any(axis=1) == corner[1]
        return good

    @cached_property
    def _corners(self) -> Indices:
        """The simplices, as positions among the vertices."""
        if self.ndim == 3:
            return measures.triangles(self._hull._surface)
        if self.ndim > 3:
            corners = self._hull._facets[1]
            return corners if self._hull.dimension == self.ndim else np.vstack([corners, corners])
        count = len(self._hull._vertices)
        if count < 2:
            return np.empty((0, 2), np.int64)
        ends = np.arange(1, 2 * count + 1) >> 1
        ends[-1] = 0
        return ends.reshape(count, 2)

    def _firsts(self) -> Indices:
        """Where each facet's simplices start. A flat hull has a facet for each of its sides."""
        if self._hull.dimension < self.ndim or self.ndim == 2:
            return np.arange(0, self.nsimplex + 1, 1 if self.ndim == 2 else self.nsimplex // 2)
        if self.ndim == 3:
            return offsets_of(np.diff(self._hull._surface.starts) - 2)
        return self._hull._facets[0]

    def _as_indices(self, values: Indices) -> Array:
        return values.astype(np.int32 if len(self.points) < 2**30 else np.int64)

    def _outermost(self) -> Array:
        viewer = self.points[list(self._options.viewer or ())[:1]]
        return np.vstack([self._hull.coordinates.astype(np.float64), viewer])

    def _without_viewer(self, points: Array) -> Array:
        """The point of QGn only looks at the hull, and is no part of it."""
        for name, option in ("QG", self._options.viewer), ("QV", self._options.corner):
            if option and option[0] >= len(points):
                raise ValueError(f"{name}{option[0]} names no row of the {len(points)} points")
        if self._options.viewer is None:
            return points
        require_finite(points)
        return np.delete(points, self._options.viewer[0], axis=0)

    def _with_all_rows(self, count: int) -> "EitherHull":
        assert self._options.viewer is not None
        rows = np.delete(np.arange(count), self._options.viewer[0])
        return self._hull._renumbered(rows)


def _flat_error(count: int, width: int, dimension: int) -> RuntimeError:
    """With Qhull's codes, which callers look for."""
    cause = (
        f"QH6214 not enough points ({count}) to construct initial simplex (need {width + 1})"
        if count <= width
        else "QH6154 initial simplex is flat"
    )
    where = _FLAT_SHAPES[max(dimension, 0)] if dimension < 3 else f"in {dimension} dimensions"
    shape = f"its points lie {where}"
    return _qhull_error()(f"{cause}: the input is flat: {shape}; the option QJ takes such input")


def _too_few_error(cause: str) -> RuntimeError:
    """What looks transposed is bad input here, and too few points to Qhull. This is both."""

    def reduced(error: RuntimeError) -> tuple[Any, ...]:
        return _too_few_error, (cause,)

    both = type("QhullError", (_qhull_error(), InputError), {"__reduce__": reduced})
    error: RuntimeError = both(f"QH6214 not enough points: {cause.partition(', or pass')[0]}")
    return error


class _QhullError(RuntimeError):
    """The input is flat. This class serves where scipy is not installed."""


def _qhull_error() -> type[RuntimeError]:
    try:
        error: type[RuntimeError] = importlib.import_module("scipy.spatial").QhullError
    except ImportError:
        return _QhullError
    return error


def __getattr__(name: str) -> type[RuntimeError]:
    if name != "QhullError":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _qhull_error()
