"""Plain rows of decimal numbers, rounded correctly, several times faster than by `float`.

A long text file costs more to parse than to hull. This reads only the commonest spellings, and
declines the rest, which the caller then reads by slower means.
"""

import math

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, inlined, kernel

_TAB, _LINE_FEED, _SPACE, _QUOTE, _PLUS, _MINUS, _ZERO, _E, _SMALL_E, _TILDE = b'\t\n "+-0Ee~'
_HASH, _PERCENT, _SLASH = b"#%/"
_COPIED = -2
_LONGEST = 64
_ROOM_FOR_A_DIGIT = 10**18  # Below this, one more digit still fits in 64 bits.
_TENS = np.array([float(10**k) for k in range(23)])  # All exact.
_FIVES = np.array([5**k for k in range(26)], np.int64)  # All below 2^59.


@kernel
def read_rows(
    text: Array, delimiter: int, mark: int, quotes: bool, roles: Indices, points: Array, copy: Array
) -> int:
    """Fill `points` from the bytes of as many lines, each ended by a line feed, or return -1.

    `roles` has an entry for each column: the axis that it holds, -1 to pass over it, or -2 to
    append its cells to `copy`, unquoted and each with a line feed. That needs no more room than
    the text, and the length used is returned. A space as the delimiter stands for any run of
    spaces and tabs.
    """
    at = length = 0
    for row in range(len(points)):
        at = _after_padding(text, at, delimiter)
        for column, role in enumerate(roles):
            if column > 0 and delimiter != _SPACE:
                if text[at] != delimiter:
                    return -1
                at = _after_padding(text, at + 1, delimiter)
            start, is_quoted = at, quotes and text[at] == _QUOTE
            if is_quoted:
                if at > 0 and text[at - 1] == _TAB and delimiter != _TAB and delimiter != _SPACE:
                    return -1  # Only spaces may stand before an opening quote.
                at = _after_padding(text, at + 1, _TAB)
            if column == 0 and (
                text[at] in (_HASH, _PERCENT, _SLASH) or (is_quoted and text[at] == _TAB)
            ):
                return -1  # Perhaps a comment.
            if role >= 0:
                value, end = _number(text, at, mark if is_quoted or mark != delimiter else -1)
                if not abs(value) < 2.0**53:  # Declined, or a whole number that was rounded.
                    return -1
                points[row, role] = value
            elif is_quoted:
                end = _closing_quote(text, at, delimiter)
            else:
                end = _after_cell(text, at, delimiter, quotes)
            if role == _COPIED:
                length = _copy_cell(text, at, end, is_quoted, copy, length)
            if is_quoted:
                if text[end] != _QUOTE:
                    return -1
                end += 1
            at = _after_padding(text, end, delimiter)
            is_parted = at > end or text[at] == _LINE_FEED
            if delimiter == _SPACE and (end == start or not is_parted):
                return -1
        while text[at] == delimiter:
            at += 1
        if text[at] != _LINE_FEED:
            return -1
        at += 1
    return length


@inlined
def _after_padding(text: Array, at: int, delimiter: int) -> int:
    while text[at] == _SPACE or (text[at] == _TAB and delimiter != _TAB):
        at += 1
    return at


@inlined
def _after_cell(text: Array, at: int, delimiter: int, quotes: bool) -> int:
    """It stops short at a quote, and at whatever may be some other kind of space."""
    while text[at] != delimiter and text[at] != _LINE_FEED and not (quotes and text[at] == _QUOTE):
        if delimiter == _SPACE and not _SPACE < text[at] <= _TILDE:
            break
        at += 1
    return at


@inlined
def _closing_quote(text: Array, at: int, delimiter: int) -> int:
    """It stops short at the end of the line, and at spaces that the caller would run together."""
    while text[at] != _LINE_FEED:
        if text[at] == _QUOTE:
            if text[at + 1] != _QUOTE:
                break
            at += 1
        elif delimiter == _SPACE and (
            not _SPACE <= text[at] <= _TILDE or text[at] == text[at + 1] == _SPACE
        ):
            break
        at += 1
    return at


@inlined
def _copy_cell(text: Array, at: int, end: int, is_quoted: bool, copy: Array, length: int) -> int:
    while at < end:
        copy[length] = text[at]
        length += 1
        at += 2 if is_quoted and text[at] == _QUOTE else 1
    copy[length] = _LINE_FEED
    return length + 1


@inlined
def _number(text: Array, start: int, mark: int) -> tuple[float, int]:
    """The number that begins at `start`, or NaN, and where it ends."""
    sign, first = _sign(text, start)
    digits, at = _digits(text, first, np.uint64(0))
    places = 0
    if text[at] == mark and _is_digit(text[at + 1]):
        digits, end = _digits(text, at + 1, digits)
        places, at = end - at - 1, end
    if at == first or at - first > _LONGEST:
        return math.nan, at
    if text[at] == _E or text[at] == _SMALL_E:
        direction, first = _sign(text, at + 1)
        exponent, at = _digits(text, first, np.uint64(0))
        if not 1 <= at - first <= 3:
            return math.nan, at
        places -= direction * int(np.int64(exponent))
    return sign * _nearest_float(digits, places), at


@inlined
def _sign(text: Array, at: int) -> tuple[int, int]:
    return -1 if text[at] == _MINUS else 1, at + (text[at] == _MINUS or text[at] == _PLUS)


@inlined
def _digits(text: Array, at: int, value: np.uint64) -> tuple[np.uint64, int]:
    """Append digits to a value. One that does not fit stays unread, which declines the row."""
    while _is_digit(text[at]) and value < np.uint64(_ROOM_FOR_A_DIGIT):
        value = value * np.uint64(10) + np.uint64(text[at] - _ZERO)
        at += 1
    return value, at


@inlined
def _is_digit(byte: int) -> bool:
    return _ZERO <= byte <= _ZERO + 9


@helper
def _nearest_float(digits: np.uint64, places: int) -> float:
    """The float nearest to digits / 10^places, ties to even, or NaN where that is not sure."""
    if digits == 0:
        return 0.0
    if digits <= np.uint64(2**53) and abs(places) < len(_TENS):
        # Both operands are exact, so there is one rounding (Clinger 1990).
        return float(digits / _TENS[places] if places >= 0 else digits * _TENS[-places])
    if not 0 <= places < len(_FIVES):
        return math.nan

    # Up to a power of two, the value is digits / 5^places. Its quotient in floats has three
    # roundings, so `mantissa` is off by less than 4.
    divisor = _FIVES[places]
    fraction, exponent = math.frexp(float(digits) / float(divisor))
    mantissa, shift = int(fraction * 2.0**53), 53 - exponent
    if shift < 0:  # The quotient is past 2^53, so the divisor is below 2^11.
        divisor <<= -shift
    dividend = digits << np.uint64(max(shift, 0)) if shift < 64 else np.uint64(0)
    # Both terms may wrap round, but their difference is below 4 · 2^59, so it comes out exact.
    remainder = np.int64(dividend - np.uint64(mantissa) * np.uint64(divisor))
    while 2 * remainder > divisor or (2 * remainder == divisor and mantissa % 2):
        mantissa, remainder = mantissa + 1, remainder - divisor
    while 2 * remainder < -divisor or (2 * remainder == -divisor and mantissa % 2):
        mantissa, remainder = mantissa - 1, remainder + divisor
    if mantissa - (remainder < 0) < 2**52 or mantissa > 2**53:
        return math.nan  # Across a power of two, floats are spaced otherwise.
    return math.ldexp(float(mantissa), -shift - places)
