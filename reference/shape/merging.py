"""Joining the facets of a solid while their corners stay within a tolerance of one plane.

A patch grows from one facet, the largest first. The whole solid is under that facet's plane, so
corners at most 2t under it are within t of a plane. Patches first grow to a depth of t only. The
corners of a sliver are within t of its longest edge, so it can then join the patch across that.
"""

from collections import Counter
from collections.abc import Sequence

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.polygon import edges
from exacthull.reference.shape.nearest import nearest
from exacthull.reference.spatial.facets import Edge, Facet, fan
from exacthull.reference.spatial.predicates import Plane, dot, minus, normal, total


class _Patch:
    """Facets that form a disc. `after` leads round its border, counter-clockwise."""

    def __init__(self, facet: Facet, tolerance: Number) -> None:
        self.corners, self.after = set(facet), dict(edges(facet))
        up = total([normal(*triangle) for triangle in fan(facet)])
        self.plane, self.size = Plane(up, dot(up, facet[0])), dot(up, up)
        longest = max(dot(side, side) for side in (minus(b, a) for a, b in edges(facet)))
        self.is_sliver = self.size <= 4 * tolerance**2 * longest

    def can_take(self, other: "_Patch", depth: Number) -> bool:
        """It must not face away, or the two sides of a thin plate would be one."""
        shared = sum(self.after.get(b) == a for a, b in other.after.items())
        limit = depth**2 * self.size
        return (
            sum(corner in self.after for corner in other.after) == shared + 1  # Along one stretch.
            and (other.is_sliver or dot(self.plane.normal, other.plane.normal) > 0)
            and all(self.plane.height(corner) ** 2 <= limit for corner in other.corners)
        )

    def take(self, other: "_Patch") -> list[Edge]:
        """Returns the edges that are new to the border."""
        new = [(a, b) for a, b in other.after.items() if self.after.get(b) != a]
        for a, b in other.after.items():
            if self.after.get(b) == a:
                del self.after[b]
        self.after.update(new)
        self.corners |= other.corners
        other.after = {}
        return new

    def border(self) -> Facet:
        """From its least corner."""
        ring = [min(self.after)]
        while len(ring) < len(self.after):
            ring.append(self.after[ring[-1]])
        return ring


def merged_facets(facets: Sequence[Facet], tolerance: Number) -> list[Facet]:
    """Polygons that close up as the facets do. They depend on the points, and not on their rows."""
    patches = sorted(
        (_Patch(facet, tolerance) for facet in facets), key=lambda p: (-p.size, p.border())
    )
    owner = {edge: patch for patch in patches for edge in patch.after.items()}
    for depth in tolerance, 2 * tolerance:
        for patch in patches:
            waiting = sorted(patch.after.items())
            for a, b in waiting:
                if patch.after.get(a) == b and patch.can_take(owner[b, a], depth):
                    new = sorted(patch.take(owner[b, a]))
                    owner |= dict.fromkeys(new, patch)
                    waiting += new
    return _straightened([patch.border() for patch in patches if patch.after], tolerance)


def _straightened(rings: list[Facet], tolerance: Number) -> list[Facet]:
    """Where two polygons meet along a line, to within the tolerance, only its ends stay."""
    uses = Counter(corner for ring in rings for corner in ring)
    runs: dict[Edge, list[Facet]] = {}
    for ring in rings:
        junctions = [place for place, corner in enumerate(ring) if uses[corner] > 2]
        if len(junctions) > 2:
            twice = ring + ring
            for start, stop in zip(
                junctions, [*junctions[1:], junctions[0] + len(ring)], strict=True
            ):
                runs.setdefault((twice[start], twice[stop]), []).append(twice[start + 1 : stop])
    spare: set[Point] = set()
    for (a, b), (between, *others) in runs.items():
        is_shared = not others and runs.get((b, a)) == [between[::-1]]
        if is_shared and all(nearest([a, b], corner).square <= tolerance**2 for corner in between):
            spare.update(between)
    return [[corner for corner in ring if corner not in spare] for ring in rings]
