"""Bringing rows with equal labels together, in expected linear time: a hash, then a count."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.tuning import Tuning

_FIRST_SLOTS, _GROWTH = 16, 4
_EMPTY = -1
# 2^64 over the golden ratio. The top bits of its multiples spread evenly (Knuth 1973).
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


def number_rows(words: Array) -> tuple[Indices, Indices]:
    """Number the distinct rows of an integer array as they first appear.

    Returns the first row that has each number, and the number of each row.
    """
    numbers = np.empty(len(words), np.int64)
    table, firsts = np.empty((0, 2), np.int64), np.empty(0, np.int64)
    row = count = 0
    while row < len(words):
        if count == len(firsts):
            larger = np.full((max(_GROWTH * len(table), _FIRST_SLOTS), 2), _EMPTY, np.int64)
            _move_entries(table, larger)
            table, firsts = larger, np.resize(firsts, len(larger) // 2)
        stop = min(row + Tuning.task_rows, len(words))
        row, count = _number_range(words, row, stop, table, firsts, count, numbers)
    return firsts[:count], numbers


@kernel
def _number_range(
    words: Array, start: int, stop: int, table: Array, firsts: Indices, count: int, numbers: Indices
) -> tuple[int, int]:
    """Go on until `firsts` is full. Returns the next row, and the count of distinct ones.

    `table` holds (hash, number) pairs, by linear probing. It is at most half full.
    """
    shift, mask = _shift_for(table), np.uint64(len(table) - 1)
    for row in range(start, stop):
        code = _hash(words, row)
        slot = np.uint64(code) >> shift
        while table[slot, 1] != _EMPTY:
            # The hash of a single word is one-to-one.
            if table[slot, 0] == code and (
                words.shape[1] == 1 or _same(words, row, firsts[table[slot, 1]])
            ):
                break
            slot = (slot + np.uint64(1)) & mask
        if table[slot, 1] == _EMPTY:
            if count == len(firsts):
                return row, count
            table[slot, 0], table[slot, 1], firsts[count] = code, count, row
            count += 1
        numbers[np.uint64(row)] = table[slot, 1]
    return stop, count


@kernel
def _move_entries(table: Array, larger: Array) -> None:
    shift, mask = _shift_for(larger), np.uint64(len(larger) - 1)
    for old in range(len(table)):
        if table[old, 1] != _EMPTY:
            slot = np.uint64(table[old, 0]) >> shift
            while larger[slot, 1] != _EMPTY:
                slot = (slot + np.uint64(1)) & mask
            larger[slot, 0], larger[slot, 1] = table[old, 0], table[old, 1]


@inlined
def _shift_for(table: Array) -> np.uint64:
    """The shift that leaves a slot of a table whose size is a power of two."""
    bits = 1
    while 1 << bits < len(table):
        bits += 1
    return np.uint64(64 - bits)


@inlined
def _hash(words: Array, row: int) -> np.int64:
    code = np.uint64(0)
    for column in range(words.shape[1]):
        code ^= np.uint64(words[np.uint64(row), column])
        code = (code ^ (code >> np.uint64(32))) * _GOLDEN
    return np.int64(code)


@inlined
def _same(words: Array, row: int, other: int) -> bool:
    same = True
    for column in range(words.shape[1]):
        same &= words[np.uint64(row), column] == words[np.uint64(other), column]
    return same


def counting_sort(numbers: Indices, count: int) -> tuple[Indices, Indices | None]:
    """Where each number starts after a stable sort, and the order; None if they are sorted."""
    pieces = range(0, len(numbers), Tuning.task_rows)
    starts = np.zeros(count + 1, np.int64)
    descents = sum(_tally(numbers, at, at + pieces.step, starts[1:]) for at in pieces)
    starts.cumsum(out=starts)
    if descents == 0:
        return starts, None
    order, ends = np.empty(len(numbers), np.int64), starts.copy()
    for at in pieces:
        _deal(numbers, at, at + pieces.step, ends, order)
    return starts, order


@kernel
def _tally(numbers: Indices, start: int, stop: int, sizes: Indices) -> int:
    """Count the numbers of a range. Returns how many are less than the one before."""
    descents, before = 0, numbers[max(start - 1, 0)]
    for row in range(start, min(stop, len(numbers))):
        number = numbers[np.uint64(row)]
        sizes[np.uint64(number)] += 1
        descents += number < before
        before = number
    return descents


@kernel
def _deal(numbers: Indices, start: int, stop: int, ends: Indices, order: Indices) -> None:
    for row in range(start, min(stop, len(numbers))):
        number = np.uint64(numbers[np.uint64(row)])
        order[np.uint64(ends[number])] = row
        ends[number] += 1
