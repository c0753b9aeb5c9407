"""The exact side of a point, over the whole range of doubles.

Fine balls decide nearly all that is not zero. The rest is a determinant of integers, once each
axis is divided by the lowest bit on it. That is taken modulo enough primes for Hadamard's bound,
and its sign is read from its digits in their mixed radix (Garner 1959).
"""

import math
from functools import cache

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import decomposed
from exacthull.fast.higher.elimination import FIRST_SUM, SIGN, ball_at, eliminate_finely, new_table
from exacthull.fast.jit import cold, helper, inlined, routine
from exacthull.fast.measures import balls
from exacthull.fast.memory import lowest_bit

# Each prime has more than this many bits, and under one more: two products of residues fit a word.
PRIME_BITS = 30
_WINDOW = 1 << 15  # It holds 1,500 primes. Twelve axes of 2,100 bits need 850.
_NO_BIT = 1 << 20


@cache
def primes() -> Indices:
    """The first above 2^PRIME_BITS."""
    start, is_prime = 1 << PRIME_BITS, np.ones(_WINDOW, np.bool_)
    for divisor in [2, *range(3, math.isqrt(start + _WINDOW) + 1, 2)]:
        is_prime[-start % divisor :: divisor] = False
    return start + np.flatnonzero(is_prime)


@routine
def exact_side(points: Array, corners: Array, point: int, moduli: Indices) -> int:
    """The sign of det(edges, point − first corner), on as many axes as there are corners."""
    cold()
    size = len(corners)
    for corner in corners:
        if is_copy(points, corner, point, size):
            return 0
    table, axes = new_table(size)
    eliminate_finely(
        points, corners.reshape(1, size), np.zeros(1, np.int32), size, table, axes, point
    )
    sign = ball_at(table, SIGN, 0)[0] * balls.sign(ball_at(table, FIRST_SUM, 0))
    return modular_side(points, corners, point, moduli) if np.isnan(sign) else int(sign)


@routine
def modular_side(points: Array, corners: Array, point: int, moduli: Indices) -> int:
    """The same in integers alone."""
    size = len(corners)
    integers = np.empty((size + 1, size, 2), np.int64)
    # The determinant is at most the product of its columns' lengths; with its sign, one more bit.
    bits = 1
    for axis in range(size):
        lowest, highest = _NO_BIT, -_NO_BIT
        for i in range(size + 1):
            odd, power = odd_and_power(points[corners[i] if i < size else point, axis])
            integers[i, axis, 0], integers[i, axis, 1] = odd, power
            if odd != 0:
                lowest, highest = min(lowest, power), max(highest, power + _length(abs(odd)))
        for i in range(size + 1):
            integers[i, axis, 1] = integers[i, axis, 1] - lowest if integers[i, axis, 0] else 0
        # A difference takes a bit, and so does each factor of four in the number of rows.
        bits += max(highest - lowest, 0) + 1 + (_length(size - 1) + 1) // 2
    digits = np.empty(-(-bits // PRIME_BITS), np.int64)
    matrix, sign = np.empty((size + 1, size), np.int64), 0
    for place in range(len(digits)):
        prime = moduli[place]
        top, bottom = _determinant(integers, matrix, prime)
        known, radix = 0, 1
        for earlier in range(place if sign != 0 or top != 0 else 0):
            known = (known + digits[earlier] * radix) % prime
            radix = _modulo(radix * moduli[earlier], prime)
        digit = (top - known * bottom) % prime
        if digit != 0:
            digit = _modulo(digit * _inverse(_modulo(bottom * radix, prime), prime), prime)
            # Digits are balanced about zero, so the last that is not zero outweighs all before it.
            digit = digit - prime if 2 * digit > prime else digit
            sign = 1 if digit > 0 else -1
        digits[place] = digit
    return sign


@inlined
def is_copy(points: Array, a: int, b: int, size: int) -> bool:
    """Whether two points are equal on the first axes."""
    axis = 0
    while axis < size and points[a, axis] == points[b, axis]:
        axis += 1
    return axis == size


@inlined
def odd_and_power(value: float) -> tuple[int, int]:
    """The odd m and the e with value = m·2^e. For zero, m is 0 and e is very large."""
    mantissa, exponent = decomposed(value)
    zeros = lowest_bit(mantissa)
    return (mantissa >> zeros, exponent + zeros) if mantissa != 0 else (0, _NO_BIT)


@helper
def _determinant(integers: Indices, matrix: Indices, prime: int) -> tuple[int, int]:
    """Modulo a prime, as a fraction: rows are multiplied by the pivot, which saves inverting it."""
    size = matrix.shape[1]
    for i in range(size, -1, -1):
        for j in range(size):
            residue, shift = integers[i, j, 0] % prime, integers[i, j, 1]
            while shift > 0:
                residue, shift = _modulo(residue << min(shift, 32), prime), shift - 32
            matrix[i, j] = residue
    for i in range(1, size + 1):
        for j in range(size):
            matrix[i, j] -= matrix[0, j] - (prime if matrix[i, j] < matrix[0, j] else 0)
    rows, top, bottom = matrix[1:], 1, 1
    for i in range(size):
        first = i
        while first < size and rows[first, i] == 0:
            first += 1
        if first == size:
            return 0, 1
        for j in range(i, size):
            rows[i, j], rows[first, j] = rows[first, j], rows[i, j]
        top = _modulo((top if first == i else prime - top) * rows[i, i], prime)
        for row in range(i + 1, size):
            lead, bottom = prime - rows[row, i], _modulo(bottom * rows[i, i], prime)
            for j in range(i + 1, size):
                rows[row, j] = _modulo(rows[i, i] * rows[row, j] + lead * rows[i, j], prime)
    return top, bottom


@helper
def _inverse(value: int, prime: int) -> int:
    """By Fermat's little theorem."""
    result, exponent = 1, prime - 2
    while exponent:
        result = _modulo(result * value, prime) if exponent & 1 else result
        value, exponent = _modulo(value * value, prime), exponent >> 1
    return result


@inlined
def _modulo(value: int, prime: int) -> int:
    """For a value that is not negative, which spares Python's correction of the sign."""
    return np.int64(np.uint64(value) % np.uint64(prime))  # type: ignore[return-value]


@inlined
def _length(value: int) -> int:
    """The number of bits of a whole number under 2^53."""
    return decomposed(float(value))[1] + 53 if value else 0
