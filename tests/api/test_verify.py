"""The planar checker accepts the hull, and nothing else."""

from itertools import permutations

import numpy as np
import pytest

from exacthull import InputError, WrongHull, convex_hull, verify
from tests.cases import LADDER

pytestmark = pytest.mark.usefixtures("engine")

# A pentagon, a point on its first edge, one inside, and a copy of a vertex.
POINTS = [(0, 0), (4, 0), (6, 3), (2, 6), (-2, 3), (2, 0), (2, 2), (4, 0)]


@pytest.mark.parametrize(
    ("claim", "cause", "rows"),
    [
        ([0, 1, 2, 4], "a vertex is missing", [3]),
        ([], "a vertex is missing", range(8)),
        ([0, 5, 1, 2, 3, 4], "collinear", [5]),
        ([4, 3, 2, 1, 0], "clockwise", [4, 3, 2, 1, 0]),
        ([0, 1, 2, 3, 4, 0], "repeated", [0]),
        ([0, 1, 7, 2, 3, 4], "repeated", [1, 7]),
        ([0, 2, 4, 1, 3], "star polygon", [0, 4]),
        ([0, 1, 6, 2, 3, 4], "not convex", [6]),
        ([0, 1, 2, 3, 8], "out of range", [8]),
        ([0, 1, 2, 3, -4], "out of range", [-4]),
    ],
)
def test_each_fault_is_named(claim, cause, rows):
    with pytest.raises(WrongHull, match=cause) as caught:
        verify(POINTS, claim)
    assert list(caught.value.rows) == list(rows)
    assert str(rows[0]) in str(caught.value)


@pytest.mark.parametrize(
    ("claim", "cause"), [([2, 3, 4, 0, 1], "start"), ([4, 0, 7, 2, 3], "lower")]
)
def test_another_start_or_copy_passes_unless_canonical(claim, cause):
    verify(POINTS, np.array(claim, np.int32))
    with pytest.raises(WrongHull, match=cause):
        verify(POINTS, claim, canonical=True)


def accepts(points, claim):
    try:
        verify(points, claim, canonical=True)
    except WrongHull:
        return False
    return True


@pytest.mark.parametrize("name", [name for name, (points, _) in LADDER.items() if len(points) < 6])
def test_of_all_possible_claims_one_passes(name):
    points, rows = LADDER[name]
    claims = [c for size in range(len(points) + 1) for c in permutations(range(len(points)), size)]
    assert [list(claim) for claim in claims if accepts(points, claim)] == [rows]


def test_one_ulp_matters():
    points = [(0.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.5, np.nextafter(0.5, 0))]
    assert accepts(points, convex_hull(points).vertices)
    assert not accepts(points, [0, 1, 2])


def test_coordinates_are_not_rows():
    with pytest.raises(InputError, match="row numbers"):
        verify(POINTS, POINTS[:5])
