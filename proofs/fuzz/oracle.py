"""The right answer. Many subjects meet the same points in turn, so the last few are remembered."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from exacthull import reference
from exacthull.fast.arrays import Array
from exacthull.fast.higher.faces import Faces
from exacthull.reference import polygon
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.higher.linear import Vector, dot, homogeneous, projected
from exacthull.reference.predicates import between, orientation
from exacthull.reference.spatial import polyhedron
from exacthull.reference.spatial.algorithm import Polytope


def true_hull(points: Array) -> Polytope:
    """The hull's rows and, above the plane, its facets as a result lists them."""
    return _true_hull(points.astype(points.dtype.name).tobytes(), points.dtype.name, points.shape)


def is_flat(points: Array) -> bool:
    """Whether the hull has no area or, above the plane, no volume."""
    vertices, facets = true_hull(points)
    return len(vertices) < 3 if points.shape[1] == 2 else len(facets) < 2


def true_places(points: Array, queries: Array) -> list[int]:
    """For each query: 1 inside the hull of the points, 0 on its boundary, -1 outside."""
    rows, facets = true_hull(points)
    if points.shape[1] > 3:
        return _higher_places(points, queries)
    exact, _ = scaled_points(points[rows].tolist() + queries.tolist(), points.shape[1])
    vertices, probes = exact[: len(rows)], exact[len(rows) :]
    if points.shape[1] == 2:
        return [polygon.locate(vertices, probe) for probe in probes]
    at = dict(zip(rows, vertices, strict=True))
    return polyhedron.locate(vertices, [[at[row] for row in facet] for facet in facets], probes)


def true_boundary(points: Array, rows: Iterable[int]) -> list[int]:
    """Those of some rows that are on a planar hull's boundary, in its order, without copies."""
    exact, vertices = scaled_points(points, 2)[0], true_hull(points).vertices
    lowest = {exact[row]: row for row in sorted(rows, reverse=True)}
    ring = dict.fromkeys(vertices[:1])
    for a, b in polygon.edges([exact[row] for row in vertices]):
        on_edge = [p for p in lowest if between(a, p, b) and orientation(a, b, p) == 0]
        ring |= dict.fromkeys(lowest[point] for point in sorted(on_edge, reverse=b < a))
    return list(ring)


def _higher_places(points: Array, queries: Array) -> list[int]:
    """Every plane is asked, where the library climbs from one to the next."""
    faces = Faces.of(reference.polytope(points))
    if faces.dimension < 0:
        return [polygon.OUTSIDE] * len(queries)
    body = faces.body(points[faces.vertices])

    def place(query: Vector) -> int:
        (shadow,) = projected([query], body.axes)
        height = max((dot(body.plane(f), shadow) for f in range(len(body.simplices))), default=0)
        if height > 0 or not body.spans(query):
            return polygon.OUTSIDE
        return polygon.INSIDE if height and len(body.axes) == body.width else polygon.BOUNDARY

    return list(map(place, homogeneous(queries.tolist())))


@lru_cache(maxsize=32)
def _true_hull(data: bytes, dtype: str, shape: tuple[int, ...]) -> Polytope:
    points = np.frombuffer(data, dtype).reshape(shape)
    if shape[1] == 2:
        return Polytope(reference.PLANAR["monotone_chain"](points), [])
    if shape[1] == 3:
        return reference.SPATIAL["quickhull"].polytope(points)
    axes, vertices, facets, _ = reference.polytope(points)
    return Polytope(vertices, {0: facets, 1: [vertices]}.get(shape[1] - len(axes), []))
