"""From a user's numbers to the exact points that the algorithms see.

Every coordinate is a rational. Multiplying all of them by one positive number changes no
predicate, so they are scaled to integers once, and the algorithms run on Python's ints.
"""

import math
import operator
from collections.abc import Iterable, Mapping, Sequence, Set
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any, TypeAlias

from exacthull.reference.errors import InputError
from exacthull.reference.float_mode import in_standard_mode

Number: TypeAlias = int | Fraction
Point: TypeAlias = tuple[Number, ...]
Rows: TypeAlias = Iterable[Iterable[Any]]

# Floats and decimals share a denominator for free. Unrelated fractions do not: theirs grows
# with every point, and once it is this much longer than the longest they stay fractions.
_SCALE_SLACK_BITS = 4096

WIDTHS = range(2, 13)  # How many coordinates a point may have.
TRANSPOSED = "the input looks transposed: pass one point a row, as in points.T"

# Decimal("1e999999999") takes a few bytes to write and minutes to expand.
DECIMAL_EXPONENT_LIMIT = 100_000


def exact_ratio(value: Any) -> tuple[int, int]:
    """The numerator and denominator of a number. Raises InputError for anything else.

    >>> exact_ratio(0.1), exact_ratio(Decimal("0.1"))
    ((3602879701896397, 36028797018963968), (1, 10))
    """
    if isinstance(value, Decimal) and value and abs(value.adjusted()) > DECIMAL_EXPONENT_LIMIT:
        raise InputError(f"{value:.3e} has an exponent beyond ±{DECIMAL_EXPONENT_LIMIT}")
    try:
        numerator, denominator = value.as_integer_ratio()
    except OverflowError:
        raise InputError("infinity is not a coordinate") from None
    except ValueError:
        raise InputError("NaN is not a coordinate") from None
    except AttributeError:
        try:
            numerator, denominator = map(operator.index, (value.numerator, value.denominator))
        except (AttributeError, TypeError):
            raise InputError(_not_a_number(value)) from None
    return numerator, denominator


@in_standard_mode
def exact_number(value: Any) -> Number:
    """The exact value of a number: an int where it is whole."""
    numerator, denominator = exact_ratio(value)
    return numerator if denominator == 1 else Fraction(numerator, denominator)


@in_standard_mode
def scaled_points(points: Rows, width: int | None = None) -> tuple[list[Point], int]:
    """The points multiplied by a common positive scale, and that scale.

    Each row must hold `width` numbers; without a width, the first row chooses.

    >>> scaled_points([(0.5, 1), (Fraction(1, 3), 2)])
    ([(3, 6), (2, 12)], 6)
    """
    rows = as_rows(points)
    width = width or width_of(rows)
    ratios = exact_ratios(rows, width)
    values: list[Number]
    scale = _common_multiple({denominator for _, denominator in ratios})
    if scale is None:
        scale, values = 1, [Fraction(*ratio) for ratio in ratios]
    else:
        values = [numerator * (scale // denominator) for numerator, denominator in ratios]
    return list(zip(*(values[axis::width] for axis in range(width)), strict=True)), scale


def exact_ratios(rows: Sequence[Sequence[Any]], width: int) -> list[tuple[int, int]]:
    """`exact_ratio` of all the numbers, row by row. An InputError names the first bad row."""
    values = list(chain.from_iterable(rows))
    if set(map(len, rows)) <= {width} and set(map(type, values)) <= {int, float, Fraction}:
        with suppress(OverflowError, ValueError):  # The loop below finds the row.
            return [value.as_integer_ratio() for value in values]
    ratios: list[tuple[int, int]] = []
    for number, row in enumerate(rows):
        if len(row) != width:
            raise wrong_width(number, len(row), width, len(rows))
        try:
            ratios += map(exact_ratio, row)
        except InputError as cause:
            raise InputError(f"row {number}: {cause}") from None
    return ratios


def lowest_rows(points: Sequence[Point]) -> dict[Point, int]:
    """Each distinct point with the lowest row that holds it, in the input's order."""
    rows: dict[Point, int] = {}
    for row, point in enumerate(points):
        rows.setdefault(point, row)
    return rows


def as_rows(points: Any) -> list[Sequence[Any]]:
    """Any iterable of points as a list of sequences. The numbers are not looked at."""
    if hasattr(points, "tolist"):
        points = points.tolist()
    # A dataframe would yield its columns.
    is_table = isinstance(points, Mapping) or hasattr(points, "columns")
    if is_table or isinstance(points, str | bytes) or not isinstance(points, Iterable):
        raise InputError(f"expected a sequence of points, got {type(points).__name__}")
    if type(points) is list and set(map(type, points)) <= {tuple, list}:
        return points
    return [
        row if type(row) in (tuple, list) else _as_row(row, number)
        for number, row in enumerate(points)
    ]


def width_of(rows: Sequence[Sequence[Any]]) -> int:
    """The number of coordinates, by the first row. No rows count as planar."""
    return checked_width(len(rows), len(rows[0]), None) if rows else 2


def checked_width(row_count: int, found: int, expected: int | None) -> int:
    """A table's width. Unless that was expected, more than 3 need more rows than that."""
    if found == expected or (not expected and found in WIDTHS and (found < 4 or found < row_count)):
        return found
    raise wrong_width(0, found, expected, row_count)


def wrong_width(row: int, found: int, expected: int | None, row_count: int) -> InputError:
    """The error for a row of the wrong length."""
    message = f"row {row}: expected {expected or '2 or 3'} coordinates, found {found}"
    if not expected and found in WIDTHS:
        return InputError(f"{message}; {TRANSPOSED}, or pass ndim={found} if it is meant")
    if row == 0 and found > row_count and row_count in ((expected,) if expected else WIDTHS):
        return InputError(f"{message}; {TRANSPOSED}")
    is_too_wide = not expected and found > WIDTHS[-1]
    return InputError(f"{message}; hulls go up to {WIDTHS[-1]}" if is_too_wide else message)


def _as_row(row: Any, number: int) -> Sequence[Any]:
    if not isinstance(row, str | bytes | Mapping | Set):
        try:
            return tuple(row)
        except TypeError:
            pass
    raise InputError(f"row {number}: expected a point such as (x, y), got {row!r:.40}")


def is_missing(value: Any) -> bool:
    """Whether a value is None, or pandas' or numpy's like of it. Neither need be imported."""
    return value is None or type(value).__name__ in ("NAType", "MaskedConstant")


def _not_a_number(value: Any) -> str:
    if is_missing(value):
        return "a coordinate is missing"
    return f"{value!r:.40} is not a real number"


def _common_multiple(denominators: set[int]) -> int | None:
    longest = max(denominators, default=1).bit_length()
    multiple = 1
    for denominator in denominators:
        multiple = math.lcm(multiple, denominator)
        if multiple.bit_length() > longest + _SCALE_SLACK_BITS:
            return None
    return multiple
