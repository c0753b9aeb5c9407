"""Points that are hard on floats."""

import sys

import numpy as np

LARGEST = sys.float_info.max


def _near_facets(rng, count, size):
    """Within rounding of the sides of a simplex."""
    weights = rng.dirichlet([1] * (size + 1), count)
    weights[np.arange(count), rng.integers(size + 1, size=count)] = 0
    weights[: size + 1] = np.eye(size + 1)
    return weights / weights.sum(axis=1, keepdims=True) @ rng.uniform(-1, 1, (size + 1, size))


def _lattice(rng, count, size):
    return rng.integers(-2, 3, (count, size)) * rng.choice([-0.5, 0.5], (count, size))


def _nudged(rng, count, size):
    points = _lattice(rng, count, size)
    return np.nextafter(points, points + rng.choice([-1, 0, 0, 0, 1], points.shape)).clip(-1, 1)


def _thin(rng, count, size):
    points = rng.uniform(-1, 1, (count, size))
    return points[:, :2] @ points[:2] / 3 + points * 2.0 ** -rng.integers(20, 56)


def _flat(rng, count, size):
    points = _lattice(rng, count, size)
    points[:, 0], points[:, 2] = 0.1, (points[:, 1] - points[:, 3]) / 2
    return points


SHAPES = {
    "box": lambda rng, count, size: rng.uniform(-1, 1, (count, size)),
    "lattice": _lattice,
    "tenths": lambda rng, count, size: _lattice(rng, count, size) * 0.3 + 0.1,
    "wide lattice": lambda rng, count, size: np.rint(_near_facets(rng, count, size) * 4096) / 4096,
    "nudged lattice": _nudged,
    "near facets": _near_facets,
    "thin": _thin,
    "flat": _flat,
}
PLACES = {
    "as it is": lambda rng, points: points,
    "subnormal": lambda rng, points: points * 2.0**-1064,
    "largest": lambda rng, points: points * LARGEST,
    "far away": lambda rng, points: points + 2.0**40,
    "uneven axes": lambda rng, points: points * 2.0 ** rng.integers(-1060, 1024, points.shape[1]),
    "outlier": lambda rng, points: np.vstack([points * 2.0**-60, np.full_like(points[0], 1e305)]),
}


def cloud(shape, place, count, size, seed=0):
    rng = np.random.default_rng(seed)
    return PLACES[place](rng, SHAPES[shape](rng, count, size))
