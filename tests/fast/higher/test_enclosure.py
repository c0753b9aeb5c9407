"""The screen's polytope above three dimensions."""

import numpy as np
import pytest

from exacthull.fast.screen.enclosure import enclosure
from exacthull.reference.higher.quickhull import Quickhull

POINTS = list(map(tuple, np.random.default_rng(0).integers(-99, 99, (30, 4)).tolist()))


@pytest.mark.parametrize("most_planes", [1, 20, np.inf])
def test_it_holds_its_corners_wherever_it_ends(most_planes):
    corners, planes = enclosure(POINTS, most_planes)
    heights = np.array([np.array(sorted(corners)) @ normal + offset for normal, offset in planes])
    assert (heights <= 0).all()
    assert ((heights == 0).sum(axis=1) == 4).all()
    assert len(planes) < 2 * most_planes + 10


def test_flat_points_have_no_planes():
    assert enclosure([(a, b, c, a + b) for a, b, c, _ in POINTS]) == (set(), [])


def test_a_surface_with_a_hole_is_not_believed(monkeypatch):
    def lose_a_simplex(hull):
        hull.simplices = list(hull.simplices)[1:]
        return []

    monkeypatch.setattr(Quickhull, "insertions", lose_a_simplex)
    with pytest.raises(RuntimeError, match="cannot be trusted"):
        enclosure(POINTS)
