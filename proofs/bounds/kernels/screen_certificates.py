"""Screens, as their source builds them, certified in rationals.

Throughout the box that a chunk's points span, a bound on a height is beyond the true height by
the derived error. So what the screen vouches for is on the right side of the exact plane.
"""

import sys
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.screen.planes import ExactPlane, Planes
from exacthull.fast.screen.rounds import Screening
from exacthull.fast.tuning import ScreenTuning
from exacthull.proofs.bounds.kernels.plain import rationals
from exacthull.proofs.bounds.kernels.screen import height_error
from exacthull.proofs.bounds.kernels.solids import Solid
from exacthull.proofs.claims import OURS, Claim, Method, require

_LARGEST = sys.float_info.max
_CHUNK = 4


def check_planes() -> str:
    """In several dimensions, from the subnormals to the largest floats."""
    cases = list(_cases())
    for (normal, offset), scale, points in cases:
        length = 4 * abs(rationals(normal)).sum()
        exact = rationals(normal) / length, Fraction(offset, length * scale)
        with (
            np.errstate(all="ignore"),
            ScreenTuning.tuned(cached_heights=_CHUNK * (1 + len(normal))),
        ):
            planes = Planes.rounded([(normal, offset)], scale)
            stored = [*planes.normals[0], *planes.offsets]
            require(
                stored == [*map(float, exact[0]), float(exact[1])], "a plane is scaled otherwise"
            )
            _certify_heights(planes, *exact, points)
            _certify_around(planes, points)
            _certify_verdicts(planes, *exact, points[0])
    return f"{len(cases)} planes"


def check_rounds() -> str:
    """Whole rounds, on numbers that floats cannot tell from a boundary, or cannot hold."""
    dropped = 0
    for dimension, unit in product((2, 3), (Fraction(1, 3), 10**400, Fraction(1, 10**320))):
        corners = np.vander(range(-3, 5), dimension + 1)[:, :-1].astype(object) * unit
        solid, middle = Solid(corners), corners.sum(axis=0) / Fraction(len(corners))
        rim = [
            (a + 2 * b) / Fraction(3) - middle for a, b in combinations_with_replacement(corners, 2)
        ]
        factors = Fraction(1, 2), 1 - Fraction(1, 2**70), 1, 1 + Fraction(1, 2**70), 2
        points = np.array([middle + each * factor for each in rim for factor in factors])
        with ScreenTuning.tuned(rows_per_plane=1, most_planes=1, most_survivors=1.0):
            screening = Screening(points, corners, both_ways=True)
            require(screening.prepare(), "no screen is built")
            screening.sift()
        for row in set(range(len(points))) - set(screening.rows):
            side = -1 if row in screening.outside else 1
            require(
                side * solid.clearance([points[row]]) > 0, "a point is dropped on the wrong side"
            )
            dropped += 1
    require(dropped, "nothing is dropped")
    return f"{dropped} dropped points are strictly on their side"


def _cases() -> Iterator[tuple[ExactPlane, int, Array]]:
    """A plane, its scale, and points of uneven sizes, of which the first is on it."""
    for dimension, size in product((2, 3, 4), (2.0**-1060, 2.0**-500, 1.0, _LARGEST)):
        rng = np.random.default_rng(dimension)
        points = rng.uniform(-1, 1, (2 * _CHUNK, dimension))
        points *= np.array([2.0**-9, 2.0**-9, -1, 2.0**-40, 2.0**-20, 1, 2.0**-9, -1])[:, None]
        points[-1] = -1
        points *= size
        for normal in (3, -7, 10, 1)[:dimension], (10**330, *[-1] * (dimension - 1)):
            offset: Any = -rationals(points[0]) @ normal
            yield (normal, offset.numerator), offset.denominator, points


def _certify_heights(planes: Planes, normal: Array, offset: Fraction, points: Array) -> None:
    """Every other point is the origin, whose height is just the offset that a chunk was given."""
    padded = np.zeros((2 * len(points), points.shape[1]))
    padded[1::2] = points
    for lean in 1, -1:
        start = 0
        for (heights,) in planes._heights(padded, lean):
            chunk = rationals(padded[start : start + len(heights)])
            reach, given = abs(chunk).max(axis=0), Fraction(heights[start % 2])
            error = height_error(normal, offset, reach)
            require(lean * (given - offset) > error, "a chunk's margin is under the derived error")
            require(abs(normal) @ reach + abs(given) < _LARGEST, "a height may overflow")
            beyond = lean * (rationals(heights) - chunk @ normal - offset)
            require((beyond > 0).all(), "a bound is on the wrong side of a height")
            start += len(heights)
        require(start == len(padded), "some points get no height")


def _certify_around(planes: Planes, points: Array) -> None:
    """A point may stand for a number that was rounded, so being on the plane is not enough."""
    outer = planes.around(points)
    (normal,), (offset,) = rationals(outer.normals), rationals(outer.offsets)
    for point in rationals(points):
        error = height_error(normal, Fraction(), point)
        require(point @ normal + offset < -error, "a point may be above the plane around them")


def _certify_verdicts(planes: Planes, normal: Array, offset: Fraction, on_it: Array) -> None:
    """Points step off the plane, and must be clear of it by the error before it is sure of them."""
    steps = [0.0, *(way * 2.0**bits for way in (1, -1) for bits in range(0, 80, 2))]
    points = on_it + np.outer(steps, np.spacing(abs(on_it)) * np.sign(planes.normals[0]))
    points = points[np.isfinite(points).all(axis=1)]
    for side, sure in (-1, planes.surely_below_all(points)), (1, planes.surely_above_one(points)):
        require(sure.any(), "it is sure of no point")
        for point in rationals(points[sure][:3]):
            height = side * (point @ normal + offset)
            require(height > height_error(normal, offset, point), "it is sure too near the plane")


CLAIMS = [
    Claim(statement, OURS, Method.CHECKED, check)
    for statement, check in (
        (
            "All that a built screen vouches for is clear of its plane by the derived error",
            check_planes,
        ),
        ("A round of screening drops only what is strictly inside or outside", check_rounds),
    )
]
