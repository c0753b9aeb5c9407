"""`convex_hull` in the plane: what goes in, and what is refused."""

import datetime
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import dask.array
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from exacthull import InputError, convex_hull, fast, generate, grouped_hulls, reference, verify
from tests.cases import LADDER, Tensor, hard_inputs

POINTS = [(4, 0), (1, 1), (0, 3), (0, 0), (2, 0)]
XS, YS = map(list, zip(*POINTS, strict=True))
CONTAINERS = {
    "tuples": lambda: tuple(POINTS),
    "lists": lambda: list(map(list, POINTS)),
    "generator": lambda: (iter(point) for point in POINTS),
    "zip": lambda: zip(XS, YS, strict=True),
    "arrays in a list": lambda: list(np.array(POINTS)),
    "long double": lambda: np.array(POINTS, np.longdouble),
    "objects": lambda: np.array(POINTS, object),
    "records": lambda: np.array(POINTS, [("x", "i2"), ("y", ">f4")]),
    "masked, with no mask": lambda: np.ma.array(POINTS, dtype=float),
    "pandas": lambda: pd.DataFrame({"x": XS, "y": np.array(YS, float)}, index=list("edcba")),
    "pandas, nullable": lambda: pd.DataFrame({"x": XS, "y": YS}, dtype="Int64"),
    "polars": lambda: pl.DataFrame({"x": XS, "y": YS}),
    "dict of lists": lambda: {"east": XS, "north": YS},
    "dict of mixed columns": lambda: {"x": pd.Series(XS), "y": np.array(YS, np.float32)},
    "tensor": lambda: Tensor(POINTS),
    "tensors in a list": lambda: list(map(Tensor, POINTS)),
    "tensors of one number": lambda: [tuple(map(Tensor, point)) for point in POINTS],
    "arrays of one number": lambda: [list(map(np.array, point)) for point in POINTS],
    "pyarrow": lambda: pa.table({"x": XS, "y": YS}),
}

# Each is a triangle, or has a fourth vertex, that rounding to float64 would lose.
BIG = 2**53
TOO_FINE = {
    "big ints beside floats": [(0.0, BIG), (1.0, BIG + 1), (2.0, BIG)],
    "ints beyond 64 bits": [(0, 10**400), (1, 10**400 + 1), (2, 10**400)],
    "int64 beside uint64": [(-1, 2**63), (0, 2**63 + 1), (1, 2**63)],
    "fractions": [
        (0, Fraction(1, 3)),
        (1, Fraction(1, 3) + Fraction(1, 10**30)),
        (2, Fraction(1, 3)),
    ],
    "decimals": [(0, Decimal(1)), (1, Decimal("1." + "0" * 40 + "1")), (2, 1.0)],
    "pandas": pd.DataFrame({"x": [0.0, 1.0, 2.0], "y": [BIG, BIG + 1, BIG]}),
    "polars": pl.DataFrame({"x": [0.0, 1.0, 2.0], "y": [BIG, BIG + 1, BIG]}),
    "polars, records": pl.DataFrame({"x": [0.0, 1.0, 2.0], "y": [BIG, BIG + 1, BIG]}).to_struct(),
    "dict": {"x": [0.0, 1.0, 2.0], "y": np.array([BIG, BIG + 1, BIG])},
    "arrays of one number": [(np.array(float(x)), np.array(BIG + x % 2)) for x in range(3)],
    "long double": np.array([(0, 1), (1, 1 + np.finfo(np.longdouble).eps), (2, 1)], np.longdouble),
}


class MaskedSource:
    def __array__(self, dtype=None, copy=None):
        return np.ma.masked_equal([(0, 0), (1, 0), (9, 9)], 9)


BAD = {
    "row 2: a coordinate is masked": MaskedSource(),
    "row 0: a coordinate is masked": dask.array.ma.masked_equal(dask.array.eye(2), 1),
    "row 1: NaN is not": pa.table(
        {"x": pa.array([5.0, None, 7.0]).dictionary_encode(), "y": XS[:3]}
    ),
    "row 1: NaN": [(0, 0), (1, np.nan), (np.inf, 2)],
    "row 2: infinity": np.array([(0, 0), (1, 1), (-np.inf, 2)]),
    "row 1: NaN is": [(Fraction(0), 0), (Decimal("NaN"), 1)],
    "row 0: NaN": np.array([(np.nan, 0)], np.float16),
    "row 1: a coordinate is missing": [(0, 0), (None, 1)],
    "row 2: (NaN|a coordinate is missing)": pd.DataFrame(
        {"x": [0, 1, None], "y": 0}, dtype="Int64"
    ),
    "row 1: a coordinate is masked": np.ma.array(np.eye(2), mask=[(0, 0), (0, 1)]),
    "row 1: '2' is not a real number": [(0, 0), (1, "2")],
    "row 0: 1j is not a real number": [(1j, 0)],
    "row 0: datetime": [(datetime.date(2000, 1, 1), 0)],
    "row 2: expected 2 coordinates, found 3": [(0, 0), (1, 1), (2, 2, 2)],
    "row 0: expected 2 or 3 coordinates, found 1$": np.zeros((9, 1)),
    "looks transposed": np.zeros((2, 50)),
    r"shape \(6,\)": np.zeros(6),
    "row 0: expected a point": [1, 2, 3],
    "np.argwhere": np.zeros((4, 2), bool),
    "complex128 are not real": np.zeros((4, 2), complex),
    "row 2: the columns differ in length": {"x": XS, "y": YS[:2]},
    "dict of columns, got {'type'": {"type": "Point", "coordinates": (1, 2)},
    "dict of columns, got {'a'": {"a": (0, 0), "b": (1, 0), "c": (0, 1)},
    "dict of columns, got {'p'": {"p": [0, 0], "q": [4, 0], "r": [0, 3]},
    "row 1: a coordinate is miss": {"x": [0, 1], "y": np.ma.array([0, 1], mask=[0, 1])},
    "got str": "points.csv",
    "got NoneType": None,
    "exponent beyond": [(Decimal("1e999999999"), 0)],
}


