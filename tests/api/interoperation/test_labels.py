import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from exacthull import InputError, grouped_hulls

pytestmark = pytest.mark.usefixtures("engine")

POINTS = np.array([(0.0, 0), (1, 1), (2, 4), (3, 9), (4, 16)])
PATTERN, GROUPS = [0, 1, 0, 2, 1], [[0, 2], [1, 4], [3]]
DAYS = [datetime.datetime(2020, 1, day) for day in (9, 3, 5)]


def typed(make, dtype):
    return lambda values: make(values, dtype=dtype)


def assert_groups(labels, keys):
    hulls = grouped_hulls(POINTS, labels)
    assert list(hulls) == keys
    assert [hulls[key].vertices.tolist() for key in keys] == GROUPS


@pytest.mark.parametrize(
    "container", [list, iter, np.array, pd.Series, pd.Index, pl.Series, pa.array]
)
@pytest.mark.parametrize(
    "keys", [[7, -1, 2**62], [0.5, -np.inf, 1e300], ["fox", "", "\xe9lan"], [b"b", b"ab", b"a"]]
)
def test_usual_types_in_usual_containers(container, keys):
    assert_groups(container([keys[index] for index in PATTERN]), keys)


@pytest.mark.parametrize(
    ("container", "keys"),
    [
        (list, [1, "1", (1, "a")]),
        (list, [2**53, 2**53 + 1, 0.5]),
        (list, ["a", "a\0", "a\0b"]),
        (list, DAYS),
        (typed(pd.Series, object), ["a", "a\0", "a\0b"]),
        (typed(np.array, np.uint64), [2**64 - 1, 0, 2**63]),
        (typed(np.array, ">i2"), [256, 1, -1]),
        (typed(np.array, np.float16), [0.5, 1, 2]),
        (typed(np.array, np.longdouble), [0.5, 1, 2]),
        (typed(np.array, "i4,U1"), [(1, "a"), (1, "b"), (0, "a")]),
        (np.array, [(1, 2), (2, 1), (1, 1)]),
        (np.array, [np.datetime64(day, "ns") for day in DAYS]),
        (np.ma.array, [3, 2, 1]),
        (pd.Series, DAYS),
        (pd.Categorical, ["c", "a", "b"]),
        (typed(pd.Series, "category"), [3, 1, 2]),
        (typed(pd.Series, "Int64"), [2**60, 2**60 + 1, 0]),
        (pd.DataFrame, [(1, "a"), (1, "b"), (0, "a")]),
        (pd.MultiIndex.from_tuples, [(1, "a"), (1, "b"), (0, "a")]),
        (pl.Series, DAYS),
        (pl.Series, [Decimal("0.1"), Decimal("0.2"), Decimal("0.0")]),
        (typed(pl.Series, pl.Int128), [2**100, 2**100 + 1, 0]),
        (typed(pl.Series, pl.Categorical), ["c", "a", "b"]),
        (typed(pl.Series, pl.Enum(["a", "b", "c", "d"])), ["c", "a", "b"]),
        (lambda values: pa.chunked_array([values[:2], values[2:]]), ["c", "a", "b"]),
        (lambda values: pa.array(values).dictionary_encode(), ["c", "a", "b"]),
    ],
)
def test_other_types(container, keys):
    assert_groups(container([keys[index] for index in PATTERN]), keys)


def test_equal_labels_are_one_group():
    assert_groups(np.array([0.0, 1, -0.0, 2, 1]), [0, 1, 2])
    assert_groups([0, 1, 0.0, 2, True], [0, 1, 2])
    for flags in POINTS[:, 0] > 2, pl.Series(POINTS[:, 0] > 2):
        assert list(grouped_hulls(POINTS, flags)) == [False, True]


def test_equal_objects_that_are_not_the_same_object():
    assert_groups([str(10 + index) for index in PATTERN], ["10", "11", "12"])


@pytest.mark.parametrize("dtype", [np.int64, np.float64, "U12", "S12"])
def test_many_labels_that_differ_in_few_bits(dtype):
    labels = (np.random.default_rng(0).integers(0, 700, 2000) << 24).astype(dtype)
    hulls = grouped_hulls(np.zeros((2000, 2)), labels)
    assert hulls.rows.tolist() == sorted(np.unique(labels, return_index=True)[1])
    assert np.array_equal(hulls.labels, labels[hulls.rows])


@pytest.mark.parametrize(
    "labels",
    [
        ["a", "a", None, "b", None],
        ["a", "a", float("nan"), "b", None],
        [(1, 1), (1, 1), (1, None), (1, 2), (1, 2)],
        np.array([1, 1, np.nan, 2, -np.nan]),
        np.array([1, 1, "NaT", 2, 2], "m8[s]"),
        np.array([(1, 1), (1, 1), (1, np.nan), (np.nan, 1), (1, 1)]),
        np.ma.masked_equal([1, 1, 0, 2, 0], 0),
        pd.Series(["a", "a", None, "b", None]),
        pd.Series(["a", "a", pd.NA, "b", None], dtype=object),
        pd.Series([1, 1, None, 2, None], dtype="Int64"),
        pd.Series([*DAYS[:2], None, *DAYS[:2]]),
        pd.Categorical(["a", "a", None, "b", None]),
        pl.Series(["a", "a", None, "b", None]),
        pl.Series([1, 1, None, 2, None]),
        pa.array(["a", "a", None, "b", None]),
        pa.array(["a", "a", None, "b", None]).dictionary_encode(),
        pa.chunked_array([pa.array(["a", "b", None, "a", "a"]).dictionary_encode()]),
    ],
)
def test_a_missing_label_is_named(labels):
    with pytest.raises(InputError, match="row 2: the label is missing"):
        grouped_hulls(POINTS, labels)


@pytest.mark.parametrize(
    ("labels", "message"),
    [
        ([1, 2], "each of the 5 points, got 2"),
        ("state", "got str"),
        (None, "got NoneType"),
        (np.array(3), r"got shape \(\)"),
        (np.zeros((5, 1, 1)), r"got shape \(5, 1, 1\)"),
        ([1, 2, [3], 4, 5], "row 2: a label must be hashable"),
        (pl.Series([[1]] * 5), "row 0: a label must be hashable"),
    ],
)
def test_what_is_no_column_of_labels(labels, message):
    with pytest.raises(InputError, match=message):
        grouped_hulls(POINTS, labels)


@pytest.mark.parametrize(
    "labels", [[], np.array([], "U1"), pd.Series([], dtype=str), pl.Series([], dtype=str)]
)
def test_no_points(labels):
    hulls = grouped_hulls([], labels)
    assert (dict(hulls), hulls.offsets.tolist(), hulls.areas.tolist()) == ({}, [0], [])


def test_a_polars_series_of_records_gives_tuples():
    assert list(grouped_hulls(POINTS, pl.Series([{"a": 1, "b": "x"}] * 5))) == [(1, "x")]
