"""The one bound on the heights over a cone of faces covers their errors.

The normal is the one that `raise_cone` stores, and the tests are those that `_scan_cone` makes.
"""

import sys
from fractions import Fraction
from itertools import repeat
from typing import Any

import numpy as np
import sympy as sp

from exacthull.fast.arrays import Array
from exacthull.fast.spatial import insertion
from exacthull.fast.spatial.intrinsics import LANES, compare_dots
from exacthull.fast.spatial.mesh import CORNERS, Mesh
from exacthull.proofs.bounds.algebra import Expr
from exacthull.proofs.bounds.kernels.branches import follow
from exacthull.proofs.bounds.kernels.filters import tetrahedron
from exacthull.proofs.bounds.kernels.rounding import (
    RECIPROCAL,
    UNDERFLOW,
    UNIT,
    Magnitudes,
    Rounded,
    needs,
    rounded_often,
    shares,
    substituted,
)
from exacthull.proofs.bounds.kernels.tracing import traced
from exacthull.proofs.bounds.kernels.vectors import interpreted
from exacthull.proofs.claims import OURS, Claim, Method, require

_REACH = sp.Symbol("reach", positive=True)
# A computed reciprocal times its divisor is 1 but for a rounding, which may be a subnormal's.
_ALMOST_ONE = 1 + UNIT + UNDERFLOW * Fraction(sys.float_info.max)


def check_heights() -> str:
    """For a face in the first group of lanes, and for one in a later group."""
    (apex, a, b, point), determinant = tetrahedron()
    normals, divisor = _stored_normal(apex, a, b)
    sizes: dict[Expr, Expr] = {}

    def largest(*magnitudes: Rounded) -> Rounded:
        require(all(each.ideal.is_nonnegative for each in magnitudes), "a reach may be negative")
        sizes.update({magnitude.ideal: _REACH for magnitude in magnitudes})
        return rounded_often(_REACH, 1)

    scan = traced(insertion._scan_cone, max=largest, compare_dots=interpreted(compare_dots))
    edges = LANES + 1
    path = follow(scan, np.concatenate([normals] * 2), edges, apex, point, answers=repeat(False))
    require(path.result == (0, 2**edges - 1), "a face that no test decides is not left in doubt")

    taken = []
    for smaller, larger in path.comparisons:
        smaller, larger = Rounded.exactly(smaller), Rounded.exactly(larger)
        if larger.ideal.has(RECIPROCAL):
            taken.append(_share(larger, determinant, smaller, divisor, sizes))
        elif smaller.ideal.has(RECIPROCAL):
            taken.append(_share(smaller, determinant, -larger, divisor, sizes))
    require(len(taken) == 4, "a face is not tested from both sides")
    return needs(max(taken), insertion.HEIGHT_RELATIVE_ERROR, UNIT, "u")


def _stored_normal(*corners: Any) -> tuple[Array, Magnitudes]:
    """A group of lanes with one face's normal, and the least that it was divided by."""
    faces = np.zeros((2, 8), np.int64)
    faces[0, CORNERS : CORNERS + 2] = 1, 2
    normals = np.zeros((1, 3, LANES), object)
    scratch = None, [0], [1], normals, [0] * len(corners)
    mesh = Mesh(np.array(corners), faces)
    path = follow(traced(insertion.raise_cone), mesh, scratch, 1, 0, answers=repeat(True))
    require(len(path.divisors) == 1, "a normal is not divided by one sum")
    return normals, path.divisors[0].least()


def _share(
    height: Rounded, determinant: Expr, bound: Rounded, divisor: Magnitudes, sizes: dict[Expr, Expr]
) -> Fraction:
    factor = sp.cancel(height.ideal / (RECIPROCAL * determinant))
    require(factor.is_number and factor > 0, "a height is no multiple of the determinant")
    error = substituted(height.error(height.ideal), sizes)
    multiple = max(error.pop(m * RECIPROCAL * _REACH, Fraction()) / c for m, c in divisor.items())
    error[_REACH] = error.get(_REACH, Fraction()) + multiple * _ALMOST_ONE
    return shares(error, bound.least())[_REACH]


CLAIMS = [
    Claim(
        "The bound on heights over a cone covers their error", OURS, Method.DERIVED, check_heights
    )
]
