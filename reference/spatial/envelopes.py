"""The facet over or under a point, in O(log² h), by separating chains.

Seen from above, a solid's upper facets tile its shadow, and so do its lower ones. Number the
facets of one tiling so that each comes after those south of it, with the outside as the first and
the last. The edges that part the facets before k from the others form a chain from west to east,
and a point's facet is found by bisecting the chains (Lee and Preparata 1977).

An edge belongs to many chains, but is kept only with the first of them that a bisection would
meet. Once it has been tested, the search passes over the others (Edelsbrunner, Guibas and Stolfi
1986). West and east go by lexicographic order, so no edge runs north.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from graphlib import TopologicalSorter
from operator import itemgetter

from exacthull.reference.coordinates import Point
from exacthull.reference.polygon import edges
from exacthull.reference.predicates import orientation
from exacthull.reference.spatial.facets import Facet


def first_chain(south: int, north: int) -> int:
    """Of the chains south + 1 to north, the one whose number ends in the most zero bits.

    >>> first_chain(0, 7), first_chain(4, 7), first_chain(2, 3)
    (4, 6, 3)
    """
    zeros = (south ^ north).bit_length() - 1
    return north >> zeros << zeros


class Envelope:
    """The facets of a solid that face up, for `up` = 1, or down, for -1."""

    def __init__(self, facets: Sequence[Facet], up: int) -> None:
        rings = {}
        for number, facet in enumerate(facets):
            if orientation(*facet[:3]) == up:
                rings[number] = [corner[:2] for corner in facet[::up]]
        # A ring runs counter-clockwise, so it is north of those of its edges that run east.
        left_of = {edge: number for number, ring in rings.items() for edge in edges(ring)}
        order: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(rings, ()))
        for (a, b), number in left_of.items():
            if a < b and (b, a) in left_of:
                order.add(number, left_of[b, a])
        rank = {number: place for place, number in enumerate(order.static_order(), 1)}
        self._facets = {place: facets[number] for number, place in rank.items()}
        self._outside = len(rank) + 1
        self._rim = {a for a, b in left_of if (b, a) not in left_of}
        self._ends = min(self._rim), max(self._rim)
        self._chains: dict[int, list[tuple[Point, Point, int, int]]] = defaultdict(list)
        for west, east in sorted({(min(edge), max(edge)) for edge in left_of}):
            south = rank[left_of[east, west]] if (east, west) in left_of else 0
            north = rank[left_of[west, east]] if (west, east) in left_of else self._outside
            self._chains[first_chain(south, north)].append((west, east, south, north))

    def facet_at(self, point: Point) -> tuple[Facet | None, bool]:
        """A facet whose shadow holds a point's, if any; and whether that is on the solid's rim."""
        spot, low, high = point[:2], 0, self._outside
        if not self._ends[0] <= spot <= self._ends[1]:
            return None, False
        while low < high:
            chain = self._chains[first_chain(low, high)]
            west, east, south, north = chain[bisect_right(chain, spot, key=itemgetter(0)) - 1]
            turn = orientation(west, east, spot)
            if turn == 0:
                is_rim = south == 0 or north == self._outside or spot in self._rim
                return self._facets[south or north], is_rim
            low, high = (north, high) if turn > 0 else (low, south)
        return self._facets.get(low), False
