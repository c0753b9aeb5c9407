import gzip
import io
import json
from decimal import Decimal

import laspy
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import shapely

from exacthull import InputError
from tests.api.cli.running import output, run
from tests.api.files.reading import labels_in, labels_of, lost_rows, points_in, read

BIG = 2**53 + 1


@pytest.fixture(autouse=True)
def _small_batches(monkeypatch):
    monkeypatch.setattr("exacthull._files.batches.BATCH_ROWS", 2)


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def parquet(metadata=None, **columns):
    pq.write_table(pa.table(columns, metadata=metadata), file := io.BytesIO())
    return file.getvalue()


def las(compressed=False):
    header = laspy.LasHeader(point_format=3)
    header.scales, header.offsets = np.full(3, 0.25), np.array([100.0, 0, 0])
    scan = laspy.LasData(header)
    scan.X, scan.Y, scan.Z = np.arange(15).reshape(5, 3).T
    scan.classification = [2, 2, 6, 6, 2]
    scan.write(file := io.BytesIO(), do_compress=compressed)
    return file.getvalue()


@pytest.mark.parametrize("dtype", ["f2", "f4", ">f8", "i1", "u8"])
@pytest.mark.parametrize("order", "CF")
def test_npy(dtype, order, tmp_path):
    points = (np.arange(15).reshape(5, 3) * 1.1).astype(dtype, order=order)
    (path := tmp_path / "points.npy").write_bytes(npy(points))
    assert points_in(path) == points_in(gzip.compress(npy(points))) == points.tolist()
    assert points_in(path, columns=("3", "1")) == points[:, [2, 0]].tolist()


def test_npy_records_and_contours():
    records = np.array([("a", 0.5, BIG)], [("kind", "U1"), ("y", "f8"), ("x", "i8")])
    assert points_in(npy(records)) == [[BIG, 0.5]]
    assert labels_in(npy(records), "kind") == ["a"]
    assert points_in(npy(np.arange(8).reshape(4, 1, 2))) == [[0, 1], [2, 3], [4, 5], [6, 7]]


def test_a_long_double_is_printed_in_full():
    third = np.longdouble(1) / 3
    text = output("hull", "-", stdin=npy(np.array([[third, 0]])))
    if third == float(third):  # Where it is no wider than a double.
        assert points_in(text) == [[third, 0]]
    else:
        assert points_in(text, exact=True)[0][0].as_integer_ratio() == third.as_integer_ratio()


@pytest.mark.parametrize(
    ("array", "message"),
    [
        (np.array([[1, None]]), "pickled"),
        (np.zeros((2, 9)), "transposed"),
        (np.zeros(4), "one point a row"),
        (np.zeros(()), "one point a row"),
        (np.zeros((4, 2), complex), "found complex128"),
        (np.zeros((0, 2)), "holds no points"),
        (np.array([[0, 0], [1, 1], [2, 2], [3, np.inf]]), "row 3, column y"),
    ],
)
def test_npy_refusals(array, message):
    with pytest.raises(InputError, match=message):
        read(npy(array))


def test_parquet_keeps_every_number_exact():
    data = parquet(lat=[0.1, 0.2, 0.3], lon=[1, 2, BIG], price=[Decimal("0.1")] * 3)
    assert points_in(data) == [[1, 0.1], [2, 0.2], [BIG, 0.3]]
    assert points_in(data, columns=("price", "lon"))[2] == [Decimal("0.1"), BIG]


def test_parquet_nulls():
    data = parquet(
        x=[1, 2, None, BIG], y=[Decimal(1), None, Decimal(3), Decimal(4)], g=[7, 8, 9, None]
    )
    with pytest.raises(InputError, match="row 1, column y"):
        read(data)
    table, chunk = read(data, skip_invalid=True, group="g")
    assert (chunk.points.tolist(), labels_of(table, chunk)) == ([[1, 1], [BIG, 4]], ["7", ""])
    assert lost_rows(table, chunk) == [1, 2]


