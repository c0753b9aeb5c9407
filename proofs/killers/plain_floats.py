"""Quickhull in plain floats, kept to show what rounding does to it (thesis, §5.2.3).

The three rotations of the orientation test's arguments are one function in the reals, and three
in floats: each takes its differences from another point. A swap only changes the sign.
"""

from typing import NamedTuple

import numpy as np

from exacthull import generate
from exacthull.fast.arrays import Array
from exacthull.proofs.claims import THESIS, Claim, Method, require
from exacthull.reference import PLANAR

_ROWS = 1000


class Answer(NamedTuple):
    """The rows taken for vertices, ascending, and the levels of recursion."""

    vertices: list[int]
    levels: int


def plain_quickhull(points: Array, rotation: int) -> Answer:
    """Quickhull, with the arguments (start, end, point) of its test rotated by 0, 1 or 2 places."""

    def heights(start: int, end: int, rows: Array) -> Array:
        corners = points[start], points[end], points[rows].T
        (ax, ay), (bx, by), (cx, cy) = corners[rotation:] + corners[:rotation]
        beyond: Array = (by - ay) * (cx - ax) - (bx - ax) * (cy - ay)
        return beyond

    west, *inner, east = np.lexsort(points.T[::-1]).tolist()
    vertices, levels = [west, east], 0
    stack = [(west, east, np.array(inner), 1), (east, west, np.array(inner), 1)]
    while stack:
        start, end, rows, level = stack.pop()
        height = heights(start, end, rows)
        if (height > 0).any():
            apex = int(rows[height.argmax()])
            vertices.append(apex)
            levels = max(levels, level)
            rows = rows[(height > 0) & (rows != apex)]
            stack += [(start, apex, rows, level + 1), (apex, end, rows, level + 1)]
    return Answer(sorted(vertices), levels)


def check_order(name: str, *, matters: bool) -> str:
    """Either the rotations give different hulls, or all give the exact one at its full depth."""
    points = generate(name, _ROWS)
    answers = [plain_quickhull(points, rotation) for rotation in range(3)]
    exact = sorted(PLANAR["monotone_chain"](points.tolist()))
    found = ", ".join(f"{len(vertices)} in {levels} levels" for vertices, levels in answers)
    if matters:
        require(len({tuple(answer.vertices) for answer in answers}) > 1, f"all agree: {found}")
    else:
        require(all(answer == (exact, len(exact) - 2) for answer in answers), f"they find {found}")
    return f"there are {len(exact)} vertices; the three orders list {found}"


CLAIMS = [
    Claim(
        "In plain floats, the hull of shifted_killer depends on the order of the test's arguments",
        f"{THESIS} §5.2.3",
        Method.CHECKED,
        lambda: check_order("shifted_killer", matters=True),
    ),
    Claim(
        "In plain floats, the hull of golden_killer depends on that order",
        f"{THESIS} §5.2.3",
        Method.CHECKED,
        lambda: check_order("golden_killer", matters=True),
    ),
    Claim(
        "In plain floats, the hull of quickhull_killer is right in any order",
        f"{THESIS} §5.3",
        Method.CHECKED,
        lambda: check_order("quickhull_killer", matters=False),
    ),
]
