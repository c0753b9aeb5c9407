"""The sieve for clusters drops only what is strictly inside, and nearly all of that."""

import numpy as np
import pytest

from exacthull import convex_hull
from exacthull.fast import grid
from exacthull.fast.planar.auto.choice import edges_of
from exacthull.fast.spatial.auto.engine import triangles_of
from exacthull.proofs.strategies.twists import near_faces

FACES = {2: edges_of, 3: triangles_of}
in_both = pytest.mark.parametrize("dimension", FACES)


def clusters(n, dimension, far=1e6):
    rng = np.random.default_rng(0)
    centres = far * rng.normal(size=(9, dimension))
    return centres[rng.integers(9, size=n)] + rng.normal(size=(n, dimension))


def built(sample, ruling):
    corners = convex_hull(sample).coordinates.copy()
    return grid.build_grid(corners, sample, ruling, FACES[sample.shape[1]])


def dropped_from_the_surface(sample, ruling):
    """Of points within rounding of the sample's hull, how many are dropped wrongly."""
    rng, faces = np.random.default_rng(0), sample[FACES[sample.shape[1]](sample.astype(float))]
    points = np.concatenate([sample, *(near_faces(rng, faces, 500) for _ in range(8))])
    kept = grid.sift_by_grid(built(sample, ruling), points, 0, len(points))
    return (convex_hull(sample).locate(np.delete(points, kept, axis=0)) < 1).sum()


@in_both
@pytest.mark.parametrize("ruling", [1, 3, 64])
@pytest.mark.parametrize(("dtype", "scale"), [(float, 1), (float, 1e-300), (np.int64, 2**40)])
def test_points_at_the_surface_survive(dimension, ruling, dtype, scale):
    assert dropped_from_the_surface((clusters(300, dimension) * scale).astype(dtype), ruling) == 0


@in_both
def test_without_the_margin_some_at_the_surface_are_dropped(dimension, monkeypatch):
    monkeypatch.setattr(grid, "MARGIN", 0)
    assert dropped_from_the_surface(clusters(300, dimension), 3) > 0


@in_both
@pytest.mark.parametrize("far", [1e3, 1e10])
def test_few_points_of_far_clusters_survive(dimension, far):
    points = clusters(50_000, dimension, far)
    assert len(grid.sift_by_grid(built(points[:4000], 64), points, 0, len(points))) < 2500


@in_both
@pytest.mark.parametrize("stretch", [1, 1e6])
def test_the_cores_alone_drop_most_of_them(dimension, stretch):
    points = clusters(20_000, dimension) * np.array([stretch, 1, 1])[:dimension]
    whole = built(points[:4000], 64)
    cores = whole._replace(planes=np.zeros_like(whole.planes))
    assert len(grid.sift_by_grid(cores, points, 0, len(points))) < 0.3 * len(points)


@in_both
def test_no_grid_for_an_even_cloud_a_flat_one_or_one_that_overflows(dimension):
    cloud = np.random.default_rng(0).random((500, dimension))
    assert built(cloud, 2) is not None
    assert built(cloud, 64) is None
    assert built(cloud[:, :1].repeat(dimension, axis=1), 2) is None
    assert built((2 * cloud - 1) * 1.7e308, 2) is None


@pytest.mark.filterwarnings("error")
def test_an_edge_so_short_that_its_square_underflows():
    sample = np.array([(0, 1e-200), (1e-200, 0), (1, 0.2), (0.2, 1)]).repeat(4, axis=0)
    assert dropped_from_the_surface(sample, 1) == 0


def test_no_grid_where_many_cells_would_meet_many_faces():
    angles = np.random.default_rng(0).uniform(0, 2 * np.pi, 5000)
    assert built(np.column_stack([np.cos(angles), np.sin(angles)]), 64) is None
