"""What is true of any convex hull, for each algorithm with any of its options."""

from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from exacthull.reference import PLANAR
from tests.reference.planar.variants import VARIANTS

pytestmark = pytest.mark.parametrize("name", PLANAR)
law = settings(max_examples=20)

small = st.integers(-6, 6)
point_lists = st.lists(st.tuples(small, small), min_size=4, max_size=14)
ratios = st.builds(Fraction, small, st.integers(1, 5))


def some_variant(data, name):
    """The algorithm with options drawn from the table."""
    options = data.draw(st.sampled_from([options for other, options in VARIANTS if other == name]))
    return lambda points: PLANAR[name](points, **options)


@law
@given(st.data(), point_lists)
def test_order_does_not_matter(name, data, points):
    hull, shuffled = some_variant(data, name), data.draw(st.permutations(points))
    assert [shuffled[row] for row in hull(shuffled)] == [points[row] for row in hull(points)]


@law
@given(st.data(), point_lists, st.tuples(*[ratios] * 6))
def test_an_affine_map_keeps_the_ring_and_a_mirror_reverses_it(name, data, points, matrix):
    hull, (a, b, c, d, e, f) = some_variant(data, name), matrix
    assume(a * d != b * c)
    mapped = [(a * x + b * y + e, c * x + d * y + f) for x, y in points]
    ring = hull(points) if a * d > b * c else hull(points)[::-1]
    start = ring.index(min(ring, key=mapped.__getitem__))
    assert hull(mapped) == ring[start:] + ring[:start]


@law
@given(st.data(), point_lists, st.lists(st.integers(0, 3), min_size=1, max_size=4))
def test_a_covered_point_changes_nothing(name, data, points, rows):
    hull = some_variant(data, name)
    centroid = [Fraction(sum(points[row][axis] for row in rows), len(rows)) for axis in (0, 1)]
    assert hull([*points, centroid]) == hull(points)


@law
@given(st.data(), point_lists)
def test_the_hull_of_a_hull_is_itself(name, data, points):
    hull = some_variant(data, name)
    vertices = [points[row] for row in hull(points)]
    assert hull(vertices) == list(range(len(vertices)))
