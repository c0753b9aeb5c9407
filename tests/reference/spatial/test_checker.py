"""The checker must refuse each way of being wrong."""

import pytest

from exacthull import WrongHull
from exacthull.reference.spatial.algorithm import Polytope
from exacthull.reference.spatial.checker import check_polytope, check_spatial
from tests.reference.spatial.cases import CUBE, CUBE_FACETS, TETRAHEDRON_FACETS

PENTAGON = [(10, 0, 0), (3, 9, 0), (-8, 6, 0), (-8, -6, 0), (3, -9, 0)]
TETRAHEDRON = [(0, 0, 0), (4, 0, 0), (0, 4, 0), (0, 0, 4)]
STAR_BIPYRAMID = [f for i in range(5) for f in ([i, (i + 2) % 5, 5], [(i + 2) % 5, i, 6])]

# name -> (points, facets, complaint)
WRONG_SURFACES = {
    "a hole": (CUBE, CUBE_FACETS[1:], "not closed"),
    "a facet twice": (CUBE, CUBE_FACETS + CUBE_FACETS[:1], "not closed"),
    "one facet flipped": (CUBE, [CUBE_FACETS[0][::-1], *CUBE_FACETS[1:]], "not closed"),
    "inside out": (CUBE, [facet[::-1] for facet in CUBE_FACETS], "inside out"),
    "a facet not maximal": (CUBE, [[0, 1, 3], [0, 3, 2], *CUBE_FACETS[1:]], "flat, dented"),
    "a bent facet": ([*CUBE[:7], (3, 3, 3)], CUBE_FACETS, "not a flat"),
    "a dent": (
        [*TETRAHEDRON, (1, 1, 1)],
        [*TETRAHEDRON_FACETS[:3], [1, 2, 4], [2, 3, 4], [3, 1, 4]],
        "dented",
    ),
    "a point left out": ([*CUBE, (1, 1, 3)], CUBE_FACETS, "leaves out row 8"),
    "a point off the plane": ([*PENTAGON, (0, 0, 1)], [[0, 1, 2, 3, 4]], "leaves out row 5"),
    "a point on an edge": ([*PENTAGON, (-8, 0, 0)], [[0, 1, 2, 5, 3, 4]], "strictly convex"),
    "a star facet": (PENTAGON, [[0, 2, 4, 1, 3]], "strictly convex"),
    "a facet of two corners": (PENTAGON[:2], [[0, 1]], "strictly convex"),
    "convex at each edge, but twice round": (
        [*PENTAGON, (0, 0, 5), (0, 0, -5)],
        STAR_BIPYRAMID,
        "more than once",
    ),
    "two bodies": (
        TETRAHEDRON + [(x + 50, y, z) for x, y, z in TETRAHEDRON],
        TETRAHEDRON_FACETS + [[row + 4 for row in facet] for facet in TETRAHEDRON_FACETS],
        "faces inwards",
    ),
}


@pytest.mark.parametrize("name", WRONG_SURFACES)
def test_wrong_surfaces_are_refused(name):
    points, facets, complaint = WRONG_SURFACES[name]
    vertices = sorted({row for facet in facets for row in facet})
    with pytest.raises(WrongHull, match=complaint):
        check_polytope(points, Polytope(vertices, facets))


def test_vertices_must_be_the_corners():
    with pytest.raises(WrongHull, match="differ at row 8"):
        check_polytope([*CUBE, (1, 1, 1)], Polytope(list(range(9)), CUBE_FACETS))
    with pytest.raises(WrongHull, match="differ at rows 0, 1, 2"):
        check_polytope([(0, 0, 0), (1, 1, 1), (2, 2, 2)], Polytope([0, 1, 2], []))


def test_a_wrong_witness_is_not_believed():
    with pytest.raises(RuntimeError, match="witness is not the hull"):
        check_spatial([*CUBE, (1, 1, 3)], range(8), Polytope(list(range(8)), CUBE_FACETS))
