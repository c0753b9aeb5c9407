"""The blur that `levelled` reports covers the error of turning a thin solid."""

from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np
import sympy as sp

from exacthull.fast.arrays import Array
from exacthull.fast.spatial.auto import levelling
from exacthull.proofs.bounds.algebra import require_at_most
from exacthull.proofs.bounds.kernels.plain import plain, rationals
from exacthull.proofs.bounds.kernels.rounding import (
    SUMMED,
    UNIT,
    Rounded,
    at_most,
    floats,
    needs,
    split,
    vector,
)
from exacthull.proofs.bounds.kernels.tracing import traced
from exacthull.proofs.claims import OURS, Claim, Method, require


def _errors() -> tuple[Fraction, Fraction]:
    """Before the sum's last rounding: as a share of its terms' magnitudes, and by underflow."""
    row, point, shift = vector("m", 3), vector("p", 3), sp.Symbol("shift", real=True)
    total = traced(levelling._compensated)(floats(row), floats(point), Rounded.exactly(shift))
    exact = row.dot(point) - shift
    relative, underflow = split(total.unrounded.error(exact), exact)
    return Fraction(relative), Fraction(at_most(underflow, {}))


def check_constants() -> str:
    """The compensated sum, before and in its last rounding."""
    relative, _ = _errors()
    require_at_most(relative / SUMMED, sp.Rational(levelling.TERMS_ERROR), "the terms' error")
    require_at_most(UNIT / SUMMED, sp.Rational(levelling.RESULT_ERROR), "the last rounding")
    return needs(relative / Fraction(levelling.TERMS_ERROR), levelling.TERMS_ERROR, UNIT**2, "u²")


def check_blur() -> str:
    """On solids where each of the three errors is in turn the largest."""
    relative, underflow = _errors()
    flat = np.array([(0, 0, 0), (7, 0, -7), (0, 3, -3), (5, -9, 4)]) / 8
    turn = np.array([(1, -1, 0), (0.1, 0.2, -0.3), (1, 1, 1)]) / 3
    solids = [-np.abs(flat), flat, flat - 2.0**20, flat * 2.0**-1060]
    for points, signs in product(solids, ([1, 1, 1], [1, -1, 1], [-1, -1, -1])):
        points, matrix = points * signs, turn * signs
        shift = matrix @ points[0]
        image, blur = _levelled(points, matrix, shift)
        points, matrix, shift = map(rationals, (points, matrix, shift))
        terms: Any = abs(points) @ abs(matrix.T) + abs(shift)
        derived = terms * relative + abs(image) * UNIT + underflow
        require((abs(points @ matrix.T - shift - image) <= derived).all(), "the image is another")
        require((derived <= blur).all(), "the blur is less than the derived error")
    beyond = plain(levelling.levelled, _turn_of=lambda _: (turn * 2.0**1023, np.zeros(3)))
    require(beyond(8 * flat) is None, "an image that overflows is used")
    return f"{3 * len(solids)} solids"


def _levelled(points: Array, matrix: Array, shift: Array) -> tuple[Any, Any]:
    image, blur = plain(levelling.levelled, _turn_of=lambda _: (matrix, shift))(points)
    return rationals(image), rationals(blur)


CLAIMS = [
    Claim("Levelling's constants cover its error", OURS, Method.DERIVED, check_constants),
    Claim("A levelled solid's blur is at least that error", OURS, Method.CHECKED, check_blur),
]
