"""Homogeneous integer coordinates, and all the linear algebra that a hull needs.

The point x is any (w, w·x) with w > 0. A plane is (c, n), and its scalar product with a point is
the height n·x + c, times w.
"""

import math
from collections.abc import Iterable, Sequence
from operator import mul
from typing import Any, TypeAlias

from exacthull.reference.coordinates import exact_ratios
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.rounding import over_root

Vector: TypeAlias = tuple[int, ...]


@in_standard_mode
def homogeneous(rows: Sequence[Sequence[Any]]) -> list[Vector]:
    """Each point with the least w that makes it whole, so that equal points are equal tuples.

    >>> homogeneous([(0.5, 3), (1, 2)])
    [(2, 1, 6), (1, 1, 2)]
    """
    width = len(rows[0]) if rows else 1
    ratios, points = exact_ratios(rows, width), []
    for start in range(0, len(ratios), width):
        own = ratios[start : start + width]
        weight = math.lcm(*(denominator for _, denominator in own))
        points.append((weight, *(top * (weight // bottom) for top, bottom in own)))
    return points


def projected(points: Iterable[Vector], axes: Sequence[int]) -> list[Vector]:
    """The points with only some of their coordinates."""
    return [(point[0], *(point[1 + axis] for axis in axes)) for point in points]


def dot(u: Sequence[int], v: Sequence[int]) -> int:
    """The scalar product."""
    total: int = sum(map(mul, u, v))
    return total


def cross(vectors: Sequence[Sequence[int]]) -> Vector:
    """For k vectors of length k + 1, the v for which v·x is the determinant of them and x.

    So it is the plane through k points, and zero if they span none. The elimination is free of
    fractions: every entry is a minor, and every division exact (Bareiss 1968).

    >>> cross([(1, 0, 0), (1, 4, 0)]), cross([(1, 2, 3), (2, 4, 6)])
    ((0, 0, 4), (0, 0, 0))
    """
    rows, free = list(vectors), list(range(len(vectors) + 1))
    normal, columns, pivot, sign = [0] * len(free), [], 1, 1
    for number, row in enumerate(rows):
        place = next((place for place, column in enumerate(free) if row[column]), None)
        if place is None:
            return tuple(normal)
        columns.append(column := free.pop(place))
        before, pivot, sign = pivot, row[column], -sign if place % 2 else sign
        rows[number + 1 :] = [
            [(pivot * a - later[column] * b) // before for a, b in zip(later, row, strict=True)]
            for later in rows[number + 1 :]
        ]
    normal[free[0]] = sign * pivot
    for row, column in zip(rows[::-1], columns[::-1], strict=True):
        normal[column] = -dot(row, normal) // row[column]
    return tuple(normal)


def determinant(rows: Sequence[Sequence[int]]) -> int:
    """Of a square matrix."""
    return dot(cross(rows[:-1]), rows[-1])


def facing_away(plane: Vector, point: Vector) -> Vector:
    """The plane, turned so that a point is not above it."""
    return tuple(-part for part in plane) if dot(plane, point) > 0 else plane


def rounded_plane(plane: Vector) -> list[float]:
    """n and then c, with |n| = 1, each rounded once."""
    offset, *normal = plane
    return [over_root(part, dot(normal, normal)) for part in (*normal, offset)]


def weights_of(point: Vector, corners: Sequence[Vector]) -> Vector:
    """In proportion, the weights with which a basis sums to a vector."""
    *weights, own = cross(list(zip(*corners, point, strict=True)))
    return tuple(-weight if own > 0 else weight for weight in weights)
