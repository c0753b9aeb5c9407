"""Rotating calipers (Shamos 1978; Toussaint 1983), on a ring of three or more vertices.

A caliper lies along each edge in turn. Three more touch the polygon ahead, across and behind. As
the edge turns, each of them only moves forwards, so a whole round takes O(h).
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.polygon import edges
from exacthull.reference.predicates import cross
from exacthull.reference.shape.vectors import dot, minus


class Support(NamedTuple):
    """An edge, by its first vertex, and the first of the vertices that are farthest each way."""

    edge: int
    ahead: int
    across: int
    behind: int


def supports(ring: Sequence[Point]) -> Iterator[Support]:
    """The calipers at each edge."""
    sides = [minus(b, a) for a, b in edges(ring)]

    def farthest(start: int, direction: Point) -> int:
        while dot(sides[start], direction) > 0:
            start = (start + 1) % len(ring)
        return start

    ahead = across = behind = 0
    for edge, (x, y) in enumerate(sides):
        ahead = farthest(ahead, (x, y))
        across = farthest(across if edge else ahead, (-y, x))
        behind = farthest(behind if edge else across, (-x, -y))
        yield Support(edge, ahead, across, behind)


def antipodal_pairs(ring: Sequence[Point]) -> Iterator[tuple[int, int]]:
    """Pairs of positions, among which are all that have parallel tangents, and so the farthest."""
    for edge, _, across, _ in supports(ring):
        for near in edge, edge + 1:
            yield from ((near % len(ring), far % len(ring)) for far in (across, across + 1))


def least_width(ring: Sequence[Point]) -> Fraction:
    """The square of the width. The narrowest strip lies along an edge."""
    spans = (_spans(ring, support) for support in supports(ring))
    return min(Fraction(height**2, square) for _, _, height, square in spans)


def smallest_rectangle(ring: Sequence[Point]) -> Support:
    """The least in area lies along an edge (Freeman and Shapira 1975). Of several, the first."""
    return min(supports(ring), key=lambda support: _area(*_spans(ring, support)))


def rectangle_on(ring: Sequence[Point], support: Support) -> tuple[list[Point], Fraction]:
    """The corners, counter-clockwise from the start of the side along the edge; and the area."""
    start = ring[support.edge]
    x, y = minus(ring[(support.edge + 1) % len(ring)], start)
    back, front, height, square = spans = _spans(ring, support)
    corners: list[Point] = [
        (start[0] + Fraction(s * x - t * y, square), start[1] + Fraction(s * y + t * x, square))
        for s, t in ((back, 0), (front, 0), (front, height), (back, height))
    ]
    return corners, _area(*spans)


def _spans(ring: Sequence[Point], support: Support) -> tuple[Number, Number, Number, Number]:
    """How far the ring reaches back, forth and across, times the edge's length; and its square."""
    a, b = ring[support.edge], ring[(support.edge + 1) % len(ring)]
    back, front, square = (
        dot(minus(p, a), minus(b, a)) for p in (ring[support.behind], ring[support.ahead], b)
    )
    return back, front, cross(a, b, a, ring[support.across]), square


def _area(back: Number, front: Number, height: Number, square: Number) -> Fraction:
    return Fraction((front - back) * height, square)
