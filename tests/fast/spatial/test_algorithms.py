"""Every compiled spatial algorithm, on every path, equals the reference."""

from functools import cache
from itertools import product
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import InputError, fast, reference
from exacthull.fast.spatial import quickhull
from exacthull.fast.spatial.auto import engine
from exacthull.fast.tuning import SpatialTuning
from tests.cases import hard_inputs
from tests.fast.spatial.shapes import SHAPES, shape
from tests.reference.spatial.cases import LADDER, STRATEGIES

SIEVE = {"sieve_rows": 4, "sample_power": 0.9, "most_vertices": 1, "most_survivors": 1}
# name -> (algorithm, sizes that send a few points down a path meant for many)
PATHS = {
    **{name: (name, {}) for name in fast.SPATIAL},
    "sieve": ("auto", SIEVE | {"task_rows": 70}),
    "coarse sieves": (
        "auto",
        SIEVE | {"rows_per_corner": 0, "later_stride": 2, "finest_ruling": 1},
    ),
    "best sieve": ("auto", SIEVE | {"few_survivors": -1, "grid_ruling": 2, "task_rows": 70}),
    "copies": ("auto", {"small_rows": 1, "fewest_copies": -1, "task_rows": 70}),
    "levelled": ("auto", SIEVE | {"thinness": 1}),
    "walls": ("auto", {"crowded_wall": 1}),
    "searched cones": ("quickhull", {"widest_scan": 3}),
    "sweeps and pauses": ("quickhull", {"task_work": 1, "task_rows": 5, "spare_blocks": 0}),
    "depth first": ("quickhull", {"cached_faces": 0}),
    "patches": ("auto", {"patch_rows": 1, "patch_faces": 8, "widest_scan": 5}),
    "random order": ("auto", {"patience": 0, "task_work": 1, "widest_scan": 5}),
}
every_path = pytest.mark.parametrize("path", PATHS)


def run(path, points, threads=2):
    name, sizes = PATHS[path]
    with SpatialTuning.tuned(**sizes):
        return fast.SPATIAL[name].polytope(points, threads=threads)


@cache
def expected(name, n):
    return reference.SPATIAL["quickhull"].polytope(shape(name, n))


@every_path
@pytest.mark.parametrize("rung", LADDER)
def test_ladder_of_degenerate_inputs(path, rung):
    points, vertices, facets = LADDER[rung]
    assert run(path, points) == (vertices, facets)


@every_path
@pytest.mark.parametrize("case", hard_inputs(3))
def test_inputs_that_broke_other_libraries(path, case):
    vertices, facets = run(path, case["points"])
    assert (vertices, len(facets)) == (case["vertices"], case["facets"])


@pytest.mark.parametrize("kind", STRATEGIES)
@given(data=st.data())
def test_equal_to_the_reference(kind, data):
    points = data.draw(STRATEGIES[kind])
    hull = reference.SPATIAL["quickhull"].polytope(points)
    for path in PATHS:
        assert run(path, points) == hull, path


@every_path
@pytest.mark.parametrize("name", SHAPES)
def test_hard_shapes(path, name):
    assert run(path, shape(name, 500)) == expected(name, 500)


@pytest.mark.parametrize("name", SHAPES)
def test_large_shapes_take_n_log_n_work(name):
    """Quickhull is given up on at a constant times n log n, and must not need to be."""
    points = shape(name, 30_000)
    with (
        patch.object(quickhull, "_grow", wraps=quickhull._grow) as grow,
        SpatialTuning.tuned(task_work=1000),
    ):
        hull = fast.SPATIAL["auto"].polytope(points)
    assert not any(len(order) for (_, _, order, *_), _ in grow.call_args_list)
    assert hull == fast.SPATIAL["quickhull"].polytope(points)


@pytest.mark.parametrize(
    ("path", "step"), [("best sieve", "sift_by_grid"), ("copies", "without_copies")]
)
def test_the_low_sizes_reach_their_steps(path, step):
    with patch.object(engine, step, wraps=getattr(engine, step)) as watched:
        run(path, shape("far clusters", 500))
    assert any(call.args[-1] == 500 for call in watched.call_args_list)


@pytest.mark.parametrize("name", ["far clusters", "few turned voxels"])
def test_few_points_of_clusters_and_lattices_are_left_to_quickhull(name):
    with patch.object(engine, "surface_by", wraps=engine.surface_by) as finish:
        fast.SPATIAL["auto"](shape(name, 200_000))
    assert len(finish.call_args.args[0]) < 10_000


@pytest.mark.parametrize("path", ["quickhull", "random order"])
def test_the_blocks_may_run_out_at_any_insertion_even_the_first(path, monkeypatch):
    for n, blocks in product(range(4, 20), range(8)):
        monkeypatch.setattr(SpatialTuning, "spare_blocks", blocks)
        assert run(path, shape("ball", n)) == expected("ball", n)


def test_without_patience_the_order_is_random():
    with patch.object(quickhull, "_grow", wraps=quickhull._grow) as grow:
        run("random order", shape("ball", 100))
    assert [len(order) for (_, _, order, *_), _ in grow.call_args_list] == [0, 100]


@pytest.mark.parametrize("threads", [1, 2, 3, 7])
def test_any_number_of_threads(threads):
    assert run("sieve", shape("voxels", 500), threads) == expected("voxels", 500)


@pytest.mark.parametrize(
    "convert",
    [
        pytest.param(lambda p: p.astype(np.float32), id="float32"),
        pytest.param(lambda p: p.astype(">f8"), id="big-endian"),
        pytest.param(lambda p: np.repeat(p, 2, axis=1)[:, ::2], id="strided"),
        pytest.param(lambda p: p.astype(np.int64) + (2**63 - 10), id="int64 close together"),
        pytest.param(lambda p: (p.astype(np.int64) - 4) * (2**61 - 1), id="int64 far apart"),
        pytest.param(lambda p: p.astype(np.uint64) * (2**61 + 1), id="uint64"),
        pytest.param(lambda p: p.astype(int).astype(object) * 10**30, id="objects"),
    ],
)
@pytest.mark.parametrize("path", ["sieve", "best sieve", "quickhull"])
def test_any_dtype_and_layout_is_read_and_left_alone(path, convert):
    points = convert(shape("voxels", 500))
    before = points.copy()
    assert run(path, points) == expected("voxels", 500)
    assert np.array_equal(points, before)


@every_path
@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("row", [0, 1, 77, 498])
def test_the_first_row_that_is_not_finite_is_named(path, bad, row):
    points = shape("ball", 500)
    points[row, row % 3] = points[499] = bad
    with pytest.raises(InputError, match=f"row {row}: "):
        run(path, points)
