"""Judging anyone's answer."""

from collections.abc import Iterable
from typing import Any

from exacthull._input import checked_ndim, read_points
from exacthull._routing.checks import check
from exacthull.reference.float_mode import in_standard_mode


@in_standard_mode
def verify(
    points: Any, vertices: Iterable[Any], *, canonical: bool = False, ndim: int | None = None
) -> None:
    """Return None if `vertices` are the rows of the hull of `points`, else raise WrongHull.

    They must hold each extreme point once: in 2D counter-clockwise from any start, above in any
    order. Any copy of a repeated point will do, unless `canonical` asks for the very answer of
    `convex_hull`. `ndim` is as there.

    The check is exact. It trusts no hull algorithm. In 2D it takes O(n log h). Above, it computes
    facets as a witness, and proves them right before it compares their corners with `vertices`.

    >>> square = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0)]
    >>> verify(square, [2, 3, 0, 1])
    >>> verify(square, [0, 4, 1, 2, 3])
    Traceback (most recent call last):
    exacthull.WrongHull: not a vertex: collinear with its neighbours, at row 4
    """
    check(read_points(points, checked_ndim(ndim)), vertices, canonical)
