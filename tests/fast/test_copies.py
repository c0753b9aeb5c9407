"""Only later copies are dropped, and nearly all of them."""

import numpy as np
import pytest

from exacthull.fast import copies
from exacthull.fast.copies import without_copies


@pytest.mark.parametrize("dtype", ["float64", "int64", "uint64", "float32"])
@pytest.mark.parametrize("dimension", [2, 3])
def test_the_first_row_of_each_point_stays_and_few_others(dimension, dtype):
    points = np.random.default_rng(0).integers(0, 7, (20_000, dimension)).astype(dtype)
    firsts = 5 + np.unique(points[5:], axis=0, return_index=True)[1]
    rows = without_copies(points, 5, len(points))
    assert set(firsts) <= set(rows)
    assert (np.diff(rows) > 0).all()
    assert len(rows) < len(points) / 20


@pytest.mark.parametrize("axis", range(3))
def test_points_that_share_a_slot_are_told_apart_on_every_axis(axis):
    points = np.zeros((2 << copies._MOST_SLOT_BITS, 3))
    points[:, axis] = np.arange(len(points))
    assert len(without_copies(points, 0, len(points))) == len(points)


def test_nan_is_never_taken_for_a_copy():
    assert without_copies(np.full((3, 2), np.nan), 0, 3).tolist() == [0, 1, 2]
