"""Gift wrapping (Jarvis 1973)."""

from collections.abc import Callable, Iterable, Iterator

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.steps import gather
from exacthull.reference.predicates import better_hull_point


def jarvis(points: list[Point]) -> list[Point]:
    """From the smallest point, step to the point that has all others on its left, until back.

    n orientation tests for each vertex: O(nh).
    """
    return gather(march(min(points), lambda vertex: points))


def march(first: Point, candidates: Callable[[Point], Iterable[Point]]) -> Iterator[Point]:
    """The vertices, one by one. `candidates(vertex)` must include the vertex that follows it."""
    vertex = first
    while True:
        yield vertex
        best = vertex
        for rival in candidates(vertex):
            if better_hull_point(vertex, best, rival):
                best = rival
                tally.led(vertex, best)
        if best == first:
            return
        vertex = best
