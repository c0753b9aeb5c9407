import pickle
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import InputError, convex_hull, grouped_hulls
from exacthull.fast.tuning import PlanarTuning
from tests.cases import LADDER, hard_inputs

on_every_route = pytest.mark.usefixtures("engine")


def assert_one_hull_each(points, labels, **options):
    hulls, labels = grouped_hulls(points, labels, **options), list(labels)
    assert list(hulls) == list(dict.fromkeys(labels))
    for number, (label, hull) in enumerate(hulls.items()):
        members = np.flatnonzero([other == label for other in labels])
        alone = convex_hull(points[members], algorithm="auto")
        assert hull.vertices.tolist() == members[alone.vertices].tolist()
        assert hull.coordinates.dtype == points.dtype
        assert np.array_equal(hull.coordinates, alone.coordinates)
        span = slice(*hulls.offsets[number : number + 2])
        assert hulls.rows[span].tolist() == hull.vertices.tolist()
        if points.shape[1] == 2:
            assert hulls.areas[number] == alone.area
        else:
            assert hull.triangles.tolist() == members[alone.triangles].tolist()
            assert hulls.volumes[number] == alone.volume


@on_every_route
@pytest.mark.parametrize("width", [2, 3])
@given(data=st.data())
def test_each_group_has_its_own_hull(width, data):
    rows = data.draw(st.lists(st.tuples(*[st.integers(0, 3)] * (width + 1)), max_size=40))
    table = np.array(rows, float).reshape(-1, width + 1)
    assert_one_hull_each(table[:, 1:], table[:, 0])


@on_every_route
def test_the_degenerate_ladder_as_groups():
    ladder = {name: case for name, case in LADDER.items() if case[0]}
    points = [point for case, _ in ladder.values() for point in case]
    labels = [name for name, (case, _) in ladder.items() for _ in case]
    for name, hull in grouped_hulls(points, labels).items():
        assert (hull.vertices - labels.index(name)).tolist() == ladder[name][1]


@on_every_route
@pytest.mark.parametrize("case", hard_inputs(2))
def test_hard_inputs(case):
    points = np.array(case["points"])
    assert_one_hull_each(points.repeat(2, axis=0), np.tile([7, 3], len(points)))


@on_every_route
@pytest.mark.parametrize(
    "form",
    [
        lambda p: p.astype(np.float32),
        lambda p: p.astype(">f8"),
        lambda p: np.asfortranarray(p / 10),
        lambda p: p + 2**62,
        lambda p: p.astype(np.uint64) + np.uint64(2**63 - 4),
        lambda p: p.astype(object) * Decimal("0.1"),
        lambda p: p * 5e-324,
        lambda p: (p - 4) * 4e307,
    ],
)
def test_any_form_of_points(form):
    random = np.random.default_rng(1)
    assert_one_hull_each(form(random.integers(0, 9, (300, 2))), random.integers(0, 12, 300))


@on_every_route
@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("shuffled", [False, True])
def test_large_and_small_groups_over_many_tasks(threads, shuffled):
    random = np.random.default_rng(2)
    labels = np.arange(60).repeat(random.choice([1, 2, 5, 20, 50, 130, 250], 60))
    labels = random.permutation(labels) if shuffled else labels
    points = random.normal(size=(len(labels), 2)).round(1)
    with PlanarTuning.tuned(group_rows=200, cached_rows=400, task_rows=500):
        assert_one_hull_each(points, labels, threads=threads)


@on_every_route
@pytest.mark.parametrize("width", [2, 3])
def test_a_bad_point_is_named_by_its_row_in_the_input(width):
    points = np.zeros((6, width))
    points[3, 0], points[4, 1] = np.inf, np.nan
    with pytest.raises(InputError, match="row 3: infinity"):
        grouped_hulls(points, [0, 1, 0, 1, 0, 1])


@on_every_route
@pytest.mark.parametrize("width", [2, 3])
def test_the_result_is_a_read_only_mapping_that_owns_its_data(width):
    points = np.eye(width)[[0, 1, 1]]
    hulls = grouped_hulls(points, ["b", "a", "b"])
    points[:] = 7
    assert hulls["a"].coordinates.tolist() == [np.eye(width)[1].tolist()]
    assert ("a" in hulls, "c" in hulls, hulls.get("c"), len(hulls)) == (True, False, None, 2)
    assert repr(hulls) == f"<GroupedHulls: 2 hulls in {width}D>"
    twin = pickle.loads(pickle.dumps(hulls))
    assert twin == hulls == dict(hulls)
    measure, absent = ("areas", "volumes") if width == 2 else ("volumes", "areas")
    for name in "labels", "offsets", "rows", "coordinates", measure:
        assert not getattr(twin, name).flags.writeable
    with pytest.raises(AttributeError, match=f"have {measure}, not {absent}"):
        getattr(hulls, absent)


def test_a_small_job_does_not_load_numba():
    script = """
import sys, numpy as np, exacthull
for width, measure in (2, "areas"), (3, "volumes"):
    points = np.random.default_rng(0).random((600, width))
    getattr(exacthull.grouped_hulls(points, np.arange(600) % 150), measure)
sys.exit("numba" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
