"""The spatial data sets, after Mortensen (2015)."""

from itertools import product

import numpy as np
from numpy.random import Generator

from exacthull._generate.parts import GRID, enclosed
from exacthull.fast.arrays import Array


def box(rng: Generator, n: int) -> Array:
    """Uniform in the cube [−1, 1]³."""
    return rng.uniform(-1, 1, (n, 3))


def ball(rng: Generator, n: int) -> Array:
    """Uniform in the unit ball."""
    points: Array = sphere(rng, n) * np.cbrt(rng.random((n, 1)))
    return points


def sphere(rng: Generator, n: int) -> Array:
    """Uniform on the unit sphere: every point is a vertex, but for rounding."""
    points = rng.standard_normal((n, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    return points


def bounded_box(rng: Generator, n: int) -> Array:
    """`box` inside a larger cube, whose corners are the last eight rows."""
    return enclosed(box(rng, n), list(product((-2, 2), repeat=3)))


def paraboloid(rng: Generator, n: int) -> Array:
    """Exactly on z = −x² − y², over the square [−1, 1]²: every point is a vertex."""
    x, y = rng.integers(-GRID, GRID, (2, n), endpoint=True) / GRID
    return np.column_stack([x, y, -x * x - y * y])
