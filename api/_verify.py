"""Judging anyone's answer."""

from collections.abc import Iterable
from typing import Any

from exacthull._input import read_points
from exacthull.reference.checker import check_planar


def verify(points: Any, vertices: Iterable[Any], *, canonical: bool = False) -> None:
    """Return None if `vertices` are the rows of the hull of `points`, else raise WrongHull.

    The ring must be counter-clockwise and hold each extreme point once. It may start anywhere
    and use any copy of a repeated point, unless `canonical` asks for the very answer of
    `convex_hull`. The check is exact, takes O(n log h), and runs no hull algorithm.

    >>> square = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0)]
    >>> verify(square, [2, 3, 0, 1])
    >>> verify(square, [0, 4, 1, 2, 3])
    Traceback (most recent call last):
    exacthull.WrongHull: not a vertex: collinear with its neighbours, at row 4
    """
    check_planar(read_points(points, 2), vertices, canonical=canonical)
