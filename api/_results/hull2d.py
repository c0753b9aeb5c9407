"""The result in the plane."""

from fractions import Fraction
from typing import Any, Self

from exacthull._results.caching import cached_property
from exacthull._results.low import LowHull
from exacthull._results.shapes import Rectangle
from exacthull._routing.hulls import planar_hull
from exacthull._routing.measures import RingMeasures
from exacthull._routing.places import Polygon
from exacthull.fast.arrays import Array, Indices
from exacthull.reference import polygon, shape
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.rounding import root


class Hull2D(LowHull):
    """A planar hull, as `convex_hull` returns it. Measures are computed on first use.

    The vertices run counter-clockwise from the lexicographically smallest point.

    >>> from exacthull import convex_hull
    >>> hull = convex_hull([(4, 0), (1, 1), (0, 3), (0, 0)])
    >>> hull.vertices, hull.exact_area, hull.perimeter
    (array([3, 0, 2]), Fraction(6, 1), 12.0)
    >>> hull.locate([(1, 1), (2, 1.5), (4, 3)])
    array([ 1,  0, -1], dtype=int8)
    """

    __module__ = "exacthull"
    _width = 2
    # Which of the vertices are extreme points, where `keep_collinear` has added others.
    _corners: Indices | None

    def __init__(
        self, vertices: Indices, coordinates: Array, corners: Indices | None = None
    ) -> None:
        own = self.__dict__  # Past __setattr__, by the quickest way.
        own["_vertices"], own["_coordinates"], own["_corners"] = vertices, coordinates, corners

    @property
    def dimension(self) -> int:
        """-1 for no points, 0 for a point, 1 for a segment, 2 for a polygon."""
        return min(len(self._ring) - 1, 2)

    @cached_property
    def exact_area(self) -> Fraction:
        """The area, without any rounding."""
        ring, scale = scaled_points(self._ring, 2)
        return polygon.area(ring) / scale**2

    @cached_property
    def area(self) -> float:
        """`exact_area`, rounded once."""
        return self._measures.size()

    @cached_property
    def perimeter(self) -> float:
        """The length of the way round, rounded once. For a segment that is twice its length."""
        return self._measures.boundary()

    @cached_property
    def width(self) -> float:
        """The least distance between two parallel lines about the hull, rounded once."""
        ring, scale = scaled_points(self._ring, 2)
        return root(shape.least_width(ring), scale) if len(ring) > 2 else 0.0

    @in_standard_mode
    def minimum_rectangle(self) -> Rectangle:
        """The rectangle of least area about the hull: its `corners`, `area` and `exact_area`.

        Its first side lies along an edge; of several that are as good, the first in the ring.
        """
        return Rectangle(self._ring)

    @property
    @in_standard_mode
    def __geo_interface__(self) -> dict[str, Any]:
        """The hull as a GeoJSON geometry, for shapely and its kin. Coordinates become floats."""
        return self._geometry(tuple((float(x), float(y)) for x, y in self._coordinates.tolist()))

    def _repr_svg_(self) -> str:
        from exacthull._results.plot_svg import hull_svg

        return hull_svg(self)

    def _geometry(self, points: tuple[Any, ...]) -> dict[str, Any]:
        if self.dimension == 0:
            return {"type": "Point", "coordinates": points[0]}
        if self.dimension == 1:
            return {"type": "LineString", "coordinates": points}
        return {"type": "Polygon", "coordinates": ((*points, points[0]),) if points else ()}

    @property
    def _ring(self) -> Array:
        """The extreme points."""
        return self._coordinates if self._corners is None else self._coordinates[self._corners]

    @property
    def _extremes(self) -> tuple[Indices, Array, None]:
        return (
            self._vertices if self._corners is None else self._vertices[self._corners],
            self._ring,
            None,
        )

    @classmethod
    def _of(cls, points: Array) -> Self:
        return cls(*planar_hull(points, None))

    def _centroid(self) -> tuple[Fraction, ...]:
        ring, scale = scaled_points(self._ring, 2)
        return tuple(part / scale for part in polygon.centroid(ring))

    @cached_property
    def _measures(self) -> RingMeasures:
        return RingMeasures(self._coordinates)

    @cached_property
    def _region(self) -> Polygon:
        return Polygon(self._ring)

    def _renumbered(self, rows: Indices) -> Self:
        return type(self)(rows[self._vertices], self._coordinates, self._corners)

    def __reduce__(self) -> tuple[Any, ...]:
        return Hull2D, (self._vertices, self._coordinates, self._corners)
