"""`ndim`, `skip_invalid`, batches, and the forms of one bare point."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import shapely

from exacthull import Hull, Hull2D, Hull3D, InputError, convex_hull, generate, grouped_hulls
from tests.cases import Tensor

pytestmark = pytest.mark.usefixtures("engine")

BIG = 2**53
# Rows 0 and 3 hold no point. Rounding the others to floats would leave a segment.
XS, YS = [9, 0, 1, None, 2], [None, BIG, BIG + 1, 9, BIG]
GAPPED = {
    "None": list(zip(XS, YS, strict=True)),
    "rows of None": [None, (0, BIG), (1, BIG + 1), None, (2, BIG)],
    "NaN and infinity": [(9, np.nan), (0, BIG), (1, BIG + 1), (-np.inf, 9), (2, BIG)],
    "decimals": [
        (Decimal("NaN"), 9),
        (0, BIG),
        (Fraction(1), BIG + 1),
        (9, Decimal("Inf")),
        (2, BIG),
    ],
    "floats": np.array([(9, np.nan), (0, 0), (1, 1), (np.inf, 9), (2, 0)], np.float32),
    "list of floats": [(9.0, np.nan), (0.0, 0.0), (1.0, 1.0), (np.inf, 9.0), (2.0, 0.0)],
    "masked": np.ma.masked_equal([(9, -1), (0, BIG), (1, BIG + 1), (-1, 9), (2, BIG)], -1),
    "objects": np.array([XS, YS], object).T,
    "dict": {"x": XS, "y": YS},
    "pandas": pd.DataFrame({"x": pd.array(XS, "Int64"), "y": pd.array(YS, "Int64")}),
    "polars": pl.DataFrame({"x": XS, "y": YS}),
    "dict of nullable arrays": {"x": XS, "y": pd.array(YS, "Int64")},
    "categories": pd.DataFrame({"x": XS, "y": pd.Categorical(YS)}),
    "polars, pairs": pl.Series(
        [None, [0, BIG], [1, BIG + 1], None, [2, BIG]], dtype=pl.Array(pl.Int64, 2)
    ),
    "pyarrow": pa.table({"x": XS, "y": YS}),
    "geometries": [
        None,
        shapely.Point(0, 0),
        shapely.Point(1, 1),
        shapely.Point(),
        shapely.Point(2, 0),
    ],
}


@pytest.mark.parametrize("name", GAPPED)
def test_invalid_rows_are_skipped_and_still_counted(name):
    assert convex_hull(GAPPED[name], skip_invalid=True).vertices.tolist() == [1, 4, 2]
    with pytest.raises(InputError, match=r"(row|geometry) 0"):
        convex_hull(GAPPED[name])


@pytest.mark.parametrize("options", [{}, {"algorithm": "quickhull"}])
def test_facets_count_skipped_rows_too(options):
    points = np.vstack([[np.nan, 0, 0], np.eye(3), [0, 0, np.inf], np.zeros(3)])
    hull = convex_hull(points, skip_invalid=True, **options)
    assert hull.triangles.tolist() == [[1, 2, 3], [1, 3, 5], [1, 5, 2], [2, 5, 3]]


def test_skipping_with_collinear_points_and_with_none_left():
    points = [(0, 0), (None, 0), (1, 0), (2, 0), (0, 2)]
    hull = convex_hull(points, skip_invalid=True, keep_collinear=True)
    assert hull.vertices.tolist() == [0, 2, 3, 4]
    assert convex_hull(np.full((3, 3), np.nan), skip_invalid=True) == convex_hull([], ndim=3)


@pytest.mark.parametrize(
    ("row", "cause"), [(("1", 2), "not a real number"), ((1, 2, 3), "found 3")]
)
def test_a_wrong_type_or_shape_is_not_skipped(row, cause):
    with pytest.raises(InputError, match=f"row 2: .*{cause}"):
        convex_hull([(0, 0), (None, 1), row], skip_invalid=True)


def test_ndim():
    line = shapely.LineString([(0, 0, 5), (4, 0, 6), (0, 3, 9)])
    assert convex_hull(line, ndim=2).area == 6
    assert [type(convex_hull([], ndim=ndim)) for ndim in (2, 3)] == [Hull2D, Hull3D]
    assert isinstance(convex_hull(line, ndim=3), Hull)
    for ndim, other in (2, 3), (3, 2):
        convex_hull(np.eye(other))  # So that the lane for small arrays is open.
        with pytest.raises(InputError, match=f"expected {ndim} coordinates, found {other}"):
            convex_hull(np.eye(other), ndim=ndim)
    for ndim in 1, "2", 2.0:
        with pytest.raises(ValueError, match="ndim must be"):
            convex_hull([(0, 0)], ndim=ndim)


@pytest.mark.parametrize("name", ["disk", "ball"])
@pytest.mark.parametrize("form", [np.asarray, Tensor, np.ndarray.tolist, list])
def test_a_batch_has_the_hull_of_each_set(name, form):
    batch = generate(name, 60).reshape(5, 12, -1)
    assert dict(grouped_hulls(form(batch))) == dict(enumerate(map(convex_hull, batch)))


def test_batches_of_uneven_and_empty_sets():
    sets = [[], [(0, 0, 1)], np.eye(3), []]
    assert list(grouped_hulls(sets).values()) == [convex_hull(points, ndim=3) for points in sets]
    assert len(grouped_hulls(np.empty((0, 5, 2)))) == 0
    assert grouped_hulls(np.empty((2, 0, 2))).areas.tolist() == [0, 0]


def test_bad_batches():
    batch = np.zeros((3, 4, 2))
    batch[2, 1, 0] = np.nan
    with pytest.raises(InputError, match="set 2, row 1: NaN"):
        grouped_hulls(batch)
    with pytest.raises(InputError, match="set 1, row 0: expected 2 coordinates"):
        grouped_hulls([np.eye(2), np.eye(3)])
    for points in np.eye(2), [(0, 0), (1, 1)], pd.DataFrame(np.eye(2)):
        with pytest.raises(InputError, match=r"a label for each point.*only a batch"):
            grouped_hulls(points)


@pytest.mark.parametrize(
    "form", [Tensor, pd.Series, pl.Series, pa.array, np.array, lambda point: list(Tensor(point))]
)
def test_one_bare_point(form):
    places = [convex_hull([(0, 0), (4, 0), (0, 4)]).locate(form([x, 1])) for x in (1, 3, 4)]
    assert places == [1, 0, -1]
    assert np.ndim(places[0]) == 0
    assert convex_hull(np.eye(3)).locate(form([0.5, 0.5, 0.0])) == 0


@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_records_are_points_however_many(count):
    records, hull = (
        np.ones(count, [("x", "f8"), ("y", "f8")]),
        convex_hull([(0, 0), (4, 0), (0, 4)]),
    )
    assert hull.locate(records).tolist() == hull.locate(list(records)).tolist() == [1] * count
