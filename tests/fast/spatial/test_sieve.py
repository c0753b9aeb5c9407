"""The sieve keeps all that is not strictly inside, and little else."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from exacthull import convex_hull
from exacthull.fast.spatial.auto import sieve as module
from exacthull.fast.spatial.auto.engine import sieve_for, survivors
from exacthull.fast.spatial.auto.gauge import gauge_at_nodes
from exacthull.fast.spatial.auto.sieve import RADIUS, build_sieve
from exacthull.reference.spatial.predicates import Plane, dot
from tests.fast.spatial.shapes import shape

FILLED = ["box", "ball", "sorted ball", "tetrahedron", "thin slab", "far away", "uneven axes"]


def solid(points):
    hull = convex_hull(points, algorithm="quickhull")
    return hull, hull.coordinates.copy(), hull.vertices.searchsorted(hull.triangles)


def dropped_from_the_surface(name, ruling):
    """Of points within rounding of a hull's surface, how many its sieve drops wrongly."""
    hull, corners, triangles = solid(shape(name, 40))
    rng = np.random.default_rng(0)
    weights = rng.dirichlet([0.3] * 3, 3000)
    chosen = corners[rng.choice(triangles, len(weights))]
    points = np.vstack([corners, (weights[:, :, None] * chosen).sum(axis=1)])
    _, kept = survivors(points, build_sieve(corners, triangles, ruling), 1)
    return (hull.locate(np.delete(points, kept, axis=0)) < 1).sum()


@pytest.mark.parametrize("ruling", [2, 7, 32])
@pytest.mark.parametrize("name", [*FILLED, "heavy tails", "turned voxel block", "cone"])
def test_points_at_the_surface_survive(name, ruling):
    assert dropped_from_the_surface(name, ruling) == 0


def test_without_the_margin_some_at_the_surface_are_dropped(monkeypatch):
    monkeypatch.setattr(module, "MARGIN", 0.0)
    assert dropped_from_the_surface("box", 32) > 0


@pytest.mark.parametrize("ruling", [1, 4, 7])
@pytest.mark.parametrize("name", ["ball", "voxel block"])
def test_the_nodes_hold_the_gauge(name, ruling):
    points = shape(name, 64)
    points -= points.mean(axis=0)
    _, corners, triangles = solid(np.rint(points * (RADIUS / abs(points).max())))
    planes = [Plane.through(*triangle) for triangle in corners.astype(int)[triangles].tolist()]
    for (side, i, j), bound in np.ndenumerate(gauge_at_nodes(corners, triangles, ruling)):
        ray = np.roll([(-1) ** side * ruling, 2 * i - ruling, 2 * j - ruling], side // 2).tolist()
        gauge = max(Fraction(dot(normal, ray), offset * ruling) for normal, offset in planes)
        assert abs(Fraction(bound) / gauge - 1) < 3 * 2.0**-53


def test_a_surface_with_a_hole_makes_no_sieve():
    _, corners, triangles = solid(shape("voxel block", 8))
    assert build_sieve(corners, triangles, 8) is not None
    assert build_sieve(corners, triangles[1:], 8) is None


@pytest.mark.parametrize("name", FILLED)
def test_few_points_of_a_filled_shape_survive(name):
    points = shape(name, 100_000)
    _, kept = survivors(points, sieve_for(points, 4000), 1)
    assert len(kept) < 0.08 * len(points)


def test_the_bulk_beside_far_outliers_gets_its_own_sieve():
    points = shape("outliers to one side", 100_000)
    _, kept = survivors(points, sieve_for(points, 4000), 1)
    assert len(kept) < 0.15 * len(points)


@pytest.mark.parametrize("name", ["sphere", "cube surface", "flat", "nearly flat", "overflowing"])
def test_no_sieve_where_it_cannot_help(name):
    assert sieve_for(shape(name, 10_000), 1000) is None


def test_whatever_overflows_or_is_not_finite_survives():
    sieve = sieve_for(shape("ball", 10_000), 1000)
    values = [0.0, np.nan, np.inf, -np.inf, 1.7e308, -1.7e308, 1e303, 4e33, -1e35]
    points = np.array(list(product(values, repeat=3)))
    assert survivors(points, sieve, 1)[1].tolist() == list(range(1, len(points)))
