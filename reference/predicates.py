"""The planar predicates: all that an algorithm may ask about its points, beside their order.

Points are tuples, so `<` is the lexicographic order: by x, then by y.
"""

from typing import TypeAlias

from exacthull.reference.coordinates import Number, Point

Segment: TypeAlias = tuple[Point, Point]


def sign(value: Number) -> int:
    """1, 0 or -1."""
    return 1 if value > 0 else -1 if value < 0 else 0


def cross(a: Point, b: Point, c: Point, d: Point) -> Number:
    """(b − a) × (d − c): positive where the direction cd points left of the direction ab."""
    return (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])


def orientation(a: Point, b: Point, c: Point) -> int:
    """1 if c is left of the line from a to b, -1 if it is right, 0 if the three are collinear.

    >>> orientation((0, 0), (2, 0), (1, 1)), orientation((0, 0), (2, 0), (5, 0))
    (1, 0)
    """
    return sign(cross(a, b, a, c))


def between(a: Point, b: Point, c: Point) -> bool:
    """Of three collinear points, whether b lies on the closed segment ac."""
    return a <= b <= c or c <= b <= a


def better_hull_point(origin: Point, best: Point, rival: Point) -> bool:
    """Whether `rival` beats `best` as the vertex after `origin`, going counter-clockwise.

    It does if it is right of the ray from `origin` through `best`, or on it and farther out.
    Every other point beats `origin` itself.

    >>> better_hull_point((0, 0), (1, 1), (1, 0)), better_hull_point((0, 0), (1, 1), (2, 2))
    (True, True)
    """
    turn = orientation(origin, best, rival)
    return turn < 0 or (turn == 0 and best != rival and between(origin, best, rival))


def compare_angles(pivot: Point, a: Point, b: Point) -> int:
    """Negative if a ray turning left about `pivot` meets a before b, positive if after.

    Of two points on one ray the nearer is first. Both must lie within less than a half turn.
    """
    return orientation(pivot, b, a) or (0 if a == b else -1 if between(pivot, a, b) else 1)


def compare_slopes(first: Segment, second: Segment) -> int:
    """The sign of the first segment's slope minus the second's. Both must run rightwards."""
    return sign(cross(*second, *first))
