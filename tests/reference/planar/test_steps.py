"""The shared steps, each against its definition."""

import operator
from itertools import accumulate, pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from exacthull import generate
from exacthull.reference import PLANAR, measure
from exacthull.reference.planar.algorithm import PlanarAlgorithm
from exacthull.reference.planar.bucket_sort import one_phase_bucket_sort, two_phase_bucket_sort
from exacthull.reference.planar.kirkpatrick_seidel import (
    marriage_before_conquest,
    median_slope_bridge,
)
from exacthull.reference.planar.merging.merge import capped_merge, merge
from exacthull.reference.planar.merging.preparata_hong import walked_tangent
from exacthull.reference.planar.monotone_chain import monotone_chain, scan
from exacthull.reference.planar.parallel.shares import prefixes, shares
from exacthull.reference.planar.parallel.tangent_merge import searched_tangent
from exacthull.reference.planar.steps import groups
from tests.benchmarks.timing import peak_bytes

small = st.integers(-5, 5)
point_sets = st.lists(st.tuples(small, small), min_size=1, max_size=25, unique=True)


def orientation_tests(step, points):
    """What a step costs on the given points."""

    def body(counting):
        step(counting)
        return counting

    return measure(PlanarAlgorithm(body, "", ""), points).orientation_tests


def bridge_by_scan(points, x):
    upper = scan(sorted(points, reverse=True))[::-1]
    return next((a, b) for a, b in pairwise(upper) if a[0] <= x < b[0])


@given(st.lists(point_sets, min_size=1, max_size=5))
def test_merge_of_overlapping_hulls_and_its_cap(sets):
    hulls = [monotone_chain(points) for points in sets]
    union = monotone_chain({point for points in sets for point in points})
    assert merge(hulls) == capped_merge(hulls, len(union)) == union
    assert capped_merge(hulls, len(union) - 1) is None


def test_merge_aborts_at_its_cap():
    n, k = 1024, 16

    def cost(cap):
        def step(points):
            hulls = [monotone_chain(group) for group in groups(points, n // k)]
            assert cap == 0 or (capped_merge(hulls, cap) is None) == (cap < n)

        return orientation_tests(step, generate("circle", n))

    without = cost(0)
    for cap in (4, 64, n):
        assert 2 * k * cap <= cost(cap) - without <= 2 * k * cap + 2 * n


@pytest.mark.parametrize("tangent", [walked_tangent, searched_tangent])
@given(points=point_sets, backwards=st.booleans())
def test_common_tangent_at_every_cut(tangent, points, backwards):
    points.sort(reverse=backwards)
    for cut in range(1, len(points)):
        first, second = scan(points[:cut]), scan(points[cut:])
        i, j = tangent(first, second)
        assert first[: i + 1] + second[j:] == scan(points)


def test_the_searched_tangent_takes_log_squared_tests():
    arcs = [(x + shift, x * x) for shift in (0, 5000) for x in range(-512, 512)]
    assert orientation_tests(lambda p: searched_tangent(p[:1024], p[1024:]), arcs) <= 11 * 11
    assert orientation_tests(lambda p: walked_tangent(p[:1024], p[1024:]), arcs) >= 1000


@given(point_sets)
def test_the_bridge_over_every_x(points):
    for x in range(min(points)[0], max(points)[0]):
        assert median_slope_bridge(points, x) == bridge_by_scan(points, x)


@pytest.mark.parametrize("n", [200, 2000])
def test_the_bridge_takes_linear_time(n):
    cost = orientation_tests(lambda p: median_slope_bridge(p, 0), generate("circle", n))
    assert cost < 4 * 7 * n  # Rounds shrink by a quarter, and cost at most 7 tests a point.


@given(point_sets, st.booleans())
def test_marriage_before_conquest_takes_any_bridge_finder(points, prune):
    assume(len(points) > 1)
    other = PlanarAlgorithm(lambda p: marriage_before_conquest(p, bridge_by_scan, prune), "", "")
    assert other(points) == PLANAR["monotone_chain"](points)


@pytest.mark.parametrize("bucket_sort", [one_phase_bucket_sort, two_phase_bucket_sort])
@given(st.lists(st.tuples(st.integers() | small, small)))
def test_bucket_sorts_sort(bucket_sort, points):
    assert bucket_sort(list(points)) == sorted(points)


def test_two_phases_sort_in_place_with_room_for_one_slab():
    points = [tuple(point) for point in generate("int_square", 2**14).tolist()]
    expected = sorted(points)
    assert peak_bytes(lambda: one_phase_bucket_sort(points)) > 8 * len(points)
    assert peak_bytes(lambda: two_phase_bucket_sort(points)) < 2 * len(points)
    assert points == expected


@given(st.lists(st.sampled_from("abc")).map("".join), st.integers(1, 12) | st.just(10**18))
def test_shares_are_even_and_prefixes_need_no_commutativity(text, parts):
    sizes = [len(share) for share in shares(text, parts)]
    assert "".join(shares(text, parts)) == text
    assert len(sizes) == min(parts, len(text))
    assert max(sizes, default=0) - min(sizes, default=0) <= 1
    assert prefixes(text, operator.add, parts) == list(accumulate(text))
