"""SLACK: the boxes never rule out the nearest simplex, and the clusters never the farthest pair.

Both searches are shown a rival that the worst errors would make look as bad as it can, and must
keep it. How those errors add up is written by hand, in the frame, where u is the unit roundoff.
"""

from collections.abc import Iterator
from fractions import Fraction
from inspect import unwrap
from itertools import combinations, product
from typing import Any
from unittest import mock

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.measures import distance
from exacthull.fast.screen import pairs
from exacthull.fast.screen.boxes import Boxes
from exacthull.fast.screen.frame import Frame
from exacthull.proofs.bounds.kernels.plain import at_the_brink, plain, rationals
from exacthull.proofs.bounds.kernels.rounding import UNIT
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference.coordinates import Number, Point

_SIMPLICES = 5  # Which leaves some leaves empty.
_UNITS: tuple[Number, ...] = 3**40, Fraction(1, 3**40)
_SPOT_SIZES = 2.0**-30, 1.0, 2.0**30


def check_boxes() -> str:
    """Let the axes stretch by at most 1 + s, and a corner overhang its box by at most w.

    A corner is within √d < 2 of the origin, so its distance from a spot q is under Σ|q| + 2. The
    box is then at most s(Σ|q| + 2) + 2w farther than the corner.
    """
    nodes = 0
    for width, unit in product((2, 3), _UNITS):
        points = [tuple(unit * part for part in point) for point in _scattered(width)]
        floats, exact = (each.reshape(_SIMPLICES, width, width) for each in _in_frame(points))
        for boxes in Boxes.around(floats), *(_skewed(floats, way) for way in (-1, 1)):
            require(sorted(boxes.simplices)[-_SIMPLICES:] == [*range(_SIMPLICES)], "a leaf is lost")
            for node, held in _holdings(boxes):
                sides = rationals(boxes.sides[node])
                axes, corners = sides[:, :-2], exact[held].reshape(-1, width)
                stretch = max(abs(axes @ axes.T).sum(axis=1).max() - 1, 0) / 2  # By Gershgorin.
                overhang = max((abs(corners @ axes.T - sides[:, -2]) - sides[:, -1]).max(), 0)
                for spot in _spots(width):
                    size = rationals(abs(spot)).sum()
                    error = stretch * (size + 2) + 2 * overhang + _rounding(size)
                    _require_near_truth(boxes, node, spot)
                    _require_allowance(spot, error)
                nodes += 1
    return f"{nodes} boxes, also on the least orthonormal axes that are taken"


def _rounding(size: Fraction) -> Fraction:
    """The most that floats add to a box's distance, from a spot with this sum of magnitudes.

    An axis has two roundings in the spot, three in the product and two in the subtractions, of
    numbers under Σ|q| + 4. That is 7√3 < 13 for all three. The squares, their sum and the limit or
    the root add fewer than 7.
    """
    return 20 * UNIT * (size + 4)


def _require_near_truth(boxes: Boxes, node: int, spot: Array) -> None:
    """Both routes compute the box's distance, and after an overflow they rule nothing out."""
    sides, size = rationals(boxes.sides[node]), rationals(abs(spot)).sum()
    beyond = np.maximum(abs(sides[:, :-2] @ rationals(spot) - sides[:, -2]) - sides[:, -1], 0)
    least, at_zero = boxes._least(np.array([node, 0]), spot[None])  # Node 0 has no axes.
    for length in np.sqrt(_SQUARE(boxes.sides, node, spot)), least - at_zero:
        excess = Fraction(length) - _rounding(size)
        require(excess <= 0 or excess**2 <= beyond @ beyond, f"box {node} seems too far")
    require(boxes._least(np.array([node]), spot[None] * 2.0**600)[0] < 0, "an overflow decides")
    require(_SQUARE(boxes.sides, node, spot * np.nan) == 0, "a NaN decides")


