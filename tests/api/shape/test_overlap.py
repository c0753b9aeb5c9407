"""`intersection` and `from_halfspaces`."""

from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import HalfspaceIntersection

from exacthull import InputError, convex_hull, from_halfspaces, generate
from tests.api.shape.brute_force import (
    clouds,
    dot,
    exact,
    in_span,
    mean,
    minus,
    solved,
    subsets,
    whole,
)


def corners(hull):
    assert {type(part) for part in hull.coordinates.flat} <= {Fraction}
    assert hull == convex_hull(hull.coordinates, ndim=hull.coordinates.shape[1])
    return set(exact(hull.coordinates))


@pytest.mark.parametrize("dimension", [2, 3])
@given(data=st.data())
def test_halfspaces(dimension, data):
    planes = data.draw(st.lists(st.tuples(*[st.integers(-2, 2)] * (dimension + 1)), max_size=5))
    planes += [
        (*(side * axis).tolist(), -2) for axis in np.eye(dimension, dtype=int) for side in (1, -1)
    ]
    meetings = (
        solved([p[:-1] for p in some], [-p[-1] for p in some])
        for some in combinations(planes, dimension)
    )
    right = {
        tuple(Fraction(part, unit) for part in x)
        for x, unit in filter(None, meetings)
        if all(dot(plane, [*x, unit]) <= 0 for plane in planes)
    }
    assert corners(from_halfspaces(planes)) == right


@pytest.mark.parametrize("dimension", [2, 3])
@given(data=st.data())
def test_intersections(dimension, data):
    """A corner is where the spans of two simplices, one of each hull, meet in just one point."""
    points = data.draw(clouds(dimension, 9))
    first, second = (
        convex_hull(points[::2]),
        convex_hull(points[1::2] if len(points) > 1 else points),
    )
    at, scale = whole(np.vstack([first.coordinates, second.coordinates]))
    own, others = at[: len(first.vertices)], at[len(first.vertices) :]
    meetings = set()
    for some, other in product(subsets(own, dimension), subsets(others, dimension)):
        if min(len(some), len(other)) > 1 and len(some) + len(other) <= dimension + 2:
            # The spans are nearest where the span of the differences is nearest to the origin.
            ways = [minus(p, other[0]) for p in some] + [minus(some[0], p) for p in other[1:]]
            if weights := in_span(ways, lambda side, way=ways[0]: -dot(way, side)):
                meetings.add(mean(weights, [*some, *[some[0]] * (len(other) - 1)]))
    meetings = [tuple(Fraction(part, scale) for part in point) for point in {*meetings, *at}]
    shared = np.array(meetings, object)[first.contains(meetings) & second.contains(meetings)]
    right = set(exact(convex_hull(shared, ndim=dimension).coordinates))
    assert corners(first.intersection(second)) == corners(second.intersection(first)) == right


@pytest.mark.parametrize("name", ["circle", "sphere"])
def test_scipy_agrees(name):
    planes = np.column_stack([3 * generate(name, 40), -np.linspace(2, 4, 40)])
    theirs = HalfspaceIntersection(planes, np.zeros(planes.shape[1] - 1)).intersections
    ours = from_halfspaces(pd.DataFrame(planes)).coordinates.astype(float)
    assert np.array(sorted(ours.tolist())) == pytest.approx(np.array(sorted(theirs.tolist())))


@pytest.mark.parametrize(
    ("planes", "cause"),
    [
        ([], "unbounded"),
        ([(1, 0, -1), (-1, 0, -1), (0, 1, 0)], "unbounded"),
        ([(0, 0, 1, 0), (0, 0, -1, 0)], "unbounded"),
        ([(1, 0)], "3 or 4 numbers; found 2"),
        ([(1, 0, 0), (1, np.nan, 0)], "row 1: NaN"),
        (np.array([(1, 0, 0), (1, np.inf, 0)]), "row 1: infinity"),
    ],
)
def test_refusals(planes, cause):
    with pytest.raises(InputError, match=cause):
        from_halfspaces(planes)


def test_an_empty_region_need_not_be_bounded_and_a_hull_must_be_alike():
    assert from_halfspaces([(1, 0, 1), (-1, 0, 1)]).dimension == -1
    with pytest.raises(TypeError, match="expected a Hull2D, got Hull3D"):
        convex_hull(np.eye(2)).intersection(convex_hull(np.eye(3)))
