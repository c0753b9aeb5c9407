"""The judge of planar hulls. It shares nothing with any hull algorithm but the predicates.

A ring of input points is the hull if and only if it turns left at every vertex, goes round
once, and leaves no point outside (Mehlhorn et al. 1999). That takes O(n log h) to check.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any, NoReturn

from exacthull.reference.coordinates import Point, Rows, lowest_rows, scaled_points
from exacthull.reference.errors import InputError, WrongHull, name_rows
from exacthull.reference.polygon import OUTSIDE, locate
from exacthull.reference.predicates import between, orientation


def check_planar(points: Rows, vertices: Iterable[Any], *, canonical: bool = False) -> None:
    """Raise WrongHull unless `vertices` are the rows of the hull, counter-clockwise."""
    exact = scaled_points(points, 2)[0]
    rows = claimed_rows(exact, vertices)
    ring = [exact[row] for row in rows]
    if len(ring) >= 3:
        _check_convex(ring, rows)
    outside = [row for row, point in enumerate(exact) if locate(ring, point) == OUTSIDE]
    if outside:
        reject("a vertex is missing: the hull leaves out {}", outside)
    if canonical:
        check_lowest_copies(exact, rows)
        if ring and ring[0] != min(ring):
            reject("the ring must start at its smallest point, {}", [rows[ring.index(min(ring))]])


def check_vertices(
    points: Sequence[Point],
    vertices: Iterable[Any],
    extreme_rows: Sequence[int],
    prove: Callable[[], None],
    canonical: bool,
) -> None:
    """Above the plane, where order means nothing: compare with rows that `prove` shows right."""
    rows = claimed_rows(points, vertices)
    try:
        prove()
    except WrongHull as fault:
        raise RuntimeError(f"cannot judge, as the witness is not the hull: {fault}") from fault
    claimed, extreme = ({points[row] for row in some} for some in (rows, extreme_rows))
    if missing := [row for row in extreme_rows if points[row] not in claimed]:
        reject("a vertex is missing: the hull leaves out {}", missing)
    if spare := [row for row in rows if points[row] not in extreme]:
        reject("not a vertex: inside the hull, a facet or an edge, at {}", spare)
    if canonical:
        check_lowest_copies(points, rows)
        if early := [row for before, row in pairwise(rows) if row < before]:
            reject("the rows must ascend, and do not at {}", early)


def rows_in_range(count: int, vertices: Iterable[Any]) -> list[int]:
    """The claimed vertices as ints, once they are known to be among so many rows."""
    try:
        rows = [operator.index(vertex) for vertex in vertices]
    except TypeError:
        raise InputError("vertices must be a flat sequence of whole row numbers") from None
    if unknown := [row for row in rows if not 0 <= row < count]:
        reject(f"out of range: the input's {count} rows do not include {{}}", unknown)
    return rows


def claimed_rows(points: Sequence[Point], vertices: Iterable[Any]) -> list[int]:
    """The claimed vertices as ints, once they are known to be distinct points of the input."""
    rows = rows_in_range(len(points), vertices)
    seen: dict[Point, int] = {}
    for row in rows:
        if points[row] in seen:
            reject("a vertex is repeated: {}", sorted({seen[points[row]], row}))
        seen[points[row]] = row
    return rows


def check_lowest_copies(points: Sequence[Point], rows: Sequence[int]) -> None:
    """Of equal points, the lowest row must stand."""
    lowest = lowest_rows(points)
    if later := [row for row in rows if lowest[points[row]] != row]:
        reject("a lower row holds the same point as {}", later)


def reject(message: str, rows: Sequence[int]) -> NoReturn:
    """Raise WrongHull, with the rows spelled out in place of {}."""
    raise WrongHull(message.format(name_rows(rows)), rows)


def _check_convex(ring: list[Point], rows: list[int]) -> None:
    corners = {row: (ring[i - 1], ring[i], ring[(i + 1) % len(ring)]) for i, row in enumerate(rows)}
    turns = {row: orientation(*corner) for row, corner in corners.items()}
    if collinear := [row for row in rows if turns[row] == 0 and between(*corners[row])]:
        reject("not a vertex: collinear with its neighbours, at {}", collinear)
    if all(turn < 0 for turn in turns.values()):
        reject("the order is clockwise: the ring turns right at {}", rows)
    if reflex := [row for row in rows if turns[row] <= 0]:
        reject("not convex: the ring turns right or doubles back at {}", reflex)
    # A star turns left everywhere too, but it has a leftmost corner on each of its laps.
    leftmost = [row for row, (before, at, after) in corners.items() if before > at < after]
    if len(leftmost) > 1:
        reject(
            f"a star polygon: the ring winds {len(leftmost)} times, once from each of {{}}",
            leftmost,
        )
