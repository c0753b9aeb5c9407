"""Counted, not timed: on no route does a cone or its kin take quadratic work."""

import math

import pytest

from exacthull import convex_hull, verify
from exacthull._routing.choice import fresh_ledger
from exacthull.fast.spatial import progress, quickhull
from exacthull.fast.tuning import SpatialTuning
from exacthull.reference.spatial import incremental
from exacthull.reference.spatial.predicates import Plane
from tests.fast.spatial.shapes import HARD_TO_GROW


@pytest.mark.parametrize("name", HARD_TO_GROW)
def test_compiled(name, monkeypatch):
    states = []

    def workspace(*arguments, real=quickhull.workspace):
        parts = real(*arguments)
        states.append(parts[2])
        return parts

    size = 30_000
    points = HARD_TO_GROW[name](size)
    convex_hull(points[:9])  # Compiled before anything is replaced.
    monkeypatch.setattr(quickhull, "workspace", workspace)
    convex_hull(points)
    work = sum(state.counts[progress.WORK] for state in states)
    assert size < work < 1.5 * SpatialTuning.patience * size * math.log2(size)


def counted_tests(monkeypatch):
    """A list whose one number counts the reference's tests of a point against a plane."""
    tests = [0]

    def height(plane, point, real=Plane.height):
        tests[0] += 1
        return real(plane, point)

    monkeypatch.setattr(Plane, "height", height)
    monkeypatch.setattr(incremental, "Random", lambda real=incremental.Random: real(0))
    return tests


@pytest.mark.parametrize("name", HARD_TO_GROW)
def test_by_the_reference(name, monkeypatch):
    points = HARD_TO_GROW[name](1500)
    right = convex_hull(points)
    tests = counted_tests(monkeypatch)
    with fresh_ledger("reference"):
        assert convex_hull(points) == right
    assert tests[0] < 24 * len(points) * math.log2(len(points))
    verify(points, right.vertices, canonical=True)


def test_wide_integers_that_the_compiled_engine_hands_to_the_reference(monkeypatch):
    points = (HARD_TO_GROW["cone"](2100) * 2.0**61).astype("int64") + 1
    tests = counted_tests(monkeypatch)
    with fresh_ledger("compiled"):
        convex_hull(points)
    assert len(points) < tests[0] < 24 * len(points) * math.log2(len(points))
