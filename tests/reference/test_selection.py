import random
from functools import cmp_to_key

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull.reference.selection import median, select


@given(st.lists(st.integers(-20, 20), min_size=1, max_size=80))
def test_every_rank_is_that_of_a_stable_sort(values):
    ranks = range(len(values))
    assert [select(values, rank) for rank in ranks] == sorted(values)
    assert [select(values, rank, key=abs) for rank in ranks] == sorted(values, key=abs)
    assert median(iter(values)) == sorted(values)[(len(values) - 1) // 2]


@pytest.mark.parametrize(("values", "rank"), [([], 0), ([1], 1), ([1], -1)])
def test_a_rank_out_of_range_is_refused(values, rank):
    with pytest.raises(IndexError, match="no rank"):
        select(values, rank)


ORDERS = {
    "sorted": lambda n: range(n),
    "reversed": lambda n: range(n, 0, -1),
    "organ pipe": lambda n: [min(i, n - i) for i in range(n)],
    "equal": lambda n: [0] * n,
    "random": lambda n: random.Random(0).sample(range(n), n),
}


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("n", [200, 20_000])
def test_comparisons_are_linear(order, n):
    comparisons = 0

    def compare(a, b):
        nonlocal comparisons
        comparisons += 1
        return a - b

    median(ORDERS[order](n), key=cmp_to_key(compare))
    assert n <= comparisons <= 11 * n
