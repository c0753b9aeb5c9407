"""Selection in worst-case linear time (Blum, Floyd, Pratt, Rivest and Tarjan 1973)."""

from bisect import insort
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

Item = TypeVar("Item")

_GROUP = 5


def select(items: Iterable[Item], rank: int, key: Callable[[Item], Any] | None = None) -> Item:
    """`sorted(items, key=key)[rank]`, in O(n) comparisons. Keys need only support `<`.

    >>> select([30, 10, 40, 20], 1), select(["bb", "a", "ccc"], 2, key=len)
    (20, 'ccc')
    """
    pool = list(items)
    if not 0 <= rank < len(pool):
        raise IndexError(f"there is no rank {rank} among {len(pool)} items")
    keys = pool if key is None else [key(item) for item in pool]
    return pool[_position(keys, list(range(len(pool))), rank)]


def median(items: Iterable[Item], key: Callable[[Item], Any] | None = None) -> Item:
    """The middle item, or the lower of the two middle ones.

    >>> median([4, 1, 3, 2])
    2
    """
    pool = list(items)
    return select(pool, (len(pool) - 1) // 2, key)


def _position(keys: list[Any], positions: list[int], rank: int) -> int:
    """Of `positions`, the one whose key has the given rank."""
    while len(positions) > _GROUP:
        # The median of the groups' medians has about 3/10 of the keys on either side.
        groups = (positions[i : i + _GROUP] for i in range(0, len(positions), _GROUP))
        medians = [_in_order(keys, group)[len(group) // 2] for group in groups]
        pivot = keys[_position(keys, medians, len(medians) // 2)]

        smaller: list[int] = []
        equal: list[int] = []
        larger: list[int] = []
        for i in positions:
            (smaller if keys[i] < pivot else larger if pivot < keys[i] else equal).append(i)

        if rank < len(smaller):
            positions = smaller
        elif rank < len(smaller) + len(equal):
            return equal[rank - len(smaller)]
        else:
            positions, rank = larger, rank - len(smaller) - len(equal)
    return _in_order(keys, positions)[rank]


def _in_order(keys: list[Any], group: list[int]) -> list[int]:
    """By binary insertion: 8 comparisons for five. What `sorted` needs depends on the Python."""
    ordered: list[int] = []
    for position in group:
        insort(ordered, position, key=keys.__getitem__)
    return ordered