@pytest.mark.parametrize("name", LADDER)
def test_degenerate_ladder(name, engine):
    points, rows = LADDER[name]
    hull = convex_hull(points)
    assert hull.vertices.tolist() == rows
    assert hull.dimension == min(len(rows) - 1, 2)
    assert hull.coordinates.shape == (len(rows), 2)


@pytest.mark.parametrize("case", hard_inputs(2))
def test_hard_inputs(case, engine):
    hull = convex_hull(case["points"])
    assert (hull.vertices.tolist(), hull.dimension) == (case["vertices"], case["dimension"])
    verify(case["points"], hull.vertices, canonical=True)


@pytest.mark.parametrize("name", CONTAINERS)
def test_containers(name, engine):
    hull = convex_hull(CONTAINERS[name]())
    assert hull.vertices.tolist() == [3, 0, 2]
    assert hull.vertices.dtype == np.int64
    assert hull.coordinates.tolist() == [[0, 0], [4, 0], [0, 3]]


@pytest.mark.parametrize("algorithm", ["auto", "monotone_chain", "naive"])
@pytest.mark.parametrize("name", TOO_FINE)
def test_nothing_is_rounded_on_the_way_in(name, algorithm, engine):
    assert convex_hull(TOO_FINE[name], algorithm=algorithm).vertices.tolist() == [0, 2, 1]


@pytest.mark.parametrize("name", TOO_FINE)
def test_nor_on_the_way_to_a_twin(name):
    assert fast.PLANAR["monotone_chain"](TOO_FINE[name]) == [0, 2, 1]


def test_the_reference_does_not_take_a_frames_columns_for_points():
    with pytest.raises(InputError, match="got DataFrame"):
        reference.PLANAR["monotone_chain"](pl.DataFrame({"x": [0, 1], "y": [5, 0]}))


def test_a_null_among_encoded_labels_is_missing():
    labels = pa.chunked_array([pa.array(["a", None, "b", "a", "a"]).dictionary_encode()])
    with pytest.raises(InputError, match="row 1: the label is missing"):
        grouped_hulls(POINTS, labels)


def test_decimals_are_read_as_typed(engine):
    typed = [("0.1", "0.3"), ("0.2", "0.6"), ("0.3", "0.9")]
    assert convex_hull([map(Decimal, point) for point in typed]).dimension == 1
    assert convex_hull([map(float, point) for point in typed]).dimension == 2


@pytest.mark.parametrize("dtype", ["float32", "uint8", "uint64", ">f8", "float16"])
def test_coordinates_keep_their_dtype(dtype, engine):
    assert convex_hull(np.array(POINTS, dtype)).coordinates.dtype == dtype


@pytest.mark.parametrize("message", BAD)
def test_bad_input(message, engine):
    with pytest.raises(InputError, match=message):
        convex_hull(BAD[message])


def test_bad_arguments(engine):
    points = np.array(POINTS, float)
    with pytest.raises(ValueError, match="did you mean 'quickhull'"):
        convex_hull(points, algorithm="QuickHul")
    with pytest.raises(ValueError, match="at least 1"):
        convex_hull(points, threads=0)
    with pytest.raises(TypeError, match="whole number"):
        convex_hull(points, threads=1.0)


def test_a_read_only_map(tmp_path):
    points = generate("disk", 300_000)
    np.save(tmp_path / "points.npy", points)
    assert convex_hull(np.load(tmp_path / "points.npy", mmap_mode="r")) == convex_hull(points)


@pytest.mark.parametrize("threads", [1, 3])
def test_a_hull_of_very_many_vertices(threads):
    points = generate("circle", 600_000)
    hull = convex_hull(points, threads=threads)
    assert len(hull.vertices) > 599_000
    assert np.array_equal(hull.coordinates, points[hull.vertices])


def test_eight_callers_at_once():
    sets = [generate(name, 300_000, seed=seed) for name in ("disk", "circle") for seed in range(8)]
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(lambda points: convex_hull(points, threads=3).vertices, sets))
    for points, rows in zip(sets, together, strict=True):
        assert np.array_equal(rows, convex_hull(points, threads=1).vertices)
