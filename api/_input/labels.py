"""From labels of any type to the numbers 0, 1, 2 and so on, in order of first appearance."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from itertools import count
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from exacthull._input.tables import column_values, columns_of, is_masked
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.errors import InputError

# For a column, the first row of each label and each row's number; or None, to leave it to a dict.
# It may tell objects apart by their identity.
Shortcut: TypeAlias = Callable[[Array], tuple[Indices, Indices] | None]


class Numbering(NamedTuple):
    """Row i bears the label `labels[numbers[i]]`."""

    labels: Array
    numbers: Indices


def number_labels(labels: Any, shortcut: Shortcut) -> Numbering:
    """Number a user's labels. Two are the same where they would be one key of a dict."""
    columns = _label_columns(labels)
    numberings = [_number_column(column, shortcut) for column in columns]
    missing = [
        int(np.argmax(numbers == is_missing.argmax()))
        for distinct, numbers in numberings
        if (is_missing := _are_missing(distinct)).any()
    ]
    if missing:
        raise InputError(
            f"row {min(missing)}: the label is missing; drop such rows, or give them a label"
        )
    return numberings[0] if len(columns) == 1 else _combined(numberings, shortcut)


def keys_of(labels: Array) -> list[Any]:
    """Labels as Python values. Dates stay numpy's, as `tolist` would turn some into ints."""
    return list(labels) if labels.dtype.kind in "mM" else labels.tolist()


def joined_labels(parts: list[Array]) -> Array:
    """Arrays of labels end to end. numpy's promotion could make unequal labels equal."""
    if len({part.dtype for part in parts}) == 1:
        return np.concatenate(parts)
    return _objects(label for part in parts for label in keys_of(part))


def wrong_label_count(points: int, labels: int) -> InputError:
    """The error for too few or too many labels."""
    return InputError(f"expected a label for each of the {points} points, got {labels}")


def _label_columns(labels: Any) -> list[Any]:
    if isinstance(labels, str | bytes | Mapping | Set) or not isinstance(labels, Iterable):
        raise InputError(f"expected a label for each point, got {type(labels).__name__}")
    columns = columns_of(labels)
    if columns is None and getattr(labels, "ndim", 1) != 1:
        labels = np.asanyarray(labels)
    if columns is None and isinstance(labels, np.ndarray):
        if labels.dtype.names:
            columns = [labels[name] for name in labels.dtype.names]
        elif labels.ndim != 1:
            columns = list(labels.T) if labels.ndim == 2 else []
    if columns is not None and not columns:
        raise InputError(f"expected a label for each point, got shape {np.shape(labels)}")
    return columns or [labels]


def _number_column(column: Any, shortcut: Shortcut) -> Numbering:
    if hasattr(column, "factorize") and not _holds_plain_values(column):  # pandas
        numbers, distinct = column.factorize(use_na_sentinel=False)
        return Numbering(_objects(distinct.tolist()), numbers.astype(np.int64, copy=False))
    if hasattr(column, "replace_strict") and not column.dtype.is_numeric():  # polars
        if column.dtype.is_nested() or column.dtype.is_object():
            return _number_values(column.to_list())
        distinct = column.unique(maintain_order=True)
        numbers = column.replace_strict(distinct, np.arange(len(distinct))).to_numpy()
        return Numbering(_objects(distinct.to_list()), numbers.astype(np.int64))
    if isinstance(column, np.ndarray) and is_masked(column):
        return _number_values(column.tolist())
    if hasattr(column, "__array__"):
        return _number_array(column_values(column), shortcut)
    return _number_array(_objects(column), shortcut)


def _holds_plain_values(column: Any) -> bool:
    return isinstance(column.dtype, np.dtype) and column.dtype.kind not in "mM"


def _number_array(column: Array, shortcut: Shortcut) -> Numbering:
    if (found := shortcut(column)) is not None:
        firsts, numbers = found
        if column.dtype != object:
            return Numbering(column[firsts], numbers)
        distinct, merged = _number_values(column[firsts].tolist(), firsts)
        return Numbering(distinct, numbers if len(distinct) == len(firsts) else merged[numbers])
    if column.dtype.kind in "biuf":  # Sorted, as numbers can be chosen to collide in a dict.
        _, firsts, numbers = np.unique(column, return_index=True, return_inverse=True)
        return Numbering(column[np.sort(firsts)], firsts.argsort().argsort()[numbers])
    distinct, numbers = _number_values(keys_of(column))
    return Numbering(distinct.astype(column.dtype), numbers)


def _number_values(values: list[Any], rows: Indices | None = None) -> Numbering:
    """Number by a dict. `rows` says where the values stood, if they are only some of them."""
    seen: dict[Any, int] = defaultdict(count().__next__)
    remaining = iter(values)
    try:
        numbers = np.fromiter(map(seen.__getitem__, remaining), np.int64, len(values))
    except TypeError as cause:
        index = len(values) - sum(1 for _ in remaining) - 1
        row = index if rows is None else rows[index]
        raise InputError(f"row {row}: a label must be hashable; {cause}") from None
    return Numbering(_objects(seen), numbers)


def _combined(columns: list[Numbering], shortcut: Shortcut) -> Numbering:
    """Several columns as one, of tuples."""
    numbers = columns[0].numbers
    for column in columns[1:]:
        _, numbers = _number_array(numbers * len(column.labels) + column.numbers, shortcut)
    firsts = np.flatnonzero(np.diff(np.maximum.accumulate(numbers), prepend=-1))
    parts = (keys_of(column.labels[column.numbers[firsts]]) for column in columns)
    return Numbering(_objects(zip(*parts, strict=True)), numbers)


def _objects(values: Iterable[Any]) -> Array:
    return np.fromiter(values, object)  # np.array would unpack tuples.


def _are_missing(labels: Array) -> Array:
    if labels.dtype.kind not in "OT":
        return np.not_equal(labels, labels)
    values = labels.tolist()
    if set(map(type, values)) <= {str, int}:
        return np.zeros(len(values), bool)
    return np.fromiter(map(_is_missing, values), bool, len(values))


def _is_missing(label: Any) -> bool:
    if isinstance(label, tuple):
        return any(map(_is_missing, label))
    return label is None or type(label).__name__ == "NAType" or bool(label != label)
