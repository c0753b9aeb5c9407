"""The right answer. Many subjects meet the same points in turn, so the last few are remembered."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from exacthull import reference
from exacthull.fast.arrays import Array
from exacthull.reference import polygon
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.predicates import between, orientation
from exacthull.reference.spatial import polyhedron
from exacthull.reference.spatial.algorithm import Polytope


def true_hull(points: Array) -> Polytope:
    """The hull's rows and, in space, its facets."""
    return _true_hull(points.astype(points.dtype.name).tobytes(), points.dtype.name, points.shape)


def is_flat(points: Array) -> bool:
    """Whether the hull has no area or, in space, no volume."""
    vertices, facets = true_hull(points)
    return len(vertices) < 3 if points.shape[1] == 2 else len(facets) < 2


def true_places(points: Array, queries: Array) -> list[int]:
    """For each query: 1 inside the hull of the points, 0 on its boundary, -1 outside."""
    rows, facets = true_hull(points)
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


@lru_cache(maxsize=32)
def _true_hull(data: bytes, dtype: str, shape: tuple[int, ...]) -> Polytope:
    points = np.frombuffer(data, dtype).reshape(shape)
    if shape[1] == 2:
        return Polytope(reference.PLANAR["monotone_chain"](points), [])
    return reference.SPATIAL["quickhull"].polytope(points)
