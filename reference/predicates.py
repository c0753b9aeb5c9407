"""The planar predicates: all that an algorithm may ask about its points, beside their order.

Points are tuples, so `<` is the lexicographic order: by x, then by y.
"""

from exacthull.reference.coordinates import Number, Point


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
