"""What scipy reports about a hull's simplices, beyond the hull itself."""

import math
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from exacthull._results.hull import Hull
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.higher.linear import (
    Vector,
    cross,
    determinant,
    dot,
    facing_away,
    homogeneous,
    projected,
    weights_of,
)
from exacthull.reference.rounding import unit_plane

# A corner is taken to be uncertain by this share of the hull's largest coordinate on each axis.
BLUR = Fraction(4, 2**53)
# A component is never zeroed from beyond this share of the normal, be it of unit length or weighted
# by the hull's extents. All of a sliver's are uncertain, but its plane must still support the hull.
LARGEST_ZEROED = 2.0**-30

_HEIGHTS_AT_ONCE = 1 << 18


def upright(planes: Array, coordinates: Array, firsts: Indices, simplices: Indices) -> None:
    """Zero each small component of a normal whose sign the blur of the corners could change.

    0.2 + 0.8 is not exactly 1, so a wall that was meant to be vertical leans by 1e-16, and
    callers who ask for its sign take it for a floor. The plane stays through its first corner.
    """
    sizes = abs(planes[:, :-1])
    is_small = (sizes <= LARGEST_ZEROED) & (sizes > 0)
    if not is_small.any():
        return
    exact = homogeneous(coordinates.tolist())
    axes = [
        [Fraction(point[1 + axis], point[0]) for point in exact] for axis in range(sizes.shape[1])
    ]
    blurs = [BLUR * max(max(axis), -min(axis)) for axis in axes]
    extents = [max(axis) - min(axis) for axis in axes]
    for facet in np.flatnonzero(is_small.any(axis=1)).tolist():
        rows = simplices[firsts[facet] : firsts[facet + 1]].tolist()
        own = [[exact[corner] for corner in row] for row in rows]
        outward = list(_outward(own[0], planes[facet])[1:])
        shifts = [abs(part) * extent for part, extent in zip(outward, extents, strict=True)]
        for axis in np.flatnonzero(is_small[facet]).tolist():
            if shifts[axis] <= Fraction(LARGEST_ZEROED) * sum(shifts) and _may_turn(
                own, axis, blurs
            ):
                outward[axis] = 0
        weight, *corner = own[0][0]
        planes[facet] = unit_plane(tuple(outward), tuple(corner), weight)


def seen_from(viewer: Array, coordinates: Array, simplices: Indices, equations: Array) -> Array:
    """For each simplex, whether a point is strictly above it."""
    *exact, eye = homogeneous([*coordinates.tolist(), viewer.tolist()])
    planes = (
        _outward([exact[corner] for corner in simplex], equation)
        for simplex, equation in zip(simplices.tolist(), equations, strict=True)
    )
    return np.fromiter((dot(plane, eye) > 0 for plane in planes), np.bool_)


def nearest_simplices(
    hull: Hull, points: Array, is_on: Array, simplices: Indices, equations: Array
) -> Iterator[tuple[int, int]]:
    """For each point, a simplex and the position among the vertices of its nearest corner.

    A point that `is_on` the boundary is exactly on its simplex: floats only say which to try
    first. Any other gets the one whose plane is the nearest in floats.
    """
    vertices, exact = homogeneous(hull.coordinates.tolist()), homogeneous(points.tolist())
    walls = _walls(hull.coordinates.astype(np.float64)[simplices])
    step = max(_HEIGHTS_AT_ONCE // len(simplices), 1)
    for start in range(0, len(points), step):
        chunk = np.insert(
            points[start : start + step].astype(np.float64), points.shape[1], 1, axis=1
        )
        with np.errstate(all="ignore"):
            beyond = (walls @ chunk.T).max(axis=1, initial=0).T * is_on[start : start + step, None]
            misses = abs(chunk @ equations.T) + beyond
        for row, order in enumerate(misses.argsort(axis=1, kind="stable"), start):
            simplex = next(
                s
                for s in order
                if not is_on[row] or _holds([vertices[c] for c in simplices[s]], exact[row])
            )
            squares = {c: _squared_distance(exact[row], vertices[c]) for c in simplices[simplex]}
            yield simplex, min(squares, key=squares.__getitem__)


def _walls(corners: Array) -> Array:
    """For each simplex, the planes square to it through its sides, roughly."""
    with np.errstate(all="ignore"):
        edges = corners[:, 1:] - corners[:, :1]
        edges = np.nan_to_num(edges / abs(edges).max(axis=(1, 2), keepdims=True))
        inward = np.linalg.pinv(edges).swapaxes(1, 2)
        normals = np.concatenate([inward.sum(axis=1, keepdims=True), -inward], axis=1)
        normals /= abs(normals).max(axis=2, keepdims=True)
        offsets = -(normals * np.roll(corners, 1, axis=1)).sum(axis=2)
        walls: Array = np.nan_to_num(np.dstack([normals, offsets]))
    return walls


def _outward(simplex: list[Vector], equation: Array) -> Vector:
    """Its exact plane, turned as the rounded one is."""
    plane, axis = cross(simplex), int(abs(equation[:-1]).argmax())
    return plane if (plane[1 + axis] > 0) == (equation[axis] > 0) else tuple(-p for p in plane)


def _may_turn(facet: list[list[Vector]], axis: int, blurs: list[Fraction]) -> bool:
    """Whether the blur can change the sign of a component of the normal, to first order.

    That component is the size of the facet's shadow along the axis, which is linear in each corner.
    """
    others = [other for other in range(len(blurs)) if other != axis]
    size = Fraction(0)
    slopes: dict[tuple[Vector, int], Fraction] = defaultdict(Fraction)
    for simplex in facet:
        shadow, weight = projected(simplex, others), math.prod(corner[0] for corner in simplex)
        size += Fraction(abs(determinant(shadow)), weight)
        for i, corner in enumerate(simplex):
            base = facing_away(cross(shadow[:i] + shadow[i + 1 :]), shadow[i])
            for other, part in zip(others, base[1:], strict=True):
                slopes[corner, other] += Fraction(part * corner[0], weight)
    return size <= sum(abs(slope) * blurs[other] for (_, other), slope in slopes.items())


def _holds(simplex: list[Vector], point: Vector) -> bool:
    plane = cross(simplex)
    edge_on = next(axis for axis, part in enumerate(plane[1:]) if part)
    *corners, shadow = projected(
        [*simplex, point], [a for a in range(len(simplex)) if a != edge_on]
    )
    return dot(plane, point) == 0 and min(weights_of(shadow, corners)) >= 0


def _squared_distance(a: Vector, b: Vector) -> Fraction:
    way = [p * b[0] - q * a[0] for p, q in zip(a, b, strict=True)]
    return Fraction(dot(way, way), (a[0] * b[0]) ** 2)
