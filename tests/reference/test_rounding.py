"""Roots are rounded once. The judge is decimal arithmetic to 3,000 places."""

from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull.reference.rounding import over_root, sum_of_roots

SCALES = st.sampled_from([1, 2**70, 2**1070, 10**400])
POSITIVE = st.builds(Fraction, st.integers(1, 10**40), st.integers(1, 10**6) | SCALES)


def decimal(number):
    return Decimal(number.numerator) / number.denominator


@given(st.lists(POSITIVE, min_size=1, max_size=5), SCALES, st.sampled_from([-1, 0, 1, 10**330]))
def test_against_decimals(squares, divisor, factor):
    with localcontext(prec=3000):
        assert sum_of_roots(squares, divisor) == float(
            sum(decimal(s).sqrt() for s in squares) / divisor
        )
        value = factor * squares[-1]
        assert over_root(value, squares[0]) == float(decimal(value) / decimal(squares[0]).sqrt())


@pytest.mark.parametrize(("odd", "nearest"), [(1, 0), (3, 4)])
def test_a_tie_goes_to_the_even_and_a_hair_decides(odd, nearest):
    tie = 2**53 + odd
    thirds = [Fraction(tie, 3) ** 2, Fraction(2 * tie, 3) ** 2]
    assert sum_of_roots(thirds, 1) == over_root(3 * tie, 9) == 2**53 + nearest
    assert sum_of_roots([*thirds, Fraction(2, 10**200)], 1) == tie + 1
    assert over_root(tie, 1 + Fraction(1, 10**200)) == tie - 1
