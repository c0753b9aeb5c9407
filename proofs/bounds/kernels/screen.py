"""The screen's margin covers the error of a height, however BLAS sums it.

The margin is the screen's own function, run on `Rounded` numbers. In a sum of d + 1 terms, no
order gives a term more than d additions, and fusing only saves roundings. So each term is given
all of them, with errors of its own.
"""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from math import prod

import numpy as np
import sympy as sp

from exacthull.fast.arrays import Array
from exacthull.fast.screen import planes
from exacthull.proofs.bounds.algebra import Expr
from exacthull.proofs.bounds.kernels.rounding import (
    Magnitudes,
    exact_sum,
    floats,
    rounded_often,
    shares,
    stored,
)
from exacthull.proofs.claims import OURS, Claim, Method
from exacthull.reference.coordinates import WIDTHS

DIMENSIONS = range(WIDTHS[0], WIDTHS[-1] + 2)  # `clear_sides` adds a column.


@cache
def _symbols(dimension: int) -> tuple[Expr, ...]:
    """The magnitudes of a normal, an offset and a point."""
    return tuple(sp.symbols(f"n:{dimension} c x:{dimension}", positive=True))


@cache
def _error(dimension: int) -> Magnitudes:
    *normal, offset = _symbols(dimension)[: dimension + 1]
    point = _symbols(dimension)[dimension + 1 :]
    # The floats stand for exact numbers that were rounded, perhaps into the subnormals.
    terms = [stored(n) * stored(x) for n, x in zip(normal, point, strict=True)]
    terms.append(rounded_often(stored(offset), 1))  # The margin is added to it.
    height = exact_sum(*(rounded_often(term, dimension) for term in terms))
    return height.error(height.ideal)


def height_error(normal: Array, offset: Fraction, reach: Array) -> Fraction:
    """The most that the computed height errs, for an exact plane and any point within reach."""
    sizes = dict(zip(_symbols(len(normal)), map(abs, [*normal, offset, *reach]), strict=True))
    factors = [(c, [sizes[f] for f in m.free_symbols]) for m, c in _error(len(normal)).items()]
    return sum((prod(each, start=c) for c, each in factors), Fraction())


def _share_needed(dimension: int) -> Fraction:
    magnitudes = np.array(floats(_symbols(dimension)))
    margin = planes.margins(magnitudes[:dimension], magnitudes[dimension], magnitudes[-dimension:])
    error: Magnitudes = defaultdict(Fraction)
    for monomial, size in _error(dimension).items():
        # Each |n| is under 1.
        error[sp.S.One if monomial in _symbols(dimension)[:dimension] else monomial] += size
    return max(shares(error, rounded_often(margin, dimension + 1).least()).values())


def check_margin() -> str:
    """Coefficient by coefficient, for rounding and for underflow."""
    most = max(map(_share_needed, DIMENSIONS))
    return f"needs at most {float(most):.0%}, with {DIMENSIONS[0]} to {DIMENSIONS[-1]} columns"


CLAIMS = [Claim("The screen's margin covers its errors", OURS, Method.DERIVED, check_margin)]
