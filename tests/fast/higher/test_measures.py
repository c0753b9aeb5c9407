"""The kernel's measures are the exact ones rounded once, or else NaN."""

import numpy as np
import pytest

from exacthull.fast.higher.faces import Faces
from exacthull.fast.measures.balls import inverse
from exacthull.fast.measures.higher import measure_solid
from exacthull.proofs.bounds.kernels.higher.running import on_floats
from exacthull.reference.higher.algorithm import polytope
from exacthull.reference.higher.linear import rounded_plane
from exacthull.reference.rounding import rounded
from tests.fast.higher.clouds import PLACES, SHAPES, cloud


def share_that_is_sure(measure, points):
    """All that is sure must be right."""
    faces = Faces.of(polytope(points.tolist()))
    if faces.dimension < points.shape[1]:
        return 0
    vertices = points[faces.vertices]
    body, planes = faces.body(vertices), np.empty((len(faces.firsts) - 1, points.shape[1] + 1))
    *sizes, unsure, least = measure(
        vertices, faces.firsts, faces.simplices, planes, np.zeros(1, np.int64)
    )
    assert unsure == np.isnan(planes).sum()
    assert unsure or least == abs(planes[:, :-1][planes[:, :-1] != 0]).min()
    true_planes = [rounded_plane(body.plane(facet)) for facet in range(len(planes))]
    found = np.append(planes, sizes)
    true = np.append(true_planes, [rounded(body.volume()), body.surface_area()])
    is_sure = ~np.isnan(found)
    assert found[is_sure].tolist() == true[is_sure].tolist()
    return is_sure.mean()


@pytest.mark.parametrize("place", PLACES)
def test_at_every_scale(place):
    shares = [share_that_is_sure(measure_solid, cloud(shape, place, 8, 4)) for shape in SHAPES]
    assert max(shares) == 1 or place not in ("as it is", "far away")


@pytest.mark.parametrize("size", [5, 12])
def test_in_more_dimensions(size):
    assert share_that_is_sure(measure_solid, cloud("box", "as it is", size + 2, size)) == 1


def test_uncompiled():
    measure = on_floats(measure_solid)
    assert share_that_is_sure(measure, cloud("box", "far away", 7, 4)) == 1
    for shape in "thin", "tenths", "lattice":
        assert share_that_is_sure(measure, cloud(shape, "as it is", 7, 4)) > 0
    assert share_that_is_sure(measure, cloud("box", "largest", 5, 4)) == 0


def test_no_wide_ball_is_rounded():
    def blurred_inverse(ball):
        high, _, radius = on_floats(inverse)(ball)
        return high * (1 + 2.0**-30), 0.0, radius + high * 2.0**-29

    measure = on_floats(measure_solid, inverse=blurred_inverse)
    assert share_that_is_sure(measure, cloud("box", "as it is", 5, 4)) == 0
