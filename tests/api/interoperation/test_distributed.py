import logging
import os

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
import shapely
from distributed import Client, LocalCluster

import exacthull
from exacthull import InputError, convex_hull, grouped_hulls

RANDOM = np.random.default_rng(0)
# On a small lattice, copies of a vertex fall into different partitions.
PLANE, SPACE = RANDOM.integers(0, 7, (200, 2)) / 4, RANDOM.integers(0, 4, (120, 3)) / 4
LABELS = RANDOM.integers(0, 9, 200)
FRAME = pd.DataFrame(
    {"x": PLANE[:, 0], "y": (4 * PLANE[:, 1]).astype(int) + 2**60, "name": LABELS.astype(str)},
    index=RANDOM.permutation(200),
)


def assert_same_groups(found, expected):
    assert list(found.items()) == list(expected.items())
    if expected.coordinates.shape[1] == 3:
        assert all(np.array_equal(found[key].triangles, expected[key].triangles) for key in found)


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("points", [PLANE, SPACE], ids=["2D", "3D"])
@pytest.mark.parametrize("chunks", [-1, 50, (5, 1)])
def test_any_chunking_of_an_array(points, chunks):
    array, labels = da.from_array(points, chunks=chunks), LABELS[: len(points)]
    hull, expected = exacthull.distributed.convex_hull(array), convex_hull(points)
    assert hull == expected
    assert np.array_equal(getattr(hull, "triangles", []), getattr(expected, "triangles", []))
    for form in labels, da.from_array(labels, chunks=70):
        found = exacthull.distributed.grouped_hulls(array, form)
        assert_same_groups(found, grouped_hulls(points, labels))


def test_options():
    options = {"algorithm": "jarvis", "keep_collinear": True, "threads": 2}
    hull = exacthull.distributed.convex_hull(da.from_array(PLANE, chunks=30), **options)
    assert hull == convex_hull(PLANE, **options)


def test_chunks_of_unknown_size():
    array, labels = da.from_array(PLANE, chunks=(3, 1)), da.from_array(LABELS, chunks=3)
    kept = LABELS > 5
    assert exacthull.distributed.convex_hull(array[labels > 5]) == convex_hull(PLANE[kept])
    found = exacthull.distributed.grouped_hulls(array[labels > 5], labels[labels > 5])
    assert_same_groups(found, grouped_hulls(PLANE[kept], LABELS[kept]))


@pytest.mark.parametrize("least", [0, 1.5, 9])
@pytest.mark.parametrize("by", ["name", ["name", "x"]])
def test_a_filtered_dataframe_of_mixed_types(least, by):
    frame, local = dd.from_pandas(FRAME, npartitions=20, sort=False), FRAME[FRAME.x >= least]
    frame = frame[frame.x >= least]
    assert exacthull.distributed.convex_hull(frame[["x", "y"]]) == convex_hull(local[["x", "y"]])
    found = exacthull.distributed.grouped_hulls(frame[["x", "y"]], frame[by])
    assert_same_groups(found, grouped_hulls(local[["x", "y"]], local[by]))


STEPS = {
    "as read": lambda frame: frame,
    "filtered": lambda frame: frame[frame.x >= 1],
    "repartitioned": lambda frame: frame.repartition(npartitions=5),
    "both": lambda frame: frame[frame.x >= 1].repartition(npartitions=5),
    "sorted": lambda frame: frame.sort_values("order"),
}


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """A frame in each format. It is wide, so that Dask joins the partitions of a selection."""
    folder = tmp_path_factory.mktemp("frames")
    spare = {f"spare {i}": np.random.default_rng(i).random(200) for i in range(6)}
    table = FRAME.reset_index(names="order").assign(name="n" + FRAME["name"].to_numpy(), **spare)
    frame = dd.from_pandas(table, npartitions=12)
    frame.to_parquet(folder / "parquet")
    frame.to_csv(folder / "csv", index=False)
    return {"parquet": dd.read_parquet(folder / "parquet"), "csv": dd.read_csv(folder / "csv/*")}


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize("form", ["parquet", "csv"])
def test_frames_from_files(stored, form, step):
    frame = STEPS[step](stored[form])
    local = frame.compute()
    found = exacthull.distributed.grouped_hulls(frame[["x", "y"]], frame["name"])
    assert_same_groups(found, grouped_hulls(local[["x", "y"]], local["name"]))