def test_parquet_text_is_no_coordinate():
    with pytest.raises(InputError, match="'x' does not hold numbers"):
        read(parquet(x=["1"], y=[2]))


def test_geoparquet_is_read_by_its_geometry():
    shapes = shapely.to_wkb([shapely.Point(1, 2), shapely.Point(3, 4)])
    data = parquet({"geo": json.dumps({"primary_column": "at"})}, at=shapes, a=[5, 6], b=[7, 8])
    assert points_in(data) == [[1, 2], [3, 4]]
    assert labels_in(data, "a") == ["5", "6"]
    assert points_in(data, columns=("a", "b")) == [[5, 7], [6, 8]]


@pytest.mark.parametrize("compressed", [False, True])
def test_las(compressed):
    stored = np.arange(15).reshape(5, 3)
    assert points_in(las(compressed)) == (stored / 4 + [100, 0, 0]).tolist()
    assert points_in(las(compressed), columns=("X", "Y"), exact=True) == stored[:, :2].tolist()
    assert labels_in(las(compressed), "classification") == list("22662")
    with pytest.raises(InputError, match="--columns X,Y,Z"):
        read(las(compressed), exact=True)


@pytest.mark.parametrize("cut", [1, 34, 60])
@pytest.mark.parametrize(
    "data",
    [npy(np.ones((9, 2))), parquet(x=[1], y=[2]), las(), las(compressed=True)[:-20]],
    ids=["npy", "parquet", "las", "laz"],
)
def test_a_truncated_file_is_refused(data, cut):
    with pytest.raises(InputError, match="cut short"):
        read(data[:-cut])


def test_only_withheld_points_that_are_read_get_a_warning():
    scan = laspy.read(las())
    scan.withheld = [0, 0, 1, 0, 0]
    scan.write(file := io.BytesIO())
    for options, warns in [
        ("", 1),
        ("classification=6", 1),
        ("classification=2", 0),
        ("withheld=1", 0),
    ]:
        flags = ["--where", options] if options else []
        assert run("hull", "-", *flags, stdin=file.getvalue()).err.count("1 of the points") == warns


RINGS = [[[(0, 0), (4, 0), (0, 3), (0, 0)]], None, [[(BIG, 1), (5, 6), (7, 8), (BIG, 1)]]]


@pytest.mark.parametrize(
    "point",
    [pa.struct({"x": pa.int64(), "y": pa.int64()}), pa.list_(pa.int64(), 2), pa.list_(pa.int64())],
    ids=["records", "interleaved", "lists"],
)
def test_geometries_as_nested_arrays(point):
    data = parquet(a=[1, 2, 3], b=[4, 5, 6], geom=pa.array(RINGS, pa.list_(pa.list_(point))))
    with pytest.raises(InputError, match="feature 2: the geometry is missing"):
        read(data)
    assert points_in(data, skip_invalid=True) == [list(p) for r in RINGS[::2] for p in r[0]]
    assert labels_in(data, "a", skip_invalid=True) == list("11113333")


def test_a_short_list_is_not_always_a_position():
    table, chunk = read(parquet(u=[1], v=[2], colour=[[0.5, 0.5, 1.0]]))
    assert chunk.points.tolist() == [[1, 2]]
    assert "column colour seems to hold positions" in table.notes[1]


@pytest.mark.parametrize("cell", [shapely.Point(5, 6).wkb, "POINT (5 6)", {"lat": 6.0, "lon": 5.0}])
def test_a_geometry_that_is_not_declared(cell):
    assert points_in(parquet(height=[1], girth=[2], at=[cell], blob=[b"\1" * 30])) == [[5, 6]]
    named = parquet(x=[1], y=[2], at=[cell])
    assert (points_in(named), points_in(named, columns=("at",))) == ([[1, 2]], [[5, 6]])
