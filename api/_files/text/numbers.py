"""What a number in a text means, and how to write one so that it means the same again."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import MAX_PREC, Context, Decimal
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

# The exact value of a float takes up to 1,074 decimals.
DIGIT_LIMIT = 2_000
EXPONENT_LIMIT = 2_000
FLOATS_SKIP_INTEGERS_FROM = 2**53

_NUMBER = re.compile(
    r"[-+\N{MINUS SIGN}]?(?=[.,]?\d)\d*"
    r"(?:(?P<mark>\.|,(?=\d))(?P<decimals>\d*))?(?:[eE](?P<exponent>[-+]?\d+))?",
    re.ASCII,
)
_MAY_BE_THOUSANDS = re.compile(r"[-+\N{MINUS SIGN}]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[-+\N{MINUS SIGN}]?\d{1,3}([.,'\u2019\s]\d{3})+([.,]\d+)?")
_MISSING = re.compile(r"|[-.?]|na|n/a|nan|null|none|#[a-z/0]{3,}[!?]|#n/a", re.IGNORECASE)
_PLAIN = re.compile(r"[-+.0-9eE]*")
_MARK_NAMES = {".": "point", ",": "comma"}


class NotANumber(InputError):
    """A cell that holds no number. Only such a cell may be skipped: any other holds a point."""


def is_number(cell: str) -> bool:
    """Whether a stripped cell is a number, with either decimal mark."""
    return _NUMBER.fullmatch(cell) is not None


def looks_numeric(cell: str) -> bool:
    """Whether a stripped cell is meant as a number, if only with thousands separators."""
    return is_number(cell) or _GROUPED.fullmatch(cell) is not None


def may_be_thousands(cell: str) -> bool:
    """Whether the one mark in a number could as well group thousands."""
    return _MAY_BE_THOUSANDS.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    """Whether a stripped cell is one of the usual ways to say that there is no value."""
    return _MISSING.fullmatch(cell) is not None


def are_numbers(cells: Iterable[str]) -> bool:
    """Mostly numbers: a bad cell must be reported, and must not change the choice of columns."""
    present = [cell.strip("()[]") for cell in cells if not is_missing(cell)]
    return bool(present) and 2 * sum(map(looks_numeric, present)) >= len(present)


def decimal_mark(cells: Iterable[str], delimiter: str) -> str:
    """The mark that a sample of cells uses. Refuses if it might group thousands instead."""
    numbers = list(filter(is_number, cells))
    mark = max(".,", key=lambda mark: sum(mark in cell for cell in numbers))
    marked = [cell for cell in numbers if mark in cell]
    plain = [cell for cell in numbers if mark not in cell]
    # Where semicolons part the cells, 1.250 beside 980 is how a spreadsheet shows 1250.
    is_suspect = mark == "," or (delimiter == ";" and 0 < max(map(_size, plain), default=0) < 1000)
    if is_suspect and marked and all(map(may_be_thousands, marked)):
        raise InputError(
            f"the {_MARK_NAMES[mark]} in {marked[0]!r} may mark decimals or thousands; "
            f"pass --decimal {_MARK_NAMES[mark]}, or save the file without thousands separators"
        )
    return mark


def _size(cell: str) -> float:
    return abs(float(plain_number(cell)))


def plain_number(cell: str) -> str:
    """A number as Python spells it."""
    return cell.replace(",", ".").replace("\N{MINUS SIGN}", "-")


def read_number(cell: str, exact: bool = False, mark: str = ".") -> float | int | Decimal:
    """The nearest float, or with `exact` the number as typed. Whole numbers are never rounded.

    >>> read_number("0.1"), read_number("0,1", True, ","), read_number("9007199254740993")
    (0.1, Decimal('0.1'), 9007199254740993)
    """
    match = _NUMBER.fullmatch(cell)
    if match is None:
        if _GROUPED.fullmatch(cell):
            raise InputError(f"{cell[:40]!r} has thousands separators; save the file without them")
        if is_missing(cell):
            raise NotANumber(f"the coordinate is missing ({cell})" if cell else "the cell is empty")
        raise NotANumber(f"{cell[:40]!r} is not a finite number")
    if match["mark"] not in (None, mark):
        raise InputError(
            f"{cell[:40]!r} has a {_MARK_NAMES[match['mark']]}, but the decimal mark is taken "
            f"to be a {_MARK_NAMES[mark]}; see --decimal"
        )
    if len(cell) > DIGIT_LIMIT:
        raise InputError(f"a number is longer than the limit of {DIGIT_LIMIT:,} characters")
    plain = plain_number(cell)
    if exact:
        if abs(int(match["exponent"] or 0)) > EXPONENT_LIMIT:
            raise InputError(f"{cell[:40]!r} has an exponent beyond the limit of ±{EXPONENT_LIMIT}")
        return Decimal(plain)
    value = float(plain)
    if abs(value) >= FLOATS_SKIP_INTEGERS_FROM:
        if not match["exponent"] and not (match["decimals"] or "").strip("0"):
            return int(plain.partition(".")[0])
        if math.isinf(value):
            raise InputError(f"{cell[:40]!r} is too large for a float; --exact reads it as typed")
    return value


def plain_floats(columns: Sequence[Sequence[str]]) -> Array | None:
    """What `read_number` gives for each cell, if all are plain numbers of a modest size."""
    for cells in columns:
        if not _PLAIN.fullmatch("".join(cells)) or max(map(len, cells), default=0) > DIGIT_LIMIT:
            return None
    try:
        floats = np.array([np.fromiter(map(float, cells), float, len(cells)) for cells in columns])
    except ValueError:
        return None
    return floats if (np.abs(floats) < FLOATS_SKIP_INTEGERS_FROM).all() else None


def number_text(value: Any) -> str:
    """Digits that read back to the same number, and are valid in JSON and WKT too.

    >>> [number_text(value) for value in (3.0, 0.1, 1e300, 2**64, Decimal("1.50"))]
    ['3', '0.1', '1e+300', '18446744073709551616', '1.50']
    """
    if isinstance(value, float):
        small_integer = abs(value) < FLOATS_SKIP_INTEGERS_FROM and value.is_integer()
        return str(int(value)) if small_integer else repr(float(value))
    if isinstance(value, int | Decimal):
        return str(Decimal(value))  # An int's own str() refuses past 4,300 digits.
    # A long double. Its denominator is a power of two, so its decimals come to an end.
    numerator, denominator = value.as_integer_ratio()
    places = denominator.bit_length() - 1
    return str(Decimal(numerator * 5**places).scaleb(-places, Context(MAX_PREC)))
