"""What surrounds every compiled spatial algorithm: scaling, a first simplex and flat input."""

import math
import sys
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.auto.engine import hull_rows
from exacthull.fast.planar.auto.in_cache import hull_in_cache
from exacthull.fast.spatial.facets import surface_of_rings
from exacthull.fast.spatial.mesh import MOST_POINTS
from exacthull.fast.spatial.predicates import (
    point_at,
)
from exacthull.fast.spatial.simplex import find_simplex
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import PlanarTuning, SpatialTuning
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.errors import InputError
from exacthull.reference.spatial.algorithm import Polytope
from exacthull.reference.spatial.facets import viewing_axis
from exacthull.reference.spatial.predicates import normal

# Given points that span space, and the rows of a tetrahedron whose last corner is below the rest.
Body: TypeAlias = Callable[[Array, Indices], Surface]

# Axes are rescaled where their extents differ by more bits than this, or are this far from 1.
_UNEVEN_BITS, _EXTREME_BITS = 8, 100
_LARGEST = sys.float_info.max


def surface_by(points: Array, body: Body, threads: int | None) -> Surface:
    """The hull of a finite, C-ordered float64 array of any dimension."""
    if len(points) > MOST_POINTS:
        raise InputError(f"row {MOST_POINTS}: too many points for a hull that no sieve can thin")
    if len(points) == 0:
        return Surface.of(Polytope([], []))
    points, simplex = _prepared(points)
    if len(simplex) < 3:
        return Surface.of(Polytope(sorted(simplex.tolist()), []))
    if len(simplex) == 4:
        return body(points, simplex)
    ring = planar_ring(points, viewing_axis(normal(*scaled_points(points[simplex])[0])), threads)
    return surface_of_rings(np.array([0, len(ring)]), ring, len(points))


def solid_hull(points: Array, body: Body) -> Surface | None:
    """The same for a sample, which is of no use unless it spans space."""
    points, simplex = _prepared(points)
    return body(points, simplex) if len(simplex) == 4 else None


def planar_ring(points: Array, axis: int, threads: int | None) -> Indices:
    """The rows of the hull of the points' shadows, as seen from the positive end of an axis."""
    shadows = np.empty((len(points), 2))
    shadows[:, 0], shadows[:, 1] = points[:, (axis + 1) % 3], points[:, (axis + 2) % 3]
    # The engine takes seconds to compile, and saves a millisecond on fewer points than these.
    return (
        hull_rows(shadows, threads)
        if len(points) > PlanarTuning.task_rows
        else hull_in_cache(shadows)
    )


def bounding_box(points: Array) -> tuple[Array, Array]:
    """The least and the greatest value on each axis."""
    low, high = np.empty((2, 3))
    _find_bounds(points, low, high)
    return low, high


def _prepared(points: Array) -> tuple[Array, Indices]:
    points = _balanced(points)
    return points, find_simplex(points, SpatialTuning.task_rows)


def _balanced(points: Array) -> Array:
    """The points with each axis scaled to an extent near 1, if that helps and is exact for it.

    It changes no predicate, and keeps the filters clear of overflow and underflow.
    """
    low, high = (corner.tolist() for corner in bounding_box(points))
    exponents = [math.frexp(min(b - a, _LARGEST))[1] for a, b in zip(low, high, strict=True)]
    least, _, greatest = sorted(exponents)
    if greatest - least <= _UNEVEN_BITS and max(-least, greatest) <= _EXTREME_BITS:
        return points
    with np.errstate(all="ignore"):
        powers = np.array(exponents, np.intc)
        scaled: Array = np.ldexp(points, -powers)
        return np.where((np.ldexp(scaled, powers) == points).all(axis=0), scaled, points)


@kernel
def _find_bounds(points: Array, least: Array, greatest: Array) -> None:
    low = high = point_at(points, 0)
    for row in range(len(points)):
        x, y, z = point_at(points, row)
        low = min(low[0], x), min(low[1], y), min(low[2], z)
        high = max(high[0], x), max(high[1], y), max(high[2], z)
    for axis in range(3):
        least[axis], greatest[axis] = low[axis], high[axis]
