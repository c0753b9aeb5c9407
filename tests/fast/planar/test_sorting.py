import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull.fast.planar.sorting import sort_records
from exacthull.proofs import strategies


def assert_sorts(points):
    """Within a longer array, whose other records must stay."""
    records = np.column_stack([points, np.arange(len(points), dtype=points.dtype)])
    before = records.tolist()
    sort_records(records, 1, len(records) - 1)
    after = records.tolist()
    assert (after[0], after[-1]) == (before[0], before[-1])
    assert [record[:2] for record in after[1:-1]] == sorted(record[:2] for record in before[1:-1])
    assert sorted(after) == sorted(before)


@given(strategies.points(min_size=2, max_size=2000, dtype=st.sampled_from(["float64", "int64"])))
def test_any_records(points):
    assert_sorts(points)


@pytest.mark.parametrize("axis", [0, 1])
def test_keys_that_no_deal_can_part(axis):
    points = np.zeros((2000, 2))
    points[:, axis] = np.ldexp(1.0, np.random.default_rng(0).integers(-1074, 1024, 2000))
    assert_sorts(points)
    points[::2] *= -1  # Now their range overflows too.
    points[5:7, axis] = 1.7e308, -1.7e308
    assert_sorts(points)
