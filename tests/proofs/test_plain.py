"""A kernel that is run as plain Python computes what the compiled one does."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import generate
from exacthull.fast.floats import decomposed, difference, fma, two_sum
from exacthull.fast.jit import kernel
from exacthull.fast.spatial.auto.engine import sieve_for
from exacthull.fast.spatial.auto.sift import sift
from exacthull.fast.spatial.intrinsics import LANES, compare_dots
from exacthull.proofs.bounds.kernels.plain import at_the_brink, plain
from exacthull.proofs.bounds.kernels.vectors import interpreted
from exacthull.proofs.claims import Refuted

finite = st.floats(allow_nan=False, allow_infinity=False)


@kernel
def primitives(a, b, c):
    return fma(a, b, c), difference(a, b), decomposed(a)


@kernel
def compared(vectors, point, bound):
    return compare_dots(vectors, 1, point, bound)


@given(finite, finite, finite)
def test_the_primitives(a, b, c):
    assert plain(primitives)(a, b, c) == primitives(a, b, c)


@given(st.floats(-1e300, 1e300), st.floats(-1e300, 1e300))
def test_a_two_sum_loses_nothing(a, b):
    assert sum(map(Fraction, plain(two_sum)(a, b))) == Fraction(a) + Fraction(b)


def test_the_vector_instructions():
    for vectors in np.random.default_rng(0).normal(size=(20, 2, 3, LANES)):
        point = tuple(vectors[0, :, 0])
        assert interpreted(compare_dots)(vectors, 1, point, 0.5) == compared(vectors, point, 0.5)


def test_a_whole_pass_of_the_spatial_sieve():
    points = generate("ball", 2000)
    sieve = sieve_for(points, 300)
    _, rows = sift(points, 0, 500, sieve)
    assert 0 < len(rows) < 400
    assert np.array_equal(plain(sift)(points, 0, 500, sieve)[1], rows)


def test_the_brink_is_where_a_guard_begins_to_refuse():
    assert 2.99 < at_the_brink(lambda x: x if x <= 3 else None, 1, 10) <= 3
    assert at_the_brink(lambda x: x, 1, 10) == 10
    with pytest.raises(Refuted, match="refuse everything"):
        at_the_brink(lambda x: None, 1, 10)
