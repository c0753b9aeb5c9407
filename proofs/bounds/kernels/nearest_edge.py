"""The guess of a polygon's nearest edge gives the right distance or none, whatever is guessed."""

from itertools import product
from typing import Any

import numpy as np

from exacthull import convex_hull
from exacthull._routing.choice import fresh_ledger
from exacthull._routing.distances import Boundary
from exacthull.fast.arrays import Array
from exacthull.fast.measures import polygon_distance as kernel
from exacthull.fast.measures.lanes import LANES, ROWS
from exacthull.fast.screen.frame import SLACK
from exacthull.proofs.bounds.kernels.plain import plain, rationals
from exacthull.proofs.claims import OURS, Claim, Method, require

# It has a sharp corner, blunt ones, and a side square to each axis.
_POLYGON = np.array([(0, 0), (19, 0), (7, 4), (3, 5), (0, 3)]) / 3
_QUERIES = np.array([*product((-2, 1.5, 5, 14, 23), (-2, 0.5, 3.1, 7))]) / 3.1


def check_guesses() -> str:
    """Each point is tried from each vertex, both ways round; then with the kernel's own guess."""
    with fresh_ledger("reference"):
        hull = convex_hull(_POLYGON, ndim=2)
        ring, places, right = hull.coordinates, hull.locate(_QUERIES), abs(hull.distance(_QUERIES))
    refused = 0
    for point, distance in zip(_QUERIES[places < 0], right[places < 0], strict=True):
        for near, turn in product(range(len(ring)), (-1, 1)):
            corners = ring.take([near - turn, near, near + turn], axis=0, mode="wrap")
            found = _certified(point, corners, turn)[0]
            require(np.isnan(found) or found == distance, "a wrong guess is taken")
            refused += int(np.isnan(found))
            doubted = _certified(point, corners, turn, sign=lambda ball: np.nan)[0]
            require(np.isnan(doubted), "a doubtful sign is guessed")
    boundary, found = Boundary(ring, None), np.empty(len(_QUERIES))
    search = plain(kernel.polygon_distances, whole_vectors=lambda count: count)
    search(boundary._lines, *boundary._for_kernel[2:], _QUERIES, places, found)
    require(np.array_equal(found, right), "the kernel differs from the reference")
    _require_rivals_counted(boundary)
    _require_true_ties()
    return f"{refused} wrong guesses are refused"


def _require_rivals_counted(boundary: Boundary) -> None:
    """No edge is nearer than its line says, and the nearest rival has the tree's allowance.

    That is SLACK·(1 + Σ|q|), which `nearness` shows to be enough, and inside Σ|q| ≤ 2.
    """
    lines, ring = boundary._lines, boundary._frame.floats(boundary._vertices)
    for ends in ring, np.roll(ring, -1, axis=0):
        heights = rationals(lines[:, :2]) * rationals(ends) @ [1, 1] - rationals(lines[:, 2])
        require(heights.min() > -SLACK / 64, "an edge is nearer than its line")
    for spot in boundary._spots(_QUERIES):
        table = _table({kernel._SPOT: spot, kernel._RANKS: (-np.inf, -np.inf)})
        plain(kernel._rank_lines, whole_vectors=lambda count: count)(table.ravel(), 1, lines)
        heights = lines[:, 0] * spot[0] + lines[:, 1] * spot[1] - lines[:, 2]
        rivals = np.delete(heights, int(table[kernel._RANKS + 2, 0]))
        require(table[kernel._RANKS + 1, 0] >= rivals.max(), "a rival edge is overlooked")
    tied = _certified(np.array([1, 1 / 16]), _POLYGON[[-1, 0, 1]], 1, -1 / 4 - 3 * SLACK)[1]
    require(np.isnan(tied), "a rival within the allowance is ruled out")


def _require_true_ties() -> None:
    """A dot product that only underflows to 0 is no tie."""
    dot_sign, origin = plain(kernel._dot_sign), (0.0, 0.0)
    for u, v in product(product((0.0, 2.0**-600, -1.0), repeat=2), repeat=2):
        found, true = dot_sign(origin, u, origin, v), np.sign(rationals(u) @ rationals(v))
        require(np.isnan(found) or found == true, f"{u}·{v} is given the sign {found}")


def _certified(
    point: Array, corners: Array, turn: int, rival: float = 0, **stand_ins: Any
) -> Array:
    """The distances if outside and if inside, in a frame that multiplies by four."""
    rows = dict(zip((kernel._BEHIND, kernel._NEAR, kernel._FAR), corners, strict=True))
    table = _table(rows | {kernel._POINT: point, kernel._RANKS: (0, rival), kernel._TURN: [turn]})
    plain(kernel._certify, whole_vectors=lambda count: count, **stand_ins)(table.ravel(), 1, 4.0)
    return table[kernel._FOUND : kernel._FOUND + 2, 0]


def _table(rows: dict[int, Any]) -> Array:
    table = np.zeros((ROWS, LANES))
    for row, values in rows.items():
        table[row : row + len(values), 0] = values
    return table


CLAIMS = [
    Claim("A wrong guess of the nearest edge is refused", OURS, Method.CHECKED, check_guesses)
]