def test_labels_that_are_an_index_or_come_from_elsewhere(stored):
    frame, local = stored["parquet"], stored["parquet"].compute()
    points, expected = frame[["x", "y"]], grouped_hulls(local[["x", "y"]], local["name"])
    held = dd.from_pandas(local, npartitions=12)
    for pair in (held[["x", "y"]], frame["name"]), (points, held["name"]):
        assert_same_groups(exacthull.distributed.grouped_hulls(*pair), expected)
    indexed = frame.map_partitions(lambda part: part.set_index("name")).clear_divisions()
    found = exacthull.distributed.grouped_hulls(indexed[["x", "y"]], indexed.index)
    assert_same_groups(found, expected)


def test_only_the_columns_in_use_are_read(stored, monkeypatch):
    widths = []
    engine = dd.io.parquet.arrow.ArrowDatasetEngine
    convert = engine._arrow_table_to_pandas
    monkeypatch.setattr(
        engine,
        "_arrow_table_to_pandas",
        lambda table, *rest, **named: (
            widths.append(table.num_columns) or convert(table, *rest, **named)
        ),
    )
    frame = stored["parquet"]
    exacthull.distributed.grouped_hulls(frame[["x", "y"]], frame["name"])
    assert widths == [4] * 12  # With the index.


def test_the_first_bad_row_is_named_in_the_whole():
    points, labels = PLANE.copy(), LABELS.astype(float)
    points[[133, 190], 0], labels[[97, 101]] = np.nan, np.nan
    with pytest.raises(InputError, match="row 133: NaN"):
        exacthull.distributed.convex_hull(da.from_array(points, chunks=5))
    with pytest.raises(InputError, match="row 97: the label is missing"):
        exacthull.distributed.grouped_hulls(da.from_array(PLANE, chunks=5), labels)


def test_what_is_refused():
    array, frame = da.from_array(PLANE, chunks=50), dd.from_pandas(FRAME, npartitions=3)
    with pytest.raises(TypeError, match="expected a Dask array or dataframe, got ndarray"):
        exacthull.distributed.convex_hull(PLANE)
    with pytest.raises(InputError, match="looks transposed"):
        exacthull.distributed.convex_hull(array.T)
    with pytest.raises(ValueError, match="unknown algorithm"):
        exacthull.distributed.convex_hull(array, algorithm="best")
    with pytest.raises(InputError, match="each of the 200 points, got 199"):
        exacthull.distributed.grouped_hulls(array, LABELS[1:])
    with pytest.raises(InputError, match="4 partitions and the labels 3"):
        exacthull.distributed.grouped_hulls(array, frame["name"])
    mixed = pd.Series([shapely.Point(0, 0), shapely.Point(0, 0, 0)])
    with (
        dask.config.set({"dataframe.convert-string": False}),
        pytest.raises(InputError, match="row 1: 2D and 3D points are mixed"),
    ):
        exacthull.distributed.convex_hull(dd.from_pandas(mixed, npartitions=2))


def dying_once(block, marker, block_id):
    """The block, except that the first worker to reach the middle of the array exits."""
    if block_id[0] == 20 and not marker.exists():
        marker.touch()
        os._exit(1)
    return block


def test_on_a_cluster_that_loses_a_worker(tmp_path):
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # For its health endpoint.
        local_directory=tmp_path,
        silence_logs=logging.CRITICAL,
    )
    array, marker = da.from_array(PLANE, chunks=5), tmp_path / "died"
    with cluster, Client(cluster):
        assert exacthull.distributed.convex_hull(array) == convex_hull(PLANE)
        found = exacthull.distributed.grouped_hulls(array, LABELS)
        assert_same_groups(found, grouped_hulls(PLANE, LABELS))
        fragile = array.map_blocks(dying_once, marker, meta=PLANE[:0])
        assert exacthull.distributed.convex_hull(fragile) == convex_hull(PLANE)
    assert marker.exists()
