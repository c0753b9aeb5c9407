"""A stand-in for `scipy.spatial.ConvexHull` in 2D and 3D. It does not need scipy.

>>> hull = ConvexHull([(0, 0), (4, 0), (1, 1), (0, 3)])
>>> hull.vertices, hull.volume, hull.area
(array([0, 1, 3], dtype=int32), 6.0, 12.0)
>>> hull.simplices[1], hull.equations[1]
(array([1, 3], dtype=int32), array([ 0.6,  0.8, -2.4]))
"""

import importlib
import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

import exacthull
from exacthull._calls.hull import auto_hull
from exacthull._input import read_points
from exacthull._results.hull2d import Hull2D
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.coordinates import Point, scaled_points
from exacthull.reference.errors import InputError
from exacthull.reference.spatial.predicates import normal

__all__ = ["ConvexHull", "QhullError"]

# scipy's own class where scipy is installed, so that an existing `except` clause catches it.
QhullError: type[RuntimeError]

# These ask for triangles, or tune how Qhull copes with rounding: an exact hull honours them all.
_HARMLESS_OPTIONS = ("Qt", "Qx", "Qs", "Q12", "Pp")
_FLAT_SHAPES = ("at one place", "on one line", "in one plane")


class ConvexHull:
    """The exact hull, with scipy's attributes. Those that take work are computed on first use.

    Flat input raises QhullError. Bad input, another dimension, or an option of Qhull's that would
    change the result raises ValueError.
    """

    def __init__(
        self, points: Any, incremental: bool = False, qhull_options: str | None = None
    ) -> None:
        _require_harmless(qhull_options)
        array = read_points(points)
        if len(array) == 0:
            raise InputError("no points given")
        self._accumulator = exacthull.HullAccumulator() if incremental else None
        if self._accumulator:
            self._accumulator.add(array)
        self._hull = self._accumulator.hull() if self._accumulator else auto_hull(array, None)
        self.ndim: int = array.shape[1]
        if self._hull.dimension < self.ndim:
            raise _qhull_error()(
                f"the input is flat: its points lie {_FLAT_SHAPES[self._hull.dimension]}; "
                "exacthull.convex_hull takes such input"
            )
        # A caller who adds points may well reuse the first buffer for them.
        self.points = (np.array if incremental else np.asarray)(array, np.float64, order="C")
        self.coplanar = np.empty((0, 3), np.int32)
        self.good = None

    def add_points(self, points: Any, restart: bool = False) -> None:
        """Add more points. It needs `incremental=True`. `restart` makes no difference."""
        if self._accumulator is None:
            raise RuntimeError("incremental mode not enabled or already closed")
        array = read_points(points, self.ndim)
        floats = array.astype(np.float64)
        self._accumulator.add(array)
        self._hull = self._accumulator.hull()
        self.points = np.concatenate([self.points, floats])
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
        """The number of edges in 2D, or of triangles in 3D."""
        return len(self.simplices)

    @cached_property
    def min_bound(self) -> NDArray[np.float64]:
        """The least coordinate on each axis."""
        return np.asarray(self._hull.coordinates.astype(np.float64).min(axis=0))

    @cached_property
    def max_bound(self) -> NDArray[np.float64]:
        """The greatest coordinate on each axis."""
        return np.asarray(self._hull.coordinates.astype(np.float64).max(axis=0))

    @cached_property
    def vertices(self) -> Array:
        """Rows of `points`: counter-clockwise in 2D, ascending in 3D."""
        return self._as_indices(self._hull.vertices)

    @cached_property
    def simplices(self) -> Array:
        """The rows of each edge in 2D, or of each triangle in 3D."""
        return self._as_indices(self._hull.vertices[self._corners])

    @cached_property
    def neighbors(self) -> Array:
        """For each corner of each simplex, the neighbouring simplex opposite it."""
        count = len(self._hull.vertices)
        if self.ndim == 2:
            return self._as_indices((self._corners[:, :1] + (1, -1)) % count)
        # Opposite a corner runs the edge between the next two; the neighbour has it reversed.
        tails, heads = self._corners[:, [1, 2, 0]], self._corners[:, [2, 0, 1]]
        edges = (tails * count + heads).ravel()
        order = edges.argsort()
        return self._as_indices(order[edges[order].searchsorted(heads * count + tails)] // 3)

    @cached_property
    def equations(self) -> NDArray[np.float64]:
        """For each simplex, its outward unit normal n and its offset c: inside, n·x + c < 0."""
        exact, scale = scaled_points(self._hull.coordinates)
        simplices = ([exact[corner] for corner in corners] for corners in self._corners.tolist())
        return np.array([_equation(simplex, scale) for simplex in simplices])

    @cached_property
    def area(self) -> float:
        """The surface area. In 2D, as in scipy, that is the perimeter."""
        return self._hull.perimeter if isinstance(self._hull, Hull2D) else self._hull.surface_area

    @cached_property
    def volume(self) -> float:
        """The volume. In 2D, as in scipy, that is the area."""
        return self._hull.area if isinstance(self._hull, Hull2D) else self._hull.volume

    @cached_property
    def _corners(self) -> Indices:
        """The simplices, as positions among the vertices."""
        if isinstance(self._hull, Hull2D):
            ring = np.arange(len(self._hull.vertices))
            return np.column_stack([ring, np.roll(ring, -1)])
        return self._hull._surface.triangles()

    def _as_indices(self, values: Indices) -> Array:
        return values.astype(np.int32 if self.npoints < 2**30 else np.int64)


def _equation(simplex: list[Point], scale: int) -> list[float]:
    """The normal is exact before it is rounded, so the thinnest simplex gets it to a few ulps."""
    a, b = simplex[:2]
    outward = (b[1] - a[1], a[0] - b[0]) if len(a) == 2 else normal(*simplex)
    longest = max(max(outward), -min(outward))
    direction = [float(part / longest) for part in outward]
    length = math.hypot(*direction)
    # A quarter, so that the division cannot overflow.
    quarter_offset = float(
        -sum(n * x for n, x in zip(outward, a, strict=True)) / (4 * longest * scale)
    )
    return [*(part / length for part in direction), quarter_offset / length * 4]


def _require_harmless(options: str | None) -> None:
    for option in (options or "").split():
        if option not in _HARMLESS_OPTIONS:
            raise ValueError(
                f"the Qhull option {option!r} is not supported; "
                f"those that are: {', '.join(_HARMLESS_OPTIONS)}"
            )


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
