"""Four ways to partition in place around an apex (Magnusson and Amirell Eklöf 2023, §4.1).

Each is given a span of the array, the index of the apex in it, and the two new edges. It returns
the spans of the points that each edge sees, and leaves the apex just before the second:

    | seen by first | ... | apex | seen by second | ... |
"""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.quickhull.edge import Edge

Spans: TypeAlias = tuple[range, range]
Strategy: TypeAlias = Callable[[list[Point], range, int, Edge, Edge], Spans]


def two_passes(array: list[Point], span: range, apex: int, first: Edge, second: Edge) -> Spans:
    """Strategy i: extract what the first edge sees, then from the rest what the second sees."""
    swap(array, apex, span[-1])
    before = extract(array, span[:-1], first.sees)
    swap(array, span[-1], before.stop)
    return before, extract(array, range(before.stop + 1, span.stop), second.sees)


def by_coordinate(array: list[Point], span: range, apex: int, first: Edge, second: Edge) -> Spans:
    """Strategy ii: partition by x first, so that each point is tested against one edge only."""
    swap(array, apex, span[-1])
    rightwards = first.start < first.end
    earlier = extract(array, span[:-1], lambda point: (point < first.end) == rightwards)
    swap(array, span[-1], earlier.stop)
    return presorted(array, span, earlier.stop, first, second)


def single_scan(array: list[Point], span: range, apex: int, first: Edge, second: Edge) -> Spans:
    """Strategy iii: in one pass, swap points to the front or to the back, or leave them."""
    swap(array, apex, span[-1])
    front, back = span.start, span[-1]
    i = front
    while i < back:
        if first.sees(array[i]):
            swap(array, i, front)
            front, i = front + 1, i + 1
        elif second.sees(array[i]):
            back -= 1
            swap(array, i, back)
        else:
            i += 1
    swap(array, span[-1], back)
    return range(span.start, front), range(back + 1, span.stop)


def presorted(array: list[Point], span: range, apex: int, first: Edge, second: Edge) -> Spans:
    """Strategy iv: the span is sorted along the edge, so the apex parts it already."""
    before = extract(array, range(span.start, apex), first.sees)
    return before, extract(array, range(apex + 1, span.stop), second.sees)


STRATEGIES: Mapping[str, Strategy] = {
    "i": two_passes,
    "ii": by_coordinate,
    "iii": single_scan,
    "iv": presorted,
}


def extract(array: list[Point], span: range, test: Callable[[Point], bool]) -> range:
    """Move the points that pass to the front of the span, and return where they are.

    They keep their order, which strategy iv depends on.
    """
    stop = span.start
    for i in span:
        if test(array[i]):
            swap(array, i, stop)
            stop += 1
    return range(span.start, stop)


def swap(array: list[Point], i: int, j: int) -> None:
    """Exchange two points."""
    if i != j:
        array[i], array[j] = array[j], array[i]
        tally.moved(2)
