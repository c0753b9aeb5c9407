"""Shapes: functions from (rng, n, dimension) to n float64 points. Position and scale come later."""

from collections.abc import Callable, Mapping
from functools import cache
from types import MappingProxyType

import numpy as np
from numpy.random import Generator

from exacthull._generate import GENERATORS
from exacthull.fast.arrays import Array


def lattice(rng: Generator, n: int, dimension: int) -> Array:
    """Small whole numbers: copies, ties, and many points on each edge and face."""
    side = int(rng.choice([2, 3, 4, 6, 12, 40]))
    points = rng.integers(-side, side + 1, (n, dimension)) // 2
    if rng.random() < 0.4:  # A diamond, whose sides are not along the axes.
        points[np.abs(points).sum(axis=1) > side // 2] //= dimension
    return points.astype(np.float64)


def raster(rng: Generator, n: int, dimension: int) -> Array:
    """Pixels or voxels, row by row."""
    side = max(round(n ** (1 / dimension)) + int(rng.integers(-1, 2)), 1)
    places = np.arange(n)[:, np.newaxis] // side ** np.arange(dimension)
    places[:, :-1] %= side
    return places.astype(np.float64)


def sheared_lattice(rng: Generator, n: int, dimension: int) -> Array:
    """A lattice under a matrix of determinant 1: huge coordinates and tiny determinants."""
    matrix, size = np.eye(dimension), 2.0 ** rng.integers(4, 46)
    while np.abs(matrix).max() < size:
        i, j = rng.permutation(dimension)[:2]
        matrix[i] += (1 + rng.integers(2)) * matrix[j]
    return lattice(rng, n, dimension) @ matrix


def flat(rng: Generator, n: int, dimension: int) -> Array:
    """A point, a line or a plane, exactly or but for rounding, and perhaps a few points off it."""
    rank = int(rng.choice([0, 1, 1, dimension - 1, dimension - 1]))
    if rng.random() < 0.5:
        points = rng.integers(-20, 21, (n, rank)) @ rng.integers(-3, 4, (rank, dimension)) + 1.0
    else:
        points = rng.normal(size=(n, rank)) @ rng.normal(size=(rank, dimension)) + 0.5
    strays = rng.integers(n, size=rng.choice([0, 0, 1, 2, 3]))
    points[strays] += rng.integers(-9, 10, (len(strays), dimension))
    return points


def sphere(rng: Generator, n: int, dimension: int) -> Array:
    """A circle or a sphere, or a cap so small that its curvature is lost in the rounding."""
    directions = rng.normal(size=(n, dimension))
    if rng.random() < 0.5:
        directions = np.ldexp(directions, -rng.integers(30)) + rng.normal(size=dimension)
    points: Array = directions / np.linalg.norm(directions, axis=1, keepdims=True)
    return points


def paraboloid(rng: Generator, n: int, dimension: int) -> Array:
    """A lifted lattice: all points are vertices, and cocircular ones share a facet."""
    reach = int(rng.choice([2, 5, n]))
    base = rng.integers(-reach, reach + 1, (n, dimension - 1)).astype(np.float64)
    return np.column_stack([base, np.square(base).sum(axis=1)])


def regular(rng: Generator, n: int, dimension: int) -> Array:
    """The corners of a regular polygon; in space, of its prism, cone or double cone."""
    sides = int(rng.choice([3, 4, 4, 6, 8, max(n // 2, 3), max(n, 3)]))
    angles = 2 * np.pi / sides * np.arange(n)
    points = np.column_stack([np.cos(angles), np.sin(angles), np.arange(n) // sides % 2])
    apexes = rng.integers(3) if dimension == 3 else 0
    if apexes:
        points[:, 2] = 0
        points[-apexes:] = np.array([(0, 0, 1), (0, 0, -1)])[: min(apexes, n)]
    return _widened(rng, points, dimension)


def box(rng: Generator, n: int, dimension: int) -> Array:
    """A filled box, with points on its walls, its edges and its corners."""
    reach = float(rng.choice([1.05, 1.5, 10]))
    return rng.uniform(-reach, reach, (n, dimension)).clip(-1, 1)


def track(rng: Generator, n: int, dimension: int) -> Array:
    """A walk, a drift or an outward spiral, in order: the early points say little of the rest."""
    steps = rng.normal(size=(n, dimension))
    if rng.random() < 0.3:
        time = np.arange(n)[:, np.newaxis]
        spiral: Array = time * np.cos(time * rng.random(dimension) + steps[0])
        return spiral
    return (steps.cumsum(axis=0) if rng.random() < 0.5 else np.rint(steps)).cumsum(axis=0)


def blocks(rng: Generator, n: int, dimension: int) -> Array:
    """Blobs of unlike sizes, one after another."""
    count = rng.integers(2, 9)
    block = np.sort(rng.integers(count, size=n))
    radii = np.ldexp(1.0, -rng.integers(rng.choice([3, 50]), size=(count, 1)))
    centres = rng.normal(size=(count, dimension)) * rng.integers(2)
    points: Array = centres[block] + radii[block] * rng.uniform(-1, 1, (n, dimension))
    return points


def data_set(rng: Generator, n: int, dimension: int) -> Array:
    """One of the ordinary data sets of `exacthull.generate`."""
    names = [name for name in _names(min(dimension, 3)) if not name.endswith("killer")]
    return _widened(rng, GENERATORS[rng.choice(names)](rng, n).astype(np.float64), dimension)


def killer(rng: Generator, n: int, dimension: int) -> Array:
    """A worst case of `exacthull.generate`, or a stretch of it. In space it is given a height."""
    names = [name for name in _names(2) if name.endswith("killer")]
    skipped = int(rng.integers(2000)) if rng.random() < 0.3 else 0
    chain = GENERATORS[rng.choice(names)](rng, n + skipped)
    points = np.concatenate([chain[:2], chain[2 + skipped :]])[:n]
    heights = points[:, rng.integers(2)] * rng.integers(-1, 2, n)
    return _widened(rng, np.column_stack([points, heights]), dimension)


def _widened(rng: Generator, points: Array, dimension: int) -> Array:
    """Cut to a dimension; or else side by side with themselves in other orders, as in a product."""
    while points.shape[1] < dimension:
        points = np.hstack([points, rng.permutation(points)])
    return points[:, :dimension]


@cache
def _names(dimension: int) -> list[str]:
    rng = np.random.default_rng(0)
    return [name for name, make in GENERATORS.items() if make(rng, 1).shape[1] == dimension]


SHAPES: Mapping[str, Callable[[Generator, int, int], Array]] = MappingProxyType(
    {
        shape.__name__: shape
        for shape in (
            *(lattice, raster, sheared_lattice, flat, sphere, paraboloid),
            *(regular, box, track, blocks, data_set, killer),
        )
    }
)
