"""Four ways to partition in place around an apex (Magnusson and Amirell Eklöf 2023, §4.1).

Each is given a range, the index of the apex in it, and the two new edges. It leaves

    | seen by first | ... | apex | seen by second | ... |

and returns for each edge the range that it sees and, with merged tests, its apex. The loops move
every point and let the test advance an index, which spares a branch that no one can predict.
"""

from typing import TypeAlias

from exacthull.fast.jit import helper, inlined
from exacthull.fast.planar.quickhull.edge import NO_LEADER, Edge, weigh
from exacthull.fast.planar.records import Records, load, store
from exacthull.fast.planar.steps import swap
from exacthull.fast.predicates import precedes

TWO_PASSES, BY_COORDINATE, SINGLE_SCAN, PRESORTED = range(4)
STRATEGIES = {"i": TWO_PASSES, "ii": BY_COORDINATE, "iii": SINGLE_SCAN, "iv": PRESORTED}

Span: TypeAlias = tuple[int, int, int]  # low, high, and the apex or UNKNOWN


@inlined
def partition(
    records: Records, span: Span, first: Edge, second: Edge, strategy: int, merged: bool
) -> tuple[Span, Span]:
    """Partition by any strategy. With iv the range is sorted, so the apex parts it already."""
    low, high, apex = span
    if strategy != PRESORTED:
        swap(records, apex, high - 1)
    if strategy == SINGLE_SCAN:
        return _single_scan(records, low, high - 1, first, second, merged)
    if strategy == TWO_PASSES:
        before = _extract(records, low, high - 1, first, merged, True)
        apex = before[1]
        swap(records, apex, high - 1)
    else:
        if strategy == BY_COORDINATE:
            apex = _part_by_coordinate(records, low, high - 1)
        before = _extract(records, low, apex, first, merged, False)
    return before, _extract(records, apex + 1, high, second, merged, False)


@helper
def _extract(
    records: Records, low: int, high: int, edge: Edge, merged: bool, keeps_rest: bool
) -> Span:
    """Move the points that an edge sees to the front. They keep their order."""
    stop, leader = low, NO_LEADER
    for index in range(low, high):
        point = load(records, index)
        seen, leader = weigh(records, edge, point, stop, leader, merged)
        if keeps_rest:
            store(records, index, load(records, stop))
        store(records, stop, point)
        stop += seen
    return low, stop, leader[0]


@helper
def _part_by_coordinate(records: Records, low: int, last: int) -> int:
    """Put the apex, which is last, after the points that precede it. Returns its place."""
    stop, apex = low, load(records, last)
    for index in range(low, last):
        earlier = precedes(load(records, index), apex)
        swap(records, index, stop)
        stop += earlier
    swap(records, last, stop)
    return stop


@helper
def _single_scan(
    records: Records, low: int, last: int, first: Edge, second: Edge, merged: bool
) -> tuple[Span, Span]:
    """Grow both runs from the front. The second makes room by moving its head to its tail."""
    head = tail = low
    first_leader = second_leader = NO_LEADER
    for index in range(low, last):
        point = load(records, index)
        in_first, first_leader = weigh(records, first, point, head, first_leader, merged)
        in_second, second_leader = weigh(records, second, point, tail, second_leader, merged)
        store(records, tail, load(records, head))
        store(records, tail - in_first * (tail - head), point)
        if merged and second_leader[0] == head and in_first:
            second_leader = tail, second_leader[1]
        head += in_first
        tail += in_first | in_second
    store(records, tail, load(records, head))
    store(records, head, first[1])
    second_apex = tail if second_leader[0] == head else second_leader[0]
    return (low, head, first_leader[0]), (head + 1, tail + 1, second_apex)
