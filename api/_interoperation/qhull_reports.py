"""What scipy reports about a hull's simplices, beyond the hull itself."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from exacthull._results.hull import Hull
from exacthull.fast.arrays import Array, Indices
from exacthull.reference import polygon
from exacthull.reference.coordinates import Point, scaled_points
from exacthull.reference.rounding import unit_plane
from exacthull.reference.spatial import polyhedron
from exacthull.reference.spatial.facets import fan
from exacthull.reference.spatial.predicates import minus, normal, total

# A corner is taken to be uncertain by this share of the hull's largest coordinate on each axis.
BLUR = Fraction(4, 2**53)
# A component is never zeroed from beyond this share of the normal, be it of unit length or weighted
# by the hull's extents. All of a sliver's are uncertain, but its plane must still support the hull.
LARGEST_ZEROED = 2.0**-30

_HEIGHTS_AT_ONCE = 1 << 18


def upright(planes: Array, coordinates: Array, starts: Indices, corners: Indices) -> None:
    """Zero each small component of a normal whose sign the blur of the corners could change.

    0.2 + 0.8 is not exactly 1, so a wall that was meant to be vertical leans by 1e-16, and
    callers who ask for its sign take it for a floor. The plane stays through its first corner.
    """
    sizes = abs(planes[:, :-1])
    is_small = (sizes <= LARGEST_ZEROED) & (sizes > 0)
    if not is_small.any():
        return
    exact, scale = scaled_points(coordinates)
    blurs = [BLUR * max(max(axis), -min(axis)) for axis in zip(*exact, strict=True)]
    extents = [max(axis) - min(axis) for axis in zip(*exact, strict=True)]
    for facet in np.flatnonzero(is_small.any(axis=1)).tolist():
        ring = [exact[corner] for corner in corners[starts[facet] : starts[facet + 1]].tolist()]
        outward = _outward(ring)
        parts = [max(part, -part) for part in outward]
        shifts = [part * extent for part, extent in zip(parts, extents, strict=True)]
        most = Fraction(LARGEST_ZEROED) * sum(shifts)
        kept = tuple(
            0
            if is_small[facet, k] and shifts[k] <= most and parts[k] <= _sway(ring, k, blurs)
            else outward[k]
            for k in range(len(outward))
        )
        planes[facet] = unit_plane(kept, ring[0], scale)


def seen_from(viewer: Array, coordinates: Array, simplices: Indices) -> Array:
    """For each simplex, whether a point is strictly above it."""
    (*exact, eye), _ = scaled_points([*coordinates.tolist(), viewer.tolist()])
    rings = ([exact[corner] for corner in simplex] for simplex in simplices.tolist())
    heights = (
        sum(n * (e - a) for n, e, a in zip(_outward(ring), eye, ring[0], strict=True))
        for ring in rings
    )
    return np.fromiter((height > 0 for height in heights), np.bool_)


def nearest_simplices(
    hull: Hull, points: Array, is_on: Array, simplices: Indices, equations: Array
) -> Iterator[tuple[int, int]]:
    """For each point, a simplex and the position among the vertices of its nearest corner.

    A point that `is_on` the boundary is exactly on its simplex: floats only say which to try
    first. Any other gets the one whose plane is the nearest in floats.
    """
    exact, _ = scaled_points(hull.coordinates.tolist() + points.tolist(), points.shape[1])
    walls = _walls(hull.coordinates.astype(np.float64)[simplices], equations)
    step = max(_HEIGHTS_AT_ONCE // len(simplices), 1)
    for start in range(0, len(points), step):
        chunk = np.insert(
            points[start : start + step].astype(np.float64), points.shape[1], 1, axis=1
        )
        with np.errstate(all="ignore"):
            beyond = (walls @ chunk.T).max(axis=1, initial=0).T * is_on[start : start + step, None]
            misses = abs(chunk @ equations.T) + beyond
        for row, order in enumerate(misses.argsort(axis=1, kind="stable"), start):
            point = exact[len(hull.vertices) + row]
            simplex = next(
                s
                for s in order
                if not is_on[row] or _holds([exact[c] for c in simplices[s]], point)
            )
            squares = {
                c: sum((p - q) ** 2 for p, q in zip(point, exact[c], strict=True))
                for c in simplices[simplex]
            }
            yield simplex, min(squares, key=squares.__getitem__)


def _walls(corners: Array, equations: Array) -> Array:
    """For each triangle, the planes square to it through its sides, roughly. An edge needs none."""
    if corners.shape[1] == 2:
        return np.empty((len(corners), 0, 3))
    with np.errstate(all="ignore"):
        normals = np.cross(np.roll(corners, -1, axis=1) - corners, equations[:, None, :3])
        normals /= abs(normals).max(axis=2, keepdims=True)
        walls: Array = np.nan_to_num(np.dstack([normals, -(normals * corners).sum(axis=2)]))
    return walls


def _outward(ring: list[Point]) -> Point:
    if len(ring) == 2:
        return polygon.outward(*ring)
    return total([normal(*triangle) for triangle in fan(ring)])


def _sway(ring: list[Point], axis: int, blurs: list[Fraction]) -> Fraction:
    """How far the blur can move a component of `_outward`, to first order.

    That is a difference of two coordinates, or twice the area of the ring's shadow.
    """
    if len(ring) == 2:
        return 2 * blurs[1 - axis]
    i, j = (axis + 1) % 3, (axis + 2) % 3
    chords = [minus(b, a) for a, b in zip(ring, ring[2:] + ring[:2], strict=True)]
    spans = [sum(max(chord[k], -chord[k]) for chord in chords) for k in (i, j)]
    return blurs[i] * spans[1] + blurs[j] * spans[0]


def _holds(simplex: list[Point], point: Point) -> bool:
    if len(simplex) == 2:
        return polygon.locate(simplex, point) == polygon.BOUNDARY
    return polyhedron.locate(simplex, [simplex], [point]) == [polygon.BOUNDARY]
