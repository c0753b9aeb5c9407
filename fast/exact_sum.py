"""The exact sign of a sum of products of coordinates, over all exponents.

Floating-point expansions fail where a product overflows or underflows. Here a term is a wide
integer and an exponent, and terms are added from the largest down, a window of exponents at a
time, until the rest is too small to matter. One window nearly always holds them all.
"""

from typing import Any, TypeAlias

from exacthull.fast.floats import decomposed
from exacthull.fast.jit import helper, inlined
from exacthull.fast.wide import bit_length, wide, wide_sign

Term: TypeAlias = tuple[Any, int]  # (m, e) stands for m·2^e

# A product of three int64 is at most 2^189, so up to 32 terms sum to less than 2^SUM_BITS.
SUM_BITS = 195
# The running total stays under 2^(SUM_BITS + WINDOW + 1), which a wide integer holds.
WINDOW = 58
_NO_EXPONENT = -(1 << 20)


@inlined
def product(sign: int, a: Any, b: Any) -> Term:
    """sign·a·b for two coordinates, where sign is 1 or -1."""
    mantissa, exponent = decomposed(a)
    return times((wide(sign) * wide(mantissa), exponent), b)


@inlined
def times(term: Term, factor: Any) -> Term:
    """A term multiplied by a coordinate. A term has at most three factors."""
    mantissa, exponent = decomposed(factor)
    return term[0] * wide(mantissa), term[1] + exponent


@helper
def sign_of_sum(terms: tuple[Term, ...]) -> int:
    """1, 0 or -1, for a tuple of at most 32 terms."""
    total = wide(0)  # The terms with exponents from `floor` up sum to total·2^floor.
    floor = -_NO_EXPONENT
    while True:
        top = _NO_EXPONENT
        for mantissa, exponent in terms:
            if top < exponent < floor and wide_sign(mantissa) != 0:
                top = exponent
        sign: int = wide_sign(total)
        # The rest is under 2^(top + SUM_BITS), and cannot outweigh a total at least as large.
        if top == _NO_EXPONENT or (sign != 0 and floor + bit_length(total) > top + SUM_BITS):
            return sign
        bottom = top - WINDOW
        if sign != 0:
            total = total << (floor - bottom)
        for mantissa, exponent in terms:
            if bottom <= exponent <= top:
                total += mantissa << (exponent - bottom)
        floor = bottom
