"""`facet_above` against the planes through all triples of points."""

from fractions import Fraction
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import InputError
from exacthull.reference import PLANAR, facet_above
from exacthull.reference.polygon import OUTSIDE, locate

LATTICE = st.lists(st.tuples(*[st.integers(0, 2)] * 3), min_size=3, max_size=9)
PLACES = list(product([Fraction(k, 2) for k in range(5)], repeat=2))
CUBE = list(product([0, 1, 2], repeat=3))


def upper_facets(points):
    facets = set()
    for a, b, c in combinations(points, 3):
        u, v = ([q - p for p, q in zip(a, end, strict=True)] for end in (b, c))
        normal = [u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2] for k in range(3)]
        heights = [normal[2] * sum(normal[k] * (p[k] - a[k]) for k in range(3)) for p in points]
        if normal[2] and max(heights) == 0:
            rows = [row for row, height in enumerate(heights) if height == 0]
            facets.add(tuple(rows[k] for k in PLANAR["monotone_chain"](shadow(points, rows))))
    return facets


def shadow(points, rows):
    return [points[row][:2] for row in rows]


def over(place, facets, points):
    return [facet for facet in facets if locate(shadow(points, facet), place) != OUTSIDE]


@given(LATTICE, st.integers())
def test_the_facet_is_the_hulls_and_lies_above_the_query(points, seed):
    facets, epsilon = upper_facets(points), Fraction(1, 1000)
    for x, y in PLACES:
        if candidates := over((x, y), facets, points):
            nudged = over((x + epsilon, y + epsilon**2), facets, points)
            assert facet_above(points, x, y, seed=seed) in (nudged or candidates)
        else:
            with pytest.raises(InputError, match="out of range" if facets else "vertical plane"):
                facet_above(points, x, y)


def test_on_the_rim_the_facet_depends_on_the_hull_alone():
    pyramid = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (1, 1, 1)]
    for x, y in [(2, 2), (2, 0), (0, 2), (2, 1)]:
        padded = [*pyramid, *[(2, 1, 0), (1, 2, 0)] * 3]
        found = {facet_above(p, x, y, seed=seed) for p in (pyramid, padded) for seed in range(5)}
        assert len(found) == 1


@pytest.mark.parametrize("scale", [1, 5e-324, 2.0**1022, 10**400, Fraction(1, 3)])
def test_a_face_comes_whole_and_without_its_inner_points(scale):
    points = [tuple(value * scale for value in point) for point in CUBE * 2]
    assert facet_above(points, scale, 2 * scale) == (2, 20, 26, 8)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([], 0, 0), "vertical plane"),
        (([(0, 0), (1, 0), (0, 1)], 0, 0), "row 0: expected 3 coordinates"),
        ((CUBE, 1, float("nan")), "y: NaN"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        facet_above(*arguments)
