"""Bringing rows with equal labels together, in expected linear time: a hash, then a count."""

import os

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.memory import prefetch
from exacthull.fast.tuning import PlanarTuning

_FIRST_BITS, _GROWTH_BITS = 4, 2
_EMPTY = -1
_LOOK_AHEAD = 16
# 2^64 over the golden ratio. The top bits of its multiples spread evenly (Knuth 1973).
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


def number_keys(keys: Array) -> tuple[Indices, Indices]:
    """Number the distinct values of an int64 array in the order in which they first appear.

    Returns the first row that has each number, and the number of each row.
    """
    numbers, firsts = np.empty(len(keys), np.int64), np.empty(0, np.int64)
    # No one can choose keys that crowd the table without knowing the salt. No number depends on it.
    row, bits, salt = 0, _FIRST_BITS, int.from_bytes(os.urandom(8), signed=True)
    while row < len(keys):
        table = np.full((1 << bits, 2), _EMPTY, np.int64)
        count, known = len(firsts), keys[firsts]
        room = np.empty(len(table) // 2, np.int64)
        _number_range(known, 0, count, table, bits, salt, room, 0, np.empty(count, np.int64))
        room[:count] = firsts
        while row < len(keys) and count < len(room):
            stop = min(row + PlanarTuning.task_rows, len(keys))
            row, count = _number_range(keys, row, stop, table, bits, salt, room, count, numbers)
        firsts, bits = room[:count], bits + _GROWTH_BITS
    return firsts, numbers


@kernel
def _number_range(
    keys: Array,
    start: int,
    stop: int,
    table: Array,
    bits: int,
    salt: int,
    firsts: Indices,
    count: int,
    numbers: Indices,
) -> tuple[int, int]:
    """Go on until `firsts` is full. Returns the next row, and the count of distinct keys.

    `table` holds 2^bits (key, number) pairs, by linear probing, and gets at most half full.
    """
    shift, mask = np.uint64(64 - bits), np.uint64(len(table) - 1)
    for row in range(start, stop):
        key = keys[np.uint64(row)]
        slot = _mixed(_mixed(np.uint64(key ^ salt))) >> shift
        while table[slot, 1] != _EMPTY and table[slot, 0] != key:
            slot = (slot + np.uint64(1)) & mask
        if table[slot, 1] == _EMPTY:
            if count == len(firsts):
                return row, count
            table[slot, 0], table[slot, 1], firsts[count] = key, count, row
            count += 1
        numbers[np.uint64(row)] = table[slot, 1]
    return stop, count


def number_strings(letters: Array) -> tuple[Indices, Indices] | None:
    """The same for the rows of an unsigned array, by their hashes. None if two hashes collide."""
    hashes = np.empty(len(letters), np.int64)
    pieces = [slice(*ends) for ends in PlanarTuning.stretches(len(letters))]
    for piece in pieces:
        _hash_rows(letters[piece], hashes[piece])
    firsts, numbers = number_keys(hashes)
    distinct = letters.take(firsts, axis=0)
    is_right = all(_match(letters[at], distinct, numbers[at]) for at in pieces)
    return (firsts, numbers) if is_right else None


@kernel
def _hash_rows(letters: Array, hashes: Array) -> None:
    """A sum with a scrambled weight for each column, so that no step waits for the one before."""
    weights, weight = np.empty(letters.shape[1], np.uint64), _GOLDEN
    for column in range(len(weights)):
        weights[column] = weight = _mixed(weight) | np.uint64(1)
    for row in range(len(letters)):
        total = np.uint64(0)
        for column in range(len(weights)):
            total += weights[column] * letters[row, column]
        hashes[row] = total


@kernel
def _match(letters: Array, distinct: Array, numbers: Indices) -> bool:
    differences = 0
    for row in range(len(letters)):
        prefetch(distinct, numbers[min(row + _LOOK_AHEAD, len(letters) - 1)], 0)
        number = np.uint64(numbers[row])
        for column in range(letters.shape[1]):
            differences += letters[row, column] != distinct[number, column]
    return differences == 0


@inlined
def _mixed(word: np.uint64) -> np.uint64:
    return (word ^ (word >> np.uint64(32))) * _GOLDEN


def counting_sort(numbers: Indices, count: int) -> tuple[Indices, Indices | None]:
    """Where each number starts after a stable sort, and the order; None if they are sorted."""
    pieces = PlanarTuning.stretches(len(numbers))
    starts = np.zeros(count + 1, np.int64)
    descents = sum(_tally(numbers, *at, starts[1:]) for at in pieces)
    starts.cumsum(out=starts)
    if descents == 0:
        return starts, None
    order, ends = np.empty(len(numbers), np.int64), starts.copy()
    for at in pieces:
        _deal(numbers, *at, ends, order[:, None])
    return starts, order


@kernel
def _tally(numbers: Indices, start: int, stop: int, sizes: Indices) -> int:
    """Count the numbers of a range. Returns how many are less than the one before."""
    descents, before = 0, numbers[max(start - 1, 0)]
    for row in range(start, stop):
        number = numbers[np.uint64(row)]
        sizes[np.uint64(number)] += 1
        descents += number < before
        before = number
    return descents


@kernel
def _deal(numbers: Indices, start: int, stop: int, ends: Indices, order: Array) -> None:
    for row in range(start, stop):
        coming = numbers[np.uint64(min(row + _LOOK_AHEAD, stop - 1))]
        prefetch(order, ends[np.uint64(coming)], 0)
        number = np.uint64(numbers[np.uint64(row)])
        order[np.uint64(ends[number]), 0] = row
        ends[number] += 1
