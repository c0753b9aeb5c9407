"""The cells beside the coordinates, by which rows are kept and grouped."""

import unicodedata
from collections.abc import Callable, Sequence
from decimal import Decimal, InvalidOperation
from functools import partial
from typing import Any

import numpy as np

from exacthull._files.request import Condition
from exacthull._files.text.lines import require_decoded
from exacthull._files.text.numbers import is_number, plain_number
from exacthull.fast.arrays import Array, Indices

_REMEMBERED = 1 << 20
_TRUTHS = {"true": 1, "false": 0}


def label_text(value: Any) -> str:
    """A group's label. Outer spaces and the two Unicode spellings of an accent make no group."""
    return require_decoded(_text(value), "the label")


class Labels:
    """Numbers the labels 0, 1, 2 and so on, in the order in which they first appear."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._of_cell = _Memo(self._number)

    def numbers(self, cells: Sequence[Any]) -> Indices:
        """The number of each cell's label."""
        return self._of_cell.array(cells, np.int64)

    def texts(self) -> list[str]:
        """The labels so far, by number."""
        return list(self._numbers)

    def _number(self, cell: Any) -> int:
        return self._numbers.setdefault(label_text(cell), len(self._numbers))


class Filter:
    """The conditions, each on the column at a position. Several `=` on one are alternatives."""

    def __init__(self, conditions: Sequence[Condition], columns: Sequence[int]) -> None:
        self._tests = {
            columns.index(column): _Memo(
                partial(
                    _meets, [c for c, i in zip(conditions, columns, strict=True) if i == column]
                )
            )
            for column in columns
        }

    def keeps(self, cells: Sequence[Any]) -> bool:
        """Whether to keep a row, given its cell for each condition."""
        return all(test[cells[i]] for i, test in self._tests.items())

    def kept(self, columns: Sequence[Sequence[Any]], rows: int) -> Array:
        """The same for many rows."""
        kept = np.ones(rows, bool)
        for i, test in self._tests.items():
            kept &= test.array(columns[i], bool)
        return kept


class _Memo(dict[Any, Any]):
    """A function's values for the cells seen lately. Rows are many, and their labels few."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function

    def __missing__(self, cell: Any) -> Any:
        if len(self) >= _REMEMBERED:
            self.clear()
        value = self[cell] = self._function(cell)
        return value

    def array(self, cells: Sequence[Any], dtype: type) -> Array:
        try:
            return np.fromiter(map(self.__getitem__, cells), dtype, len(cells))
        except TypeError:  # Lists and records are no keys.
            return np.fromiter(map(self._function, cells), dtype, len(cells))


def _meets(conditions: Sequence[Condition], cell: Any) -> bool:
    if not all(condition.value.isascii() for condition in conditions):
        require_decoded(_text(cell), "the cell")
    meaning = _meaning(cell)
    wanted = [_meaning(c.value) for c in conditions if c.is_equal]
    unwanted = [_meaning(c.value) for c in conditions if not c.is_equal]
    return (not wanted or meaning in wanted) and meaning not in unwanted


def _meaning(cell: Any) -> Any:
    """Programs spell one flag as 1, 1.0, true or TRUE."""
    text = _text(cell)
    try:
        return Decimal(plain_number(text)) if is_number(text) else _TRUTHS.get(text.lower(), text)
    except InvalidOperation:  # A code such as 1e99999999999999999999.
        return text


def _text(value: Any) -> str:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if value is None or value != value:
        return ""
    if isinstance(value, float) and value.is_integer():  # As integers with gaps often arrive.
        value = int(value)
    text = value.decode(errors="surrogateescape") if isinstance(value, bytes) else str(value)
    return unicodedata.normalize("NFC", text).strip()
