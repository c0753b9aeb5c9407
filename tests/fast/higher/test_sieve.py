"""The sieve keeps all that is not strictly inside, and little else."""

from itertools import product

import numpy as np
import pytest

from exacthull.fast.higher.engine import hull_faces, sieve_for
from exacthull.fast.higher.sieve import sift
from exacthull.fast.tuning import HigherTuning
from exacthull.proofs.bounds.kernels.higher.running import on_floats
from exacthull.reference.higher.linear import homogeneous
from exacthull.reference.polygon import INSIDE
from tests.fast.higher.clouds import LARGEST, PLACES, cloud

WHOLE = {"sample_power": 1, "rows_per_simplex": 1 / 64, "most_survivors": 1}


@pytest.mark.parametrize("place", [place for place in PLACES if place != "outlier"])
@pytest.mark.parametrize("shape", ["box", "lattice"])
def test_points_at_the_surface_survive(shape, place):
    """They are off the sample's lattice, and up to 2^-30 of the way in or out."""
    sample, rng = cloud(shape, place, 12, 4) * 0.75, np.random.default_rng(0)
    faces = hull_faces(sample, 1, 10**6)
    with HigherTuning.tuned(**WHOLE):
        sieve = sieve_for(sample)
    corners = sample[faces.vertices[rng.choice(faces.simplices, 200)]]
    surface = (rng.dirichlet([1] * 4, 200)[:, :, None] * corners).sum(axis=1)
    middle = (sample / len(sample)).sum(axis=0)
    steps = rng.choice([-1, 1], (200, 1)) * 2.0 ** -rng.integers(30, 60, (200, 1))
    points = np.vstack([surface + (surface * steps - middle * steps), middle])
    dropped = homogeneous(np.delete(points, sift(points, sieve), axis=0).tolist())
    assert set(map(faces.body(sample[faces.vertices]).locate, dropped)) == {INSIDE}


def test_few_points_of_a_cloud_survive():
    points = np.random.default_rng(0).normal(size=(50_000, 4))
    assert len(sift(points, sieve_for(points))) < 0.1 * len(points)


def test_whatever_overflows_or_is_not_finite_survives():
    sieve = sieve_for(np.random.default_rng(0).normal(size=(20_000, 4)) * 2.0**-20)
    points = np.array(list(product([0, np.nan, np.inf, -np.inf, LARGEST, -1e300], repeat=4)))
    assert sift(points, sieve).tolist() == list(range(1, len(points)))


@pytest.mark.parametrize("shape", ["box", "lattice", "tenths", "near facets"])
def test_the_hull_is_the_same_with_it(shape):
    points = cloud(shape, "as it is", 300, 4)
    whole = hull_faces(points, 1, 10**6).polytope()
    with HigherTuning.tuned(sieve_rows=1, rows_per_simplex=1, most_survivors=1, task_rows=70):
        assert sieve_for(points) is not None
        assert hull_faces(points, 2, 10**6).polytope() == whole


def test_a_sample_that_is_flat_or_not_finite_makes_none():
    solid = cloud("box", "as it is", 6, 4)
    with HigherTuning.tuned(**WHOLE):
        assert on_floats(sieve_for)(solid) is not None
        assert on_floats(sieve_for)(solid * [1, 1, 1, 0]) is None
        assert on_floats(sieve_for)(solid * [1, 1, np.nan, 1]) is None
