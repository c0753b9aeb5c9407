"""All the geometry of Quickhull: which points lie beyond an edge, and which is the farthest."""

from typing import TypeAlias

from exacthull.fast.jit import helper, inlined
from exacthull.fast.planar.records import Record, Records, load
from exacthull.fast.planar.steps import comes_first, sees
from exacthull.fast.predicates import cross_estimate, cross_sign

Edge: TypeAlias = tuple[Record, Record]

# Where the farthest point so far is, and a number that its height is not under.
Leader: TypeAlias = tuple[int, float]

UNKNOWN = -1
NO_LEADER = (UNKNOWN, 0.0)


@inlined
def outranks(edge: Edge, apex: Record, rival: Record) -> bool:
    """Whether `rival` is the farther beyond the edge. Of equally far points the first is taken."""
    side = cross_sign(edge[0], edge[1], apex, rival)
    return side < 0 or (side == 0 and comes_first(rival, apex))


@helper
def farthest(records: Records, low: int, high: int, edge: Edge) -> int:
    """Where the apex of a non-empty range is."""
    best, apex = low, load(records, low)
    for index in range(low + 1, high):
        rival = load(records, index)
        if outranks(edge, apex, rival):
            best, apex = index, rival
    return best


@inlined
def weigh(
    records: Records, edge: Edge, point: Record, place: int, leader: Leader, merged: bool
) -> tuple[bool, Leader]:
    """Whether the edge sees a point, which is then put at `place`; and the new leader.

    With `merged` tests, the one determinant also shows nearly every point to be no rival. Its
    true value is within 1¼ bounds of the estimate, the quarter being the last subtraction's.
    Twice the bound covers that and the rounding of the sums here. A NaN rules nothing out.
    """
    start, end = edge
    height, bound = cross_estimate(start, point, start, end)
    seen = height > 0 if abs(height) > bound else sees(start, end, point)
    best, least = leader
    contends = merged and not height + 2 * bound < least
    if contends and seen and (best == UNKNOWN or outranks(edge, load(records, best), point)):
        leader = place, height - 2 * bound
    return seen, leader
