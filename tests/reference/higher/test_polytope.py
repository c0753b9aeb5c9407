import math
from fractions import Fraction
from itertools import pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import WrongHull, reference
from exacthull.proofs import strategies
from exacthull.reference.higher import checker
from exacthull.reference.higher.algorithm import Polytope
from exacthull.reference.higher.checker import check_higher, check_polytope
from exacthull.reference.higher.linear import cross, determinant, dot
from tests.reference.higher import brute_force

CUBE = list(product((0, 2), repeat=4))


@given(brute_force.lattices(widths=(2, 3, 4, 5)))
def test_it_is_the_hull_of_the_definition(points):
    found = reference.polytope(points)
    assert (found.vertices, found.facets) == brute_force.hull(points)
    assert len(found.axes) == brute_force.dimension(points)
    check_polytope(points, found)


@given(strategies.points(2, max_size=40))
def test_in_the_plane_it_equals_the_planar_reference(points):
    assert reference.polytope(points).vertices == sorted(reference.PLANAR["graham"](points))


@given(strategies.points(3, max_size=30))
def test_in_space_it_equals_the_spatial_reference(points):
    found, right = reference.polytope(points), reference.SPATIAL["gift_wrapping"].polytope(points)
    assert found.vertices == right.vertices
    if len(right.facets) > 1:
        fans = [
            [sorted([f[0], *pair]) for pair in pairwise(f[1:])]
            for f in sorted(right.facets, key=sorted)
        ]
        assert [list(map(list, own)) for own in found.simplices] == list(map(sorted, fans))


def by_minors(rows):
    minors = ([row[:j] + row[j + 1 :] for row in rows[1:]] for j in range(len(rows)))
    return sum((-1) ** j * rows[0][j] * by_minors(m) for j, m in enumerate(minors)) if rows else 1


@given(st.integers(1, 5).flatmap(lambda k: st.tuples(*[st.tuples(*[st.integers(-2, 2)] * k)] * k)))
def test_elimination_gives_the_determinant(rows):
    assert determinant(rows) == by_minors(rows)
    assert not any(dot(cross(rows[:-1]), row) for row in rows[:-1])


def of_simplices(simplices, axes):
    simplices = sorted(tuple(sorted(simplex)) for simplex in simplices)
    vertices = sorted({row for simplex in simplices for row in simplex})
    return Polytope(axes, vertices, list(map(list, simplices)), [[own] for own in simplices])


def wrong_hulls():
    cube = reference.polytope(CUBE)
    yield "leaves out", [*CUBE, (1, 1, 1, 2 + Fraction(1, 10**30))], cube
    yield (
        "open or folded",
        CUBE,
        cube._replace(facets=cube.facets[1:], simplices=cube.simplices[1:]),
    )
    yield "not maximal", CUBE, of_simplices([s for own in cube.simplices for s in own], cube.axes)
    yield "not flat", [*CUBE[:-1], (2, 2, 2, 3)], cube
    yield "not as flat", [(*p, p == CUBE[5]) for p in CUBE], cube
    yield "do not match", CUBE, cube._replace(simplices=cube.simplices[::-1])
    spike = [(0, 0, 0, 0), (9, 0, 0, 0), (0, 9, 0, 0), (0, 0, 9, 0), (0, 0, 0, 9), (3, 3, 3, 3)]
    yield "dented", [*spike[:-1], (2, 2, 2, 2)], reference.polytope(spike)
    pentagon = [(10, 0), (3, 10), (-8, 6), (-8, -6), (3, -10)]
    yield "more than once", pentagon, of_simplices([(i, (i + 2) % 5) for i in range(5)], [0, 1])
    # Every facet is maximal, and one corner is in the middle of an edge.
    wedge = reference.polytope([(0, 0, 0), (2, 0, 0), (0, 2, 0), (0, 0, 2)])
    facets = [[0, 1, 2], [0, 1, 3], [0, 2, 3, 4], [1, 2, 3, 4]]
    simplices = [[(0, 1, 2)], [(0, 1, 3)], [(0, 2, 4), (0, 3, 4)], [(1, 2, 4), (1, 3, 4)]]
    corners = [(0, 0, 0), (2, 0, 0), (0, 2, 0), (0, 0, 2), (0, 1, 1)]
    yield "inside a face", corners, Polytope(wedge.axes, [0, 1, 2, 3, 4], facets, simplices)


@pytest.mark.parametrize(("complaint", "points", "claim"), list(wrong_hulls()))
def test_the_checker_rejects(complaint, points, claim):
    with pytest.raises(WrongHull, match=complaint):
        check_polytope(points, claim)


def test_a_false_witness_gives_no_verdict():
    with pytest.raises(RuntimeError, match="cannot judge"):
        check_higher([*CUBE, (1, 1, 1, 3)], range(16), reference.polytope(CUBE))


@pytest.mark.parametrize("start", range(15))
def test_a_double_loop_is_caught_from_its_inner_and_its_outer_edges(start):
    angles = [2 * math.pi * (start + i) / 15 for i in range(15)]
    polar = [(100 + 30 * math.cos(angle), 2 * angle) for angle in angles]
    loop = [(round(r * math.cos(turn)), round(r * math.sin(turn))) for r, turn in polar]
    with pytest.raises(WrongHull, match="more than once"):
        check_polytope(loop, of_simplices([(i, (i + 1) % 15) for i in range(15)], [0, 1]))


def test_only_simplices_of_the_first_facet_cost_the_winding_a_determinant(monkeypatch):
    calls, weights_of = [], checker.weights_of
    monkeypatch.setattr(checker, "weights_of", lambda *a: calls.append(a) or weights_of(*a))
    cube = reference.polytope(CUBE)
    check_polytope(CUBE, cube)
    assert len(calls) == len(cube.simplices[0]) - 1
