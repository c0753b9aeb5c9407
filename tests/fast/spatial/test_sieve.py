"""The sieve keeps all that is not strictly inside, and little else."""

from itertools import product

import numpy as np
import pytest

from exacthull import convex_hull
from exacthull.fast.spatial import sieve as module
from exacthull.fast.spatial.auto import sieve_for
from exacthull.fast.spatial.sieve import build_sieve, survivors
from tests.fast.spatial.shapes import shape

FILLED = ["box", "ball", "sorted ball", "heavy tails", "thin slab", "far away", "uneven axes"]


def dropped_from_the_surface(name):
    """Of points within rounding of a hull's surface, how many its sieve drops wrongly."""
    hull = convex_hull(shape(name, 40), algorithm="quickhull")
    corners, triangles = hull.coordinates.copy(), hull.vertices.searchsorted(hull.triangles)
    rng = np.random.default_rng(0)
    weights = rng.dirichlet([0.3] * 3, 3000)
    chosen = corners[rng.choice(triangles, len(weights))]
    points = np.vstack([corners, (weights[:, :, None] * chosen).sum(axis=1)])
    kept = survivors(points, 0, len(points), build_sieve(corners, triangles))
    return (hull.locate(np.delete(points, kept, axis=0)) < 1).sum()


@pytest.mark.parametrize("name", [*FILLED, "voxel block", "turned voxel block", "cone"])
def test_points_at_the_surface_survive(name):
    assert dropped_from_the_surface(name) == 0


def test_they_would_not_without_the_margin(monkeypatch):
    monkeypatch.setattr(module, "MARGIN", 0.0)
    assert dropped_from_the_surface("box") > 0


@pytest.mark.parametrize("name", FILLED)
def test_few_points_of_a_filled_shape_survive(name):
    points = shape(name, 100_000)
    assert len(survivors(points, 0, len(points), sieve_for(points))) < 0.08 * len(points)


@pytest.mark.parametrize("name", ["sphere", "flat", "nearly flat", "overflowing"])
def test_no_sieve_where_it_cannot_help(name):
    assert sieve_for(shape(name, 10_000)) is None


def test_whatever_overflows_or_is_not_finite_survives():
    sieve = sieve_for(shape("ball", 10_000))
    values = [0.0, np.nan, np.inf, -np.inf, 1.7e308, -1.7e308, 1e303]
    points = np.array(list(product(values, repeat=3)))
    assert survivors(points, 0, len(points), sieve).tolist() == list(range(1, len(points)))
