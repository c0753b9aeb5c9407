"""The steps between the predicates. They run uncompiled, where a stray index is an error."""

from itertools import count, product

import numpy as np
import pytest

from exacthull import InputError
from exacthull.fast.higher import engine, facets, quickhull
from exacthull.fast.higher.exact import primes
from exacthull.proofs.bounds.kernels.higher.running import numpy_but, on_floats
from exacthull.reference.higher.algorithm import polytope
from tests.fast.higher.clouds import cloud


@pytest.fixture(autouse=True)
def uncompiled(monkeypatch):
    monkeypatch.setattr(engine, "grown", on_floats(engine.grown))
    monkeypatch.setattr(facets, "_sorted_simplices", on_floats(facets._sorted_simplices))


def hull(points, limit=10**6):
    return engine.hull_faces(np.array(points, float), 1, limit).polytope()


@pytest.mark.parametrize("shape", ["lattice", "tenths", "near facets", "thin", "flat"])
def test_what_the_floats_leave_open_is_decided_exactly(shape):
    points = cloud(shape, "as it is", 11, 4)
    assert hull(points) == polytope(points.tolist())


def test_points_that_scaling_merges_stay_apart():
    points = np.vstack([np.vander(range(5), 3)[:, :2] * 2.0**-100, (1e305, 1e305)])
    assert hull(points) == polytope(points.tolist())


def test_the_first_simplex_is_found_where_floats_see_none():
    points = [(0, 0, 0, 0), (2, 2, 2, 2), (4, 4, 4, 4), (0, 1e-300, 0, 0), (0, 0, 0, 1e-300)]
    assert hull(points) == polytope(points)


def test_the_lowest_of_equal_rows_is_the_vertex():
    cross = np.vstack([np.eye(4), -np.eye(4)])
    points = np.vstack([cross, np.where(cross == 0, -cross, cross), cross])
    assert hull(points).vertices == list(range(8))
    assert hull(points[::-1]).vertices == list(range(8))


def test_a_point_that_is_not_finite_is_refused():
    with pytest.raises(InputError, match="row 4"):
        hull([*np.eye(4), (0, np.nan, 0, 0)])


def test_the_limit_counts_the_canonical_simplices_and_is_named():
    """Pulled from its lowest row, this prism has more simplices than the mesh that finds it."""
    rng = np.random.default_rng(5)
    points = np.array([(*base, top) for base, top in product(rng.normal(size=(6, 3)), (0, 1))])
    points = rng.permutation(np.vstack([points, (0, 0, 0, 1.01)]))
    whole = polytope(points.tolist())
    needed = sum(map(len, whole.simplices))
    assert engine._grown(points, needed - 1, False)[-1]
    assert hull(points, needed) == whole
    for limit in needed - 1, 6:
        with pytest.raises(InputError, match=f"more than {limit} "):
            hull(points, limit)


class StopAt:
    """A flag that another thread sets just before it is read for the n-th time."""

    def __init__(self, reads):
        self.left = reads

    def __getitem__(self, index):
        self.left -= 1
        return self.left < 0


def test_it_can_be_stopped_at_any_moment():
    """New arrays hold what is no index, as they may in compiled code."""
    dirty = numpy_but(empty=lambda shape, dtype=float: np.full(shape, 2**30, dtype))
    grown, points = on_floats(quickhull.grown, np=dirty), cloud("box", "as it is", 6, 3)
    for reads in count():
        *_, names, _ = grown(points, primes(), 100, False, stop := StopAt(reads))
        if stop.left >= 0:
            break
    assert reads > 5
    assert len(names) > 4
