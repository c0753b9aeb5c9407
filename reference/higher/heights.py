"""A hull's lower or upper envelope along its last axis, in any dimension."""

from fractions import Fraction
from functools import cache

from exacthull.reference.coordinates import Number
from exacthull.reference.higher.body import Body
from exacthull.reference.higher.faces import Corners
from exacthull.reference.higher.linear import Vector, dot, projected
from exacthull.reference.polygon import OUTSIDE


class Heights:
    """The upper envelope for `up` = 1, and the lower one for -1.

    `shadow` is the hull without its last axis. A facet is upright to within the tolerance, and left
    out, if its corners are all that near to one wall of the shadow. If all are so, all stay.
    """

    def __init__(self, body: Body, shadow: Body, up: int, tolerance: Number) -> None:
        self._body, self._shadow, self._up, self._tolerance = body, shadow, up, tolerance
        self._facets: list[int] = []
        if body.axes == shadow.axes:  # Then the height is linear in the other coordinates.
            self.simplices: list[Corners] = body.cells()
            return
        facing = [f for f in range(len(body.simplices)) if up * body.plane(f)[-1] > 0]
        self._facets = (self._not_upright(facing) if tolerance else facing) or facing
        self._facing, self._kept = set(facing), set(self._facets)
        self.simplices = [simplex for facet in self._facets for simplex in body.simplices[facet]]

    def gap(self, point: Vector) -> Fraction | None:
        """How far a point is on the hull's side of the envelope; None beyond its shadow.

        Within the tolerance of the shadow, the planes of the envelope are continued.
        """
        body, up = self._body, self._up
        if self._shadow.locate(point[:-1], self._tolerance) == OUTSIDE:
            return None
        (seen,) = projected([point], [*self._shadow.axes, body.width - 1])
        if not self._facets:
            plane = body.equation(body.width - 1)
            return -up * Fraction(dot(plane, seen), plane[-1] * seen[0])

        def excess(facet: int) -> Fraction:
            plane = body.plane(facet)
            return Fraction(dot(plane, seen), up * plane[-1] * seen[0])

        # Over the shadow, the envelope is the innermost of its planes, which climbing finds.
        facet = body.climbed(self._facets[0], excess, self._facing)
        is_over_it = facet in self._kept and self._shadow.locate(point[:-1]) != OUTSIDE
        return -max(map(excess, [facet] if is_over_it else self._facets))

    def _not_upright(self, facets: list[int]) -> list[int]:
        @cache
        def walls_near(corner: int) -> set[Vector]:
            return set(self._shadow.planes_near(self._body.shadows[corner][:-1], self._tolerance))

        corners = ({c for simplex in self._body.simplices[f] for c in simplex} for f in facets)
        return [
            facet
            for facet, own in zip(facets, corners, strict=True)
            if not set.intersection(*map(walls_near, own))
        ]
