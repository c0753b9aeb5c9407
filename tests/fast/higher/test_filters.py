"""Where floats cannot tell, or cannot hold the numbers, the answer is still the reference's."""

import numpy as np
import pytest

from exacthull.fast.higher import exact
from exacthull.fast.higher.engine import hull_faces
from exacthull.reference.higher.algorithm import polytope
from exacthull.reference.higher.linear import determinant, homogeneous
from tests.fast.higher.clouds import LARGEST, PLACES, SHAPES, cloud


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("shape", SHAPES)
def test_hulls_are_the_references(shape, place):
    points = cloud(shape, place, 14, 4)
    assert hull_faces(points, 1, 10**6).polytope() == polytope(points.tolist())


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("size", [5, 9, 12])
def test_also_in_more_dimensions(shape, size):
    points = cloud(shape, "as it is", size + 3, size)
    assert hull_faces(points, 1, 10**6).polytope() == polytope(points.tolist())


def test_the_widest_determinant():
    """Twelve axes from the least float to the largest, which takes the most primes."""
    rng = np.random.default_rng(0)
    points = rng.choice([-LARGEST, LARGEST], (13, 12))
    points[0] = 5e-324
    sign = np.sign(determinant(homogeneous(points.tolist())))
    assert sign != 0
    assert exact.modular_side(points, np.arange(12, dtype=np.int32), 12, exact.primes()) == sign
