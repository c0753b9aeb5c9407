"""The sieve's contract: all that it drops is strictly inside its polygon."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import generate, reference
from exacthull.fast.planar.auto.box import bounding_box
from exacthull.fast.planar.auto.sieve import build_sieve
from exacthull.fast.planar.auto.sift import sift
from exacthull.fast.planar.polygon import locate_all
from exacthull.proofs import strategies
from exacthull.proofs.strategies.twists import faces_of, near_faces

hull_of = reference.PLANAR["monotone_chain"]


def dropped(sample, queries, slabs, page_rows):
    ring = sample[hull_of(sample)]
    if len(ring) < 3:
        return ring, queries[:0]
    sieve, _ = build_sieve(ring, sample, slabs)
    return ring, np.delete(queries, sift(queries, 0, len(queries), sieve, page_rows), axis=0)


@pytest.mark.parametrize("dtype", ["float64", "int64"])
@settings(max_examples=150)
@given(
    data=st.data(), slabs=st.sampled_from([3, 32, 1024]), page_rows=st.sampled_from([1, 2, 5, 100])
)
def test_points_within_ulps_of_the_edges(dtype, data, slabs, page_rows):
    sample = data.draw(strategies.points(dtype=dtype, min_size=3, max_size=40))
    with np.errstate(all="ignore"):
        rim = near_faces(np.random.default_rng(slabs), faces_of(sample), 300)
    ring, gone = dropped(sample, np.concatenate([sample, rim]), slabs, page_rows)
    assert (locate_all(ring, gone) == 1).all()


@pytest.mark.parametrize(("dtype", "far"), [("int64", 0), ("float64", 2**52)])
def test_a_sliver_whose_rounded_mean_lies_outside_it(dtype, far):
    grid = np.array(list(np.ndindex(5, 48)), dtype) + far
    for height in range(20, 47):
        sample = np.array([(4, height), (4, height + 1), (0, 0)], dtype) + far
        ring, gone = dropped(sample, grid, 32, 1)
        assert (locate_all(ring, gone) == 1).all()


def test_edges_that_the_frame_turns_level():
    """There a slab's rectangle comes closest to the polygon, and only the margin is left."""
    rng = np.random.default_rng(0)
    for _ in range(100):
        sample = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) @ rng.normal(size=(2, 2))
        along = rng.random((2000, 1))
        edges = rng.integers(4, size=2000)
        rim = along * sample[edges] + (1 - along) * sample[edges - 1]
        ring, gone = dropped(sample, np.concatenate([rim, rim * (1 - 1e-11)]), 32, 64)
        assert (locate_all(ring, gone) == 1).all()
        assert len(gone) > 800


@pytest.mark.parametrize("exponent", [-1000, -500, 0, 500, 1000])
def test_the_sieve_is_tight_at_any_scale(exponent):
    points = np.ldexp(generate("disk", 20_000), exponent)
    _, gone = dropped(points[:2000], points, 256, 256)
    assert len(gone) > 0.95 * len(points)


@given(strategies.points(min_size=1))
def test_bounding_box(points):
    (low, high), is_valid = bounding_box(points, 0, len(points))
    assert is_valid
    assert (list(low), list(high)) == (points.min(axis=0).tolist(), points.max(axis=0).tolist())


@pytest.mark.parametrize("axis", range(2))
def test_a_nan_in_any_row_voids_the_box_and_survives(axis):
    points = generate("disk", 1000)
    sieve, _ = build_sieve(points[hull_of(points)], points, 32)
    for row in range(11):
        page = points[:11] / 10
        page[row, axis] = np.nan
        assert not bounding_box(page, 0, 11)[1]
        assert sift(page, 0, 11, sieve, 11).tolist() == [row]
