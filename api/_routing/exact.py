"""A hull's arrays as the reference takes them."""

from typing import NamedTuple

from exacthull.fast.arrays import Array
from exacthull.fast.spatial.surface import Surface
from exacthull.reference.coordinates import Point, scaled_points
from exacthull.reference.spatial.facets import Facet


class Exact(NamedTuple):
    """Vertices, facets and any other points, all multiplied by one scale."""

    vertices: list[Point]
    facets: list[Facet]
    others: list[Point]
    scale: int

    @classmethod
    def of(cls, extreme: Array, surface: Surface | None, others: Array | None = None) -> "Exact":
        """Without a surface, the extreme points are a ring. An error names a row of `others`."""
        given = [] if others is None else others.tolist()
        points, scale = scaled_points(given + extreme.tolist(), extreme.shape[1])
        vertices = points[len(given) :]
        facets = surface.facets_on(vertices) if surface else [vertices] * (len(vertices) > 2)
        return cls(vertices, facets, points[: len(given)], scale)
