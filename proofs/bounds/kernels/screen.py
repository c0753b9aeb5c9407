"""The screen's margin covers the error of a height, however BLAS sums it.

The margin is the screen's own function, run on `Rounded` numbers. In a sum of d + 1 terms, no
order gives a term more than d additions, and fusing only saves roundings. So each term is given
all of them, with errors of its own.
"""

from fractions import Fraction

import numpy as np
import sympy as sp

from exacthull.fast.screen import planes
from exacthull.proofs.bounds.kernels.rounding import Magnitudes, Rounded, floats, rounded_often
from exacthull.proofs.claims import OURS, Claim, Method, require

DIMENSIONS = (2, 3, 4, 8)


def _share_needed(dimension: int) -> Fraction:
    normal, point = (sp.symbols(f"{name}:{dimension}", positive=True) for name in "nx")
    offset = sp.Symbol("c", positive=True)  # All are magnitudes.
    weights, (size,), reach = (np.array(floats(values)) for values in (normal, [offset], point))
    margin = planes.margins(weights, size, reach)
    # The floats stand for exact numbers that were rounded, perhaps into the subnormals.
    true = [
        (Rounded.exactly(n) * 1) * (Rounded.exactly(x) * 1)
        for n, x in zip(normal, point, strict=True)
    ]
    terms = [
        *zip(true, map(sp.Mul, normal, point), strict=True),
        (Rounded.exactly(offset) * 1 + 0, offset),
    ]
    error: Magnitudes = {}
    for term, exact in terms:
        for monomial, size in rounded_often(term, dimension).error(exact).items():
            # Each |n| is at most 1/4.
            monomial = monomial.subs(dict.fromkeys(normal, 1)) if monomial in normal else monomial
            error[monomial] = error.get(monomial, Fraction()) + size
    allowed = rounded_often(margin, dimension + 1).least()
    for monomial, size in error.items():
        require(size < allowed.get(monomial, 0), f"the error in {monomial} may exceed the margin")
    return max(size / allowed[monomial] for monomial, size in error.items())


def check_margin() -> str:
    """Coefficient by coefficient, for rounding and for underflow."""
    shares = (f"{float(_share_needed(dimension)):.0%} in {dimension}D" for dimension in DIMENSIONS)
    return f"needs {', '.join(shares)}"


CLAIMS = [Claim("The screen's margin covers its errors", OURS, Method.DERIVED, check_margin)]