def _require_allowance(spot: Array, error: Fraction) -> None:
    """Each search opens a box that seems farther than the best simplex by the error."""
    width, best, opened = len(spot), np.float64(2.0**-20), []
    seeming = np.nextafter(float(Fraction(best) + error), np.inf)

    def leaf(*arguments: Any) -> float:
        opened.append(arguments)
        return best / 4

    search = plain(
        distance.boundary_distances,
        _square=lambda sides, node, spot: seeming**2 if node == 3 else np.float64(0),
        _from_edge=leaf,
        _from_triangle=leaf,
    )
    pair, corners = Boxes(np.zeros(0), np.arange(2)), np.zeros((2 * width, width))
    search(pair, corners, corners, 4.0, spot[None] / 4, np.array([-1]), np.full(1, np.nan))
    require(len(opened) == 2, "the kernel may skip the nearest simplex")

    sides = np.zeros((2, width, width + 2))
    sides[1, 0, -2] = seeming
    lone = Boxes(sides, np.arange(1))
    require(lone.least_distances(spot)[0] <= best, "numpy may skip the nearest simplex")
    require(lone.may_be_near(spot[None], best)[0], "a tolerance may miss a simplex")


def _skewed(corners: Array, way: int) -> Boxes:
    """LAPACK is not trusted. Its axes are skewed for as long as the guard takes them."""
    identity, eigh = np.eye(corners.shape[2]), np.linalg.eigh

    def build(exponent: float) -> Boxes | None:
        def skewed(moments: Array) -> tuple[None, Array]:
            return None, eigh(moments)[1] @ (identity + way * 2.0**exponent * (1 - identity))

        with mock.patch.object(np.linalg, "eigh", skewed):
            boxes = Boxes.around(corners)
        return None if np.array_equal(boxes.sides[1, :, :-2], identity) else boxes

    return at_the_brink(build, -60, -10)


def _holdings(boxes: Boxes) -> Iterator[tuple[int, Array]]:
    """Each node that holds any simplices, and those."""
    for node in range(1, 2 * len(boxes.simplices)):
        level = 1 << node.bit_length() - 1
        leaves = boxes.simplices.reshape(level, -1)[node - level]
        if (leaves >= 0).any():
            yield node, leaves[leaves >= 0]


def _scattered(width: int) -> list[Point]:
    parts = np.random.default_rng(width).integers(-(2**60), 2**60, (_SIMPLICES * width, width))
    return list(map(tuple, parts.tolist()))


def _spots(width: int) -> Array:
    """Off each axis alone, on its negative side, and off all."""
    ways = np.vstack([-np.eye(width), np.linspace(0.3, 0.9, width)])
    return np.concatenate([size * ways for size in _SPOT_SIZES])


def _in_frame(points: list[Point]) -> tuple[Array, Array]:
    """As floats, and exactly."""
    frame = Frame.around(points)
    floats = frame.floats(points)
    exact = (rationals(np.array(points, object)) - frame.origin) / frame.unit
    require(np.ptp(exact, axis=0).max() <= 1, "the frame is too small")
    require((abs(rationals(floats) - exact) <= UNIT * abs(exact)).all(), "the frame misrounds")
    return floats, exact


def check_pairs() -> str:
    """Two squared lengths, or one and a bound, err by under 32d²u together, as `pairs` argues."""
    kept = 0
    for width, cluster in product((2, 3, 6), (1, 3, pairs._CLUSTER)):
        error = 32 * width**2 * UNIT
        points = _nearly_tied(width, error)
        exact = _in_frame(points)[1]
        squares = {
            (i, j): (exact[i] - exact[j]) @ (exact[i] - exact[j])
            for i, j in combinations(range(len(points)), 2)
        }
        least = max(squares.values()) - error
        search = plain(unwrap(pairs.far_pairs), _CLUSTER=cluster)
        found = {tuple(sorted(pair)) for pair in search(points)}
        rivals = {pair for pair, square in squares.items() if square >= least}
        require(rivals <= found, "a pair that may be the farthest is dropped")
        kept += len(rivals)
    return f"{kept} pairs within the error of the longest are kept"


def _nearly_tied(width: int, error: Fraction) -> list[Point]:
    """Diameters that fall short by up to the error, and a few points within."""
    ways = np.random.default_rng(width).normal(size=(12, width))
    ways *= 0.45 / np.linalg.norm(ways, axis=1)[:, None]
    ends = ways * np.sqrt(1 - np.linspace(0, float(error), len(ways)) / 0.9**2)[:, None]
    whole = np.vstack([ends, -ends, ways[:5] / 2, ways[5:] * -0.9]) * 2.0**70
    return [tuple(map(int, point)) for point in whole.tolist()]


_SQUARE = plain(distance._square)

CLAIMS = [
    Claim(statement, OURS, Method.CHECKED, check)
    for statement, check in (
        ("No box that may hold the nearest simplex is ruled out", check_boxes),
        ("No pair that may be the farthest is ruled out", check_pairs),
    )
]
