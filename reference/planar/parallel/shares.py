"""Dealing out work."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import TypeVar

Item = TypeVar("Item")


def shares(items: Sequence[Item], parts: int) -> list[Sequence[Item]]:
    """At most `parts` consecutive runs, none empty, whose lengths differ by one at most.

    >>> shares("abcdefg", 3), shares("ab", 3)
    (['ab', 'cd', 'efg'], ['a', 'b'])
    """
    parts = min(parts, len(items))
    cuts = [0, *(len(items) * part // parts for part in range(1, parts + 1))]
    return [items[start:stop] for start, stop in pairwise(cuts)]


def prefixes(
    items: Sequence[Item], combine: Callable[[Item, Item], Item], parts: int
) -> list[Item]:
    """`accumulate` for an associative operation, in two parallel passes over the shares.

    Each share is accumulated by itself, and then combined with the total of those before it.

    >>> prefixes([3, 1, 4, 1, 5], max, 2)
    [3, 3, 4, 4, 5]
    """
    runs = [list(accumulate(share, combine)) for share in shares(items, parts)]
    totals = accumulate((run[-1] for run in runs), combine)
    runs[1:] = [
        [combine(total, item) for item in run] for total, run in zip(totals, runs[1:], strict=False)
    ]
    return [item for run in runs for item in run]
