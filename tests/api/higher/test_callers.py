"""Groups, streams, Dask, `compat` and the command, above three dimensions."""

import json
import pickle
from itertools import product

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
import scipy.spatial

from exacthull import HullAccumulator, InputError, compat, convex_hull, distributed, grouped_hulls
from exacthull._command import main

POINTS = np.random.default_rng(0).integers(0, 5, (90, 4)) / 2
LABELS = np.r_[[7, 7, 8], np.arange(87) % 3]


def same(a, b):
    return a == b and a.simplices.tolist() == b.simplices.tolist()


def test_groups(engine):
    hulls = pickle.loads(pickle.dumps(grouped_hulls(POINTS, LABELS)))
    for label, hull in hulls.items():
        rows = np.flatnonzero(label == LABELS)
        assert same(hull, convex_hull(POINTS[rows], ndim=4)._renumbered(rows))
    assert hulls.to_frame().volume.tolist() == [hull.volume for hull in hulls.values()]
    assert hulls.surface_areas.tolist() == [hull.surface_area for hull in hulls.values()]


def test_batches():
    batch = POINTS.reshape(9, 10, 4)
    assert all(map(same, grouped_hulls(batch).values(), map(convex_hull, batch)))
    with pytest.raises(InputError, match=r"set 0.*transposed"):
        grouped_hulls(batch[:, :3])
    assert len(grouped_hulls(batch[:, :3], ndim=4)) == 9


@pytest.mark.parametrize(("cuts", "ndim"), [([5, 6, 6, 9, 50], None), (range(90), 4)])
def test_a_stream(cuts, ndim):
    accumulator = HullAccumulator(ndim=ndim)
    for chunk in np.split(POINTS, cuts):
        accumulator.add(chunk)
        accumulator = pickle.loads(pickle.dumps(accumulator))
    assert same(accumulator.hull(), convex_hull(POINTS))


def test_dask_with_partitions_of_a_few_rows():
    frame = dd.from_pandas(pd.DataFrame(POINTS).assign(label=LABELS), npartitions=30)
    for points in da.from_array(POINTS, chunks=(3, 2)), frame[[0, 1, 2, 3]]:
        assert same(distributed.convex_hull(points), convex_hull(POINTS))
    hulls = distributed.grouped_hulls(frame[[0, 1, 2, 3]], frame.label)
    assert all(map(same, hulls.values(), grouped_hulls(POINTS, LABELS).values()))
    with pytest.raises(InputError, match="transposed"):
        distributed.convex_hull(da.from_array(POINTS[:3], chunks=2))


def assert_closed(hull):
    for simplex, others in zip(hull.simplices, hull.neighbors, strict=True):
        for corner, other in zip(simplex, others, strict=True):
            assert set(simplex) - set(hull.simplices[other]) <= {corner}
    mine = np.arange(hull.nsimplex)[:, None, None]
    assert (hull.neighbors[hull.neighbors] == mine).any(axis=2).all()
    heights = np.insert(hull.points, hull.ndim, 1, axis=1) @ hull.equations.T
    assert heights.max() < 1e-12
    assert abs(np.take_along_axis(heights, hull.simplices.T, axis=0)).max() < 1e-12


def test_compat(engine):
    ours, theirs = compat.ConvexHull(POINTS, qhull_options="Qc"), scipy.spatial.ConvexHull(POINTS)
    assert_closed(ours)
    assert (ours.volume, ours.area) == pytest.approx((theirs.volume, theirs.area))
    assert len(ours.coplanar) > 10
    for row, simplex, vertex in ours.coplanar:
        assert convex_hull(POINTS[ours.simplices[simplex]], ndim=4).contains(POINTS[row])
        assert vertex in ours.simplices[simplex]


def test_compat_says_which_facets_a_point_sees():
    points = np.vstack([np.random.default_rng(0).standard_normal((30, 5)), np.full(5, 2)])
    seen = [
        sorted(np.sort(hull.simplices[hull.good]).tolist())
        for hull in (
            c(points, qhull_options="QG30") for c in (compat.ConvexHull, scipy.spatial.ConvexHull)
        )
    ]
    assert seen[0] == seen[1] != []


def test_compat_on_flat_input():
    flat = [(*corner, 1) for corner in product((0, 1), repeat=3)]
    with pytest.raises(compat.QhullError, match=r"QH6154.*in 3 dimensions"):
        compat.ConvexHull(flat)
    hull = compat.ConvexHull(flat, qhull_options="QJ")
    assert (hull.nsimplex, hull.volume, hull.area) == (12, 0, 2)
    assert_closed(hull)


def test_compat_on_too_few_points():
    with pytest.raises(compat.QhullError, match=r"QH6214.*transposed") as refusal:
        compat.ConvexHull(POINTS[:3])
    assert isinstance(pickle.loads(pickle.dumps(refusal.value)), InputError)


def test_the_command(tmp_path, capsys):
    file, answer = str(tmp_path / "traits.csv"), str(tmp_path / "hull.json")
    pd.DataFrame(POINTS, columns=list("pqrs")).assign(species=LABELS).to_csv(file, index=False)
    columns = "--columns", "p,q,r,s"
    assert main(["hull", file, *columns, "-o", answer]) == 0
    written, hull = json.loads((tmp_path / "hull.json").read_text()), convex_hull(POINTS)
    assert (written["volume"], written["facets"]) == (
        hull.volume,
        [f.tolist() for f in hull.facets],
    )
    assert main(["verify", file, answer, *columns]) == 0
    assert main(["hull", file, *columns, "-o", str(tmp_path / "hull.csv")]) == 0
    assert main(["verify", file, str(tmp_path / "hull.csv"), *columns]) == 0
    capsys.readouterr()
    assert main(["hull", file, *columns, "--group", "species", "--format", "json"]) == 0
    volumes = [group["volume"] for group in json.loads(capsys.readouterr().out)]
    assert volumes == grouped_hulls(POINTS, LABELS).volumes.tolist()
    for refused in ["--format", "obj"], ["--tolerance", "1"], ["--algorithm", "chan"]:
        assert main(["hull", file, *columns, *refused]) == 2
    assert main(["hull", file]) != 0
    assert "--columns" in capsys.readouterr().err
