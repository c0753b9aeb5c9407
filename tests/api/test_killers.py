import numpy as np
import pytest

from exacthull import convex_hull, generate

VERTICES = {
    "bisection_killer": 30,
    "shifted_killer": 684,
    "golden_killer": 985,
    "quickhull_killer": 842,
    "deepest_killer": 2102,
}


@pytest.mark.parametrize("name", VERTICES)
@pytest.mark.parametrize("n", [0, 1, 2, 3, 100, 3000])
def test_shape_and_type(name, n):
    points = generate(name, n)
    assert (points.shape, points.dtype) == ((n, 2), np.float64)
    assert np.isfinite(points).all()


@pytest.mark.parametrize("name", VERTICES)
@pytest.mark.parametrize("n", [40, 5000])
def test_the_chain_comes_first_and_the_padding_adds_no_vertex(name, n):
    vertices = convex_hull(generate(name, n)).vertices
    assert sorted(vertices) == list(range(min(n, VERTICES[name])))
