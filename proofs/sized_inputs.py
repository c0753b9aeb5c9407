"""Inputs of n points and h vertices, on which running times are counted."""

from math import cos, pi, sin
from random import Random

from exacthull.reference.coordinates import Point


def polygon_around_circle(n: int, h: int, seed: int = 0) -> list[Point]:
    """The h corners of a regular polygon, and n − h points of a circle just inside, shuffled.

    The parts of such an input have large hulls, and few of its points are easy to drop.
    """
    random = Random(seed)
    polar = [(1.0, 1 + 2 * pi * corner / h) for corner in range(h)]
    polar += [(cos(pi / h) - 2**-30, random.uniform(0, 2 * pi)) for _ in range(n - h)]
    random.shuffle(polar)
    return [(round(2**50 * r * cos(angle)), round(2**50 * r * sin(angle))) for r, angle in polar]


def halving_parabola(n: int, h: int, seed: int) -> list[Point]:
    """Each of Quickhull's apexes leaves all other points on one side. It needs only n."""
    return [(2**i, 4**i) for i in range(n)]
