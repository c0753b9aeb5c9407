"""The planar data sets of the papers."""

import numpy as np
from numpy.random import Generator

from exacthull._generate.parts import GRID, enclosed
from exacthull.fast.arrays import Array

# Holds the square [−1, 1]², and so the unit circle, well inside.
_TRIANGLE = [(-4, -2), (4, -2), (0, 5)]


def square(rng: Generator, n: int) -> Array:
    """Uniform in the square [−1, 1]²."""
    return rng.uniform(-1, 1, (n, 2))


def rotated_square(rng: Generator, n: int) -> Array:
    """Uniform in a square turned by a random angle, so that no axis is favoured."""
    angle = rng.uniform(0, np.pi / 2)
    cos, sin = np.cos(angle), np.sin(angle)
    x, y = square(rng, n).T
    return np.column_stack([cos * x - sin * y, sin * x + cos * y])


def disk(rng: Generator, n: int) -> Array:
    """Uniform in the unit disk."""
    return _at_random_angles(rng, np.sqrt(rng.random(n)))


def circle(rng: Generator, n: int) -> Array:
    """Uniform on the unit circle: every point is a vertex, but for rounding."""
    return _at_random_angles(rng, np.ones(n))


def gaussian(rng: Generator, n: int) -> Array:
    """Independent standard normal coordinates."""
    return rng.standard_normal((n, 2))


def kuzmin(rng: Generator, n: int) -> Array:
    """Kuzmin's disk: a dense core and far outliers, with 1/√(1 + r²) of the points beyond r."""
    share_beyond = 1 - rng.random(n)
    return _at_random_angles(rng, np.sqrt(share_beyond**-2 - 1))


def donut(rng: Generator, n: int) -> Array:
    """A ring whose radius is normal, with mean 3 and standard deviation 1/5."""
    return _at_random_angles(rng, rng.normal(3, 1 / 5, n))


def parabola(rng: Generator, n: int) -> Array:
    """Distinct points exactly on y = x², for x in [−1, 1]: every point is a vertex."""
    if n > 2 * GRID:
        raise ValueError(f"parabola has at most {2 * GRID} points")
    # Adding 0, 1, 2, ... to a sorted sample makes its members distinct.
    steps = np.sort(rng.integers(-GRID, GRID - n, n, endpoint=True)) + np.arange(n)
    x = rng.permutation(steps) / GRID
    return np.column_stack([x, x * x])


def bounded_square(rng: Generator, n: int) -> Array:
    """`square` inside a triangle, whose corners are the last three rows."""
    return enclosed(square(rng, n), _TRIANGLE)


def int_square(rng: Generator, n: int) -> Array:
    """Uniform 32-bit integers."""
    return rng.integers(-(2**31), 2**31, (n, 2), dtype=np.int64)


def int_disk(rng: Generator, n: int) -> Array:
    """Uniform integers within 2³¹ − 1 of the origin."""
    radius = 2**31 - 1
    points = np.empty((0, 2), dtype=np.int64)
    while len(points) < n:
        drawn = rng.integers(-radius, radius, (n - len(points), 2), endpoint=True)
        points = np.concatenate([points, drawn[(drawn**2).sum(axis=1) <= radius**2]])
    return points


def merge_hull_killer(rng: Generator, n: int) -> Array:
    """`circle` inside a triangle: the hull has three vertices, but those of its parts are large."""
    return enclosed(circle(rng, n), _TRIANGLE)


def measurements(rng: Generator, n: int) -> Array:
    """Synthetic: rounded, heavily repeated readings that stand in for a medical data set.

    Magnusson and Amirell Eklöf (2023) use pairs of measurements of about 12,000 patients, with
    about ten vertices, which they may not share. No real record went into this imitation: a
    normal reading to one decimal, against a correlated, skewed one in whole numbers.
    """
    common, own = rng.standard_normal((2, n))
    symmetric = 37 + 0.6 * common
    skewed = 20 * np.exp(0.25 * (0.4 * common + 0.9 * own))
    return np.column_stack([symmetric.round(1), skewed.round()])


def _at_random_angles(rng: Generator, radii: Array) -> Array:
    angles = rng.uniform(0, 2 * np.pi, len(radii))
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
