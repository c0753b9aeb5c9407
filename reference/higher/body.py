"""Questions about a hull in any dimension."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Container, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from exacthull.reference.coordinates import Number
from exacthull.reference.higher.faces import Corners
from exacthull.reference.higher.linear import (
    Vector,
    cross,
    determinant,
    dot,
    facing_away,
    projected,
)
from exacthull.reference.higher.nearest import squared_distance
from exacthull.reference.polygon import BOUNDARY, INSIDE, OUTSIDE
from exacthull.reference.rounding import sum_of_roots


class Body:
    """A `Polytope` that is not empty, on its homogeneous vertices. Corners count those."""

    def __init__(
        self, vertices: list[Vector], axes: list[int], simplices: Sequence[Sequence[Corners]]
    ) -> None:
        self.vertices, self.axes, self.simplices = vertices, axes, simplices
        self.width = len(vertices[0]) - 1
        self.shadows = projected(vertices, axes)
        # Every vertex has a share in it, so it is strictly inside.
        self.centre: Vector = tuple(map(sum, zip(*self.shadows, strict=True)))
        self._planes: dict[int, Vector] = {}

    def plane(self, facet: int) -> Vector:
        """A facet's outward plane, on the hull's own axes."""
        if facet not in self._planes:
            corners = [self.shadows[corner] for corner in self.simplices[facet][0]]
            self._planes[facet] = facing_away(cross(corners), self.centre)
        return self._planes[facet]

    def cells(self) -> list[Corners]:
        """Simplices that fill the hull: it is pulled from its lowest vertex, as its facets are."""
        bases = [base for own in self.simplices if own[0][0] != 0 for base in own]
        return [(0, *base) for base in sorted(bases) or [()]]

    def volume(self) -> Fraction:
        """That of the cells, unless the hull is flat."""
        if len(self.axes) < self.width:
            return Fraction(0)
        return Fraction(sum(map(self._size, self.cells())), math.factorial(self.width))

    def surface_area(self) -> float:
        """Rounded once. A hull that lacks just one dimension counts on both its sides."""
        simplices = [simplex for own in self.simplices for simplex in own]
        if len(self.axes) < self.width:
            simplices = self.cells() * 2 if len(self.axes) == self.width - 1 else []
        normals = (cross([self.vertices[c] for c in simplex])[1:] for simplex in simplices)
        squares = [
            Fraction(dot(normal, normal), self._weight(simplex) ** 2)
            for normal, simplex in zip(normals, simplices, strict=True)
        ]
        return sum_of_roots(squares, math.factorial(self.width - 1))

    def centroid(self) -> tuple[Fraction, ...]:
        """In the hull's own dimension. Each cell hands its size to its corners."""
        shares: dict[Vector, Fraction] = defaultdict(Fraction)
        for cell in self.cells():
            size = self._size(cell)
            for corner in cell:
                shares[self.vertices[corner]] += size
        whole, *parts = (
            sum(share * Fraction(vertex[i], vertex[0]) for vertex, share in shares.items())
            for i in range(self.width + 1)
        )
        return tuple(Fraction(part, whole) for part in parts)

    def equation(self, axis: int) -> Vector:
        """The plane that holds the hull, on its own axes and one other."""
        return cross(projected([self.vertices[c] for c in self._basis], [*self.axes, axis]))

    def full_plane(self, facet: int) -> Vector:
        """On all the axes. If the hull lacks one, its only facet is itself, and faces up that."""
        if len(self.axes) == self.width:
            return self.plane(facet)
        (lacking,) = set(range(self.width)) - set(self.axes)
        plane = cross([self.vertices[corner] for corner in self._basis])
        return plane if plane[1 + lacking] > 0 else tuple(-part for part in plane)

    def spans(self, point: Vector) -> bool:
        """Whether a point is in the flat that the hull spans."""
        return not any(dot(plane, *projected([point], axes)) for plane, axes in self._equations)

    def locate(self, point: Vector, tolerance: Number = 0) -> int:
        """INSIDE, OUTSIDE, or BOUNDARY within the tolerance of that. A flat hull is all so."""
        if point in self._vertex_set:
            return BOUNDARY
        (shadow,), is_solid = projected([point], self.axes), len(self.axes) == self.width
        if not is_solid:
            if self.spans(point) and (not self.axes or self._reach(shadow) <= 1):
                return BOUNDARY
        elif (reach := self._reach(shadow)) == 1 or self._is_near_on_ray(point, reach, tolerance):
            return BOUNDARY
        elif reach < 1:
            is_near = tolerance and any(self.planes_near(point, tolerance))
            return BOUNDARY if is_near else INSIDE
        is_near = tolerance and squared_distance(self.vertices, point) <= tolerance**2
        return BOUNDARY if is_near else OUTSIDE

    def planes_near(self, point: Vector, tolerance: Number) -> Iterator[Vector]:
        """The facets' planes that are within a distance of a point, on the hull's own axes."""
        limit = (tolerance * point[0]) ** 2
        for plane in map(self.plane, range(len(self.simplices))):
            if dot(plane, point) ** 2 <= limit * dot(plane[1:], plane[1:]):
                yield plane

    def climbed(self, facet: int, score: Callable[[int], Fraction], among: Container[int]) -> int:
        """Go to the neighbour with the best score, while that gains."""
        scores = {facet: score(facet)}
        while True:
            others = (other for other in self._neighbours[facet] if other in among)
            scores |= {other: score(other) for other in others if other not in scores}
            if (best := max(scores, key=scores.__getitem__)) == facet:
                return facet
            facet = best

    def _reach(self, shadow: Vector) -> Fraction:
        """How far a point is from the centre, as a share of the way to the boundary.

        That is the most of its shares of the ways to the planes, which is a linear program over
        the polar polytope. Its vertices are the facets, so climbing is the simplex method.
        """

        def share(facet: int) -> Fraction:
            plane = self.plane(facet)
            depth = -dot(plane, self.centre) * shadow[0]
            return Fraction(depth + dot(plane, shadow) * self.centre[0], depth)

        return share(self.climbed(0, share, range(len(self.simplices))))

    def _is_near_on_ray(self, point: Vector, reach: Fraction, tolerance: Number) -> bool:
        """Whether the boundary is within a distance even on the ray from the centre."""
        way = [p * self.centre[0] - c * point[0] for p, c in zip(point, self.centre, strict=True)]
        limit = tolerance * reach * point[0] * self.centre[0]
        return reach > 0 and dot(way, way) * (reach - 1) ** 2 <= limit**2

    def _size(self, cell: Corners) -> Fraction:
        return Fraction(abs(determinant([self.shadows[c] for c in cell])), self._weight(cell))

    def _weight(self, corners: Corners) -> int:
        return math.prod(self.vertices[corner][0] for corner in corners)

    @cached_property
    def _basis(self) -> Corners:
        return self.cells()[0]

    @cached_property
    def _equations(self) -> list[tuple[Vector, list[int]]]:
        others = (axis for axis in range(self.width) if axis not in self.axes)
        return [(self.equation(axis), [*self.axes, axis]) for axis in others]

    @cached_property
    def _vertex_set(self) -> Collection[Vector]:
        return set(self.vertices)

    @cached_property
    def _neighbours(self) -> list[set[int]]:
        neighbours: list[set[int]] = [set() for _ in self.simplices]
        waiting: dict[Corners, int] = {}
        for facet, own in enumerate(self.simplices):
            for ridge in (r for simplex in own for r in combinations(simplex, len(simplex) - 1)):
                if (other := waiting.setdefault(ridge, facet)) != facet:
                    neighbours[facet].add(other)
                    neighbours[other].add(facet)
        return neighbours
