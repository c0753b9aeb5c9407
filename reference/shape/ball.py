"""The smallest enclosing ball, by randomised incremental construction (Welzl 1991)."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.shape.vectors import coefficients, combined, dot, minus


class Sphere(NamedTuple):
    """It passes through `point`, and its centre is `point` + `offset` / `denominator`."""

    point: Point
    offset: Point
    denominator: Number

    @classmethod
    def through(cls, points: Sequence[Point]) -> "Sphere":
        """The smallest through affinely independent points. Its centre is in their span."""
        first, *others = points
        chords = [minus(other, first) for other in others]
        weights, whole = coefficients(chords, [dot(chord, chord) for chord in chords])
        return cls(first, combined([0, *weights], [first, *chords]), 2 * whole)

    def power(self, point: Point) -> Number:
        """Positive outside, 0 on the sphere, and negative inside."""
        chord = minus(point, self.point)
        return dot(chord, chord) * self.denominator - 2 * dot(chord, self.offset)


def smallest_ball(points: Sequence[Point]) -> Sphere:
    """O(n) expected, for one or more points. The ball is unique, so the order changes nothing."""
    return _smallest(Random().sample(points, len(points)), [])


def _smallest(points: Sequence[Point], rim: list[Point]) -> Sphere:
    """With `rim` on it. A point outside the ball of those before it is on the next one."""
    sphere = Sphere.through(rim or points[:1])
    if len(rim) <= len(sphere.point):
        for count, point in enumerate(points):
            if sphere.power(point) > 0:
                sphere = _smallest(points[:count], [*rim, point])
    return sphere
