"""The exact path behind the filters: its terms are the determinant's, and never overflow."""

from itertools import product
from typing import Any

import numpy as np
import sympy as sp

from exacthull.fast import exact_sum, wide
from exacthull.fast import predicates as planar
from exacthull.fast.measures import balls
from exacthull.fast.spatial import predicates as spatial
from exacthull.proofs.bounds.algebra import Expr, require_equal
from exacthull.proofs.bounds.kernels.branches import first_comparison
from exacthull.proofs.bounds.kernels.plain import plain
from exacthull.proofs.bounds.kernels.rounding import floats, vector
from exacthull.proofs.bounds.kernels.tracing import arguments_to, traced
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference.predicates import sign

_MANTISSA = -int(np.iinfo(np.int64).min)
_IN_SYMBOLS: dict[str, Any] = {
    "product": lambda sign, a, b: sign * a * b,
    "times": lambda term, factor: term * factor,
}


def _sums() -> list[tuple[tuple[Expr, ...], Expr]]:
    """The terms of each call to `sign_of_sum`, and the determinant that they stand for."""
    flat = {name + axis: sp.Symbol(name + axis) for name in "abcd" for axis in "xy"}
    a, b, c, d = (sp.Matrix([flat[name + "x"], flat[name + "y"]]) for name in "abcd")
    calls = arguments_to(planar._exact_cross_sign, "sign_of_sum", **_IN_SYMBOLS, **flat)
    sums = [(terms, (b - a).row_join(d - c).det()) for terms in calls]

    a, b, c, d = (vector(name, 3) for name in "abcd")
    u, v, w = vector("u", 3), vector("v", 3), vector("w", 3)
    names = {"a": a, "b": b, "c": c, "d": d, "u": u, "v": v, "w": w}
    calls = arguments_to(spatial._close_orientation, "sign_of_sum", **_IN_SYMBOLS, **names)
    determinants = u.cross(v).dot(w), (b - a).cross(c - a).dot(d - a)
    return sums + list(zip(calls, determinants, strict=True))


def check_terms() -> str:
    """The terms add up to the determinant."""
    sums = _sums()
    for terms, determinant in sums:
        require_equal(sp.expand(sum(terms)), sp.expand(determinant), "the sum of the terms")
    return f"identical, for sums of {[len(terms) for terms, _ in sums]} terms"


def check_widths() -> str:
    """SUM_BITS bounds any sum of mantissas, and a window on top of it fits a wide integer."""
    largest = max(sum(_MANTISSA ** sp.total_degree(term) for term in terms) for terms, _ in _sums())
    needed = int(largest).bit_length()
    require(needed <= exact_sum.SUM_BITS, f"a sum may need {needed} bits")

    # The loop goes on only while the total is under 2^SUM_BITS, in units of the next term.
    total = (2**exact_sum.SUM_BITS - 1 + int(largest)) << exact_sum.WINDOW
    require(
        total < 2 ** (wide.BITS - 1), f"the total may need {total.bit_length()} bits and a sign"
    )
    return (
        f"a sum needs {needed} bits and has {exact_sum.SUM_BITS}; "
        f"the total needs {total.bit_length() + 1} and has {wide.BITS}"
    )


def check_windows() -> str:
    """The loop itself, on a leading term that all the others just outweigh, or just do not.

    They are as many and as large as a call can make them, and lie at every distance below it.
    """
    sign_of_sum = plain(exact_sum.sign_of_sum)
    terms = max((terms for terms, _ in _sums()), key=len)
    sizes = [_MANTISSA ** int(sp.total_degree(term)) for term in terms]
    tried = 0
    for gap, lead in product(range(2 * wide.BITS), (-1, 0, 1, 2**20)):
        first = min(max((sum(sizes) >> gap) + lead, 1), max(sizes))
        for way in 1, -1:
            rest = [(way * size, 0) for size in sizes]
            found = sign_of_sum(((first, gap), *rest))
            require(found == sign((first << gap) + way * sum(sizes)), f"a gap of {gap} misleads it")
            tried += 1
    return f"{tried} sums have the right sign, and no total overflows"


def check_splitting() -> str:
    """A product of two mantissas is a multiple of its last bit, and so is its rounding error."""
    info = np.finfo(np.float64)
    mantissas_bits = ((2 ** (int(info.nmant) + 1) - 1) ** 2).bit_length()
    needed = int(info.minexp - info.nmant) + mantissas_bits
    x, y = floats(vector("p", 2))
    shortcut = traced(planar._exact_cross_sign, _is_exact=lambda *_: True)
    tests = (
        first_comparison(shortcut, 0.0, 0.0, x, 1.0, 0.0, 0.0, 1.0, y),
        first_comparison(traced(balls.times), (x, 0.0, 0.0), (y, 0.0, 0.0)),
    )
    for least, size in tests:
        require(size.ideal == abs(x.ideal) * abs(y.ideal), "the size of a product is not tested")
        require(least >= 2.0**needed, f"the error of a product under 2^{needed} may underflow")
    return f"needs 2^{needed}, has 2^{np.log2(min(least for least, _ in tests)):.0f}"


CLAIMS = [
    Claim("The exact path adds up the determinant", OURS, Method.DERIVED, check_terms),
    Claim("SUM_BITS and WINDOW rule out overflow", OURS, Method.DERIVED, check_widths),
    Claim("The exact sum stops only once its sign is settled", OURS, Method.CHECKED, check_windows),
    Claim("fma returns a large enough product's error", OURS, Method.DERIVED, check_splitting),
]
