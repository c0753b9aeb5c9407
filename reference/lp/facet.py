"""The facet of the upper hull above a given (x, y): the bridge in three dimensions."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from random import Random
from typing import Any, TypeAlias

from exacthull.reference.coordinates import Point, Rows, lowest_rows, scaled_points
from exacthull.reference.errors import InputError
from exacthull.reference.lp.constraints import Constraint, Vector, Vertex, dot, slack
from exacthull.reference.lp.program import read_number, without_denominators
from exacthull.reference.lp.seidel import minimise_shuffled
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.predicates import cross, orientation

# From places to their `lowest_plane` and the points on it.
Solver: TypeAlias = Callable[[Sequence[Point]], tuple[Vertex, list[Point]]]


def facet_above(points: Rows, x: Any, y: Any, *, seed: int = 0) -> tuple[int, ...]:
    """The rows of the upper hull's facet above (x, y), in expected O(n + m log m) time.

    The facet is the whole polygon, with m points on it. Its vertices run counter-clockwise as
    seen from above, from the lexicographically smallest. Of several facets that meet above
    (x, y), it is the one above (x + ε, y + ε²), or where that leaves the hull's shadow, one that
    depends on the hull alone. Raises InputError if (x, y) is outside the shadow, or the points lie
    in one vertical plane.

    >>> pyramid = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (1, 1, 1)]
    >>> facet_above(pyramid, 1, 0.5), facet_above(pyramid, 1, 1)
    ((0, 1, 4), (4, 1, 2))
    """
    place = read_number(x, "x"), read_number(y, "y")
    return facets_by(separately, points, {"(x, y)": place}, seed)[0]


def facets_by(
    prepare: Callable[[list[Point], int, Random], Solver],
    points: Rows,
    queries: Mapping[str, Point],
    seed: int,
) -> list[tuple[int, ...]]:
    """The rows of the facet above each query. Errors call a query by its key.

    `prepare` is given the distinct points and the number of queries.
    """
    scaled, scale = scaled_points(points, 3)
    rows = lowest_rows(scaled)
    inside = _inside_shadow(scaled)
    solve = prepare(list(rows), len(queries), Random(seed))
    facets = []
    for name, (x, y) in queries.items():
        query = x * scale, y * scale
        plane, on_plane = solve([query])
        if dot(plane.far, (*query, 1)) < 0:
            raise InputError(f"{name} is out of range: no part of the hull is above or below it")
        if any(plane.far):  # On the shadow's rim, the plane can tip outwards until it is vertical.
            plane, on_plane = solve([query, inside])
        row_above = {point[:2]: rows[point] for point in on_plane}
        facets.append(tuple(row_above[corner] for corner in monotone_chain(list(row_above))))
    return facets


def separately(points: list[Point], queries: int, random: Random) -> Solver:
    """A program over all the points for each query."""

    def solve(places: Sequence[Point]) -> tuple[Vertex, list[Point]]:
        plane = lowest_plane(points, places, random)
        return plane, [point for point in points if slack(plane, passing_over(point)) == 0]

    return solve


def lowest_plane(points: Sequence[Point], places: Sequence[Point], random: Random) -> Vertex:
    """(a, b, c) of the plane z = a·x + b·y + c over the points, lowest at each place in turn."""
    heights: list[Vector] = [without_denominators((x, y, 1)) for x, y in places]
    plane = minimise_shuffled(heights, [passing_over(point) for point in points], random)
    assert isinstance(plane, Vertex), "a plane that is high enough passes over all the points"
    return plane


def passing_over(point: Point) -> Constraint:
    """What a point asks of the plane."""
    x, y, z = point
    return Constraint((x, y, 1), z)


def _inside_shadow(points: Sequence[Point]) -> Point:
    """A point strictly inside the points' shadow: the centre of three of its vertices."""
    shadow: list[Point] = [point[:2] for point in points]
    if shadow:
        first, last = min(shadow), max(shadow)
        apex = max(shadow, key=lambda point: (abs(cross(first, last, first, point)), point))
        if orientation(first, last, apex) != 0:
            return tuple(Fraction(sum(axis), 3) for axis in zip(first, last, apex, strict=True))
    raise InputError("a facet needs three points that are not in one vertical plane")
