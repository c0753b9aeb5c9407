"""Joining the facets of a solid while their corners stay within a tolerance t of one plane.

Patches first grow from the largest facets, to a depth of t under their planes. That is cheap, and
uses half of the room. Then neighbours join if any plane serves both, until no two can. Slivers go
first, while there is room for them.
"""

from collections.abc import Collection, Sequence

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.polygon import edges
from exacthull.reference.shape.slabs import fits_in_slab
from exacthull.reference.spatial.algorithm import simplex
from exacthull.reference.spatial.facets import Edge, Facet, fan
from exacthull.reference.spatial.predicates import Plane, dot, minus, normal, total


class _Patch:
    """Facets that form a disc. `after` leads round its border, counter-clockwise."""

    # Known once it has grown. The core is a few corners that are far apart, for a quick refusal.
    is_sliver: bool
    core: list[Point]

    def __init__(self, facet: Facet) -> None:
        self.corners, self.after, self.area = set(facet), dict(edges(facet)), area_of(facet)

    def size(self) -> tuple[Number, Edge]:
        """By area. No two patches tie."""
        return dot(self.area, self.area), min(self.after.items())

    def faces_like(self, other: "_Patch") -> bool:
        """Without this test, the two sides of a thin plate would be one."""
        return dot(self.area, other.area) > 0

    def meets_once(self, other: "_Patch") -> bool:
        """Whether they touch along one stretch and nowhere else, so that they make a disc."""
        shared = sum(self.after.get(b) == a for a, b in other.after.items())
        return sum(corner in self.after for corner in other.after) == shared + 1

    def border(self) -> Facet:
        """From its least corner."""
        ring = [min(self.after)]
        while len(ring) < len(self.after):
            ring.append(self.after[ring[-1]])
        return ring


class _Patchwork:
    """The patches of a closed surface, the largest first."""

    def __init__(self, facets: Sequence[Facet], tolerance: Number) -> None:
        self._tolerance = tolerance
        self.patches = sorted(map(_Patch, facets), key=_Patch.size, reverse=True)
        self._owner = {edge: patch for patch in self.patches for edge in patch.after.items()}
        self._too_bent: set[frozenset[_Patch]] = set()

    def grow(self) -> None:
        """Each patch that is still there takes all that it can reach near its own plane."""
        for patch in (patch for patch in self.patches if patch.after):
            plane = Plane(patch.area, dot(patch.area, min(patch.corners)))
            limit = self._tolerance**2 * dot(patch.area, patch.area)
            waiting = sorted(patch.after.items())
            for a, b in waiting:
                other = self._owner[b, a]
                if (
                    patch.after.get(a) == b
                    and patch.faces_like(other)
                    and all(plane.height(corner) ** 2 <= limit for corner in other.corners)
                    and patch.meets_once(other)
                ):
                    waiting += sorted(self._take(patch, other))
            patch.core, patch.is_sliver = simplex(list(patch.corners)), self._is_sliver(patch)
        self.patches = [patch for patch in self.patches if patch.after]

    def pair_up(self) -> bool:
        """Each patch joins a neighbour if it can, across as long an edge as it can. Did any?"""
        count = len(self.patches)
        for patch in sorted(self.patches, key=lambda patch: patch.is_sliver)[::-1]:
            sides = sorted(patch.after.items(), key=lambda side: (-_squared_length(*side), side))
            for other in dict.fromkeys(self._owner[b, a] for a, b in sides):
                large, small = sorted((other, patch), key=lambda each: -len(each.corners))
                if self._can_join(large, small):
                    self._take(large, small)
                    large.core = simplex(large.core + small.core)
                    large.is_sliver = large.is_sliver and small.is_sliver and self._is_sliver(large)
                    break
        self.patches = [patch for patch in self.patches if patch.after]
        return len(self.patches) < count

    def _is_sliver(self, patch: _Patch) -> bool:
        return ends_of_sliver(patch.corners, self._tolerance) is not None

    def _can_join(self, large: _Patch, small: _Patch) -> bool:
        pair, width = frozenset((large, small)), 2 * self._tolerance
        is_alike = large.is_sliver or small.is_sliver or large.faces_like(small)
        if pair in self._too_bent or not (is_alike and large.meets_once(small)):
            return False
        may_fit = fits_in_slab(large.core + small.core, width)
        if may_fit and fits_in_slab(large.corners | small.corners, width):
            return True
        self._too_bent.add(pair)
        return False

    def _take(self, patch: _Patch, other: _Patch) -> list[Edge]:
        """Returns the edges that are new to the border."""
        new = [(a, b) for a, b in other.after.items() if patch.after.get(b) != a]
        for a, b in other.after.items():
            if patch.after.get(b) == a:
                del patch.after[b]
        patch.after.update(new)
        self._owner |= dict.fromkeys(new, patch)
        patch.corners |= other.corners
        patch.area = total([patch.area, other.area])
        other.after = {}
        return new


def borders_of_patches(facets: Sequence[Facet], tolerance: Number) -> list[Facet]:
    """Rings that close up as the facets do."""
    patchwork = _Patchwork(facets, tolerance)
    patchwork.grow()
    while patchwork.pair_up():
        pass
    return [patch.border() for patch in patchwork.patches]


def area_of(ring: Facet) -> Point:
    """Twice the area, as a vector along the normal."""
    return total([normal(*triangle) for triangle in fan(ring)])


def ends_of_sliver(points: Collection[Point], tolerance: Number) -> Edge | None:
    """Two of the points, if all are within the tolerance of the segment between them.

    Each of the two is the farthest from the other. So otherwise they and some third point make a
    triangle that is wider than the tolerance.
    """
    a = b = min(points)
    while (far := max((_squared_length(b, c), c) for c in points))[0] > _squared_length(a, b):
        a, b = b, far[1]
    limit = tolerance**2 * _squared_length(a, b)
    return (a, b) if all(dot(n := normal(a, b, c), n) <= limit for c in points) else None


def _squared_length(a: Point, b: Point) -> Number:
    side = minus(b, a)
    return dot(side, side)
