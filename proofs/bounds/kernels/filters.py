"""The floating-point filters never vouch for a wrong sign.

Each filter's own source is run on `Rounded` numbers. That gives an upper bound on the error of
its estimate and a lower bound on its threshold, both as polynomials in the magnitudes of the
differences of coordinates. The threshold must be the larger, coefficient by coefficient.

Premise: nothing overflows. Where something does, the threshold is infinite or NaN.
"""

import sys
from fractions import Fraction

import sympy as sp

from exacthull.fast import predicates as planar
from exacthull.fast.measures import balls
from exacthull.fast.spatial import insertion
from exacthull.fast.spatial import predicates as spatial
from exacthull.proofs.bounds.algebra import Expr, require_at_most
from exacthull.proofs.bounds.kernels.rounding import (
    UNDERFLOW,
    UNIT,
    Magnitudes,
    Rounded,
    at_most,
    compared,
    floats,
    rounded_often,
    vector,
)
from exacthull.proofs.bounds.kernels.tracing import assigned, traced
from exacthull.proofs.claims import OURS, Claim, Method, require


def check_cross() -> str:
    """The filter of all planar predicates."""
    a, c, first, second = (vector(name, 2) for name in "acuv")
    points = map(floats, (a, a + first, c, c + second))
    estimate, bound = compared(traced(planar.cross_sign), *points)
    relative, absolute = _shares_needed(estimate, first.row_join(second).det(), bound)
    return (
        _summary(relative, planar.CROSS_RELATIVE_ERROR, UNIT, "u")
        + "; "
        + _summary(absolute, planar.CROSS_ABSOLUTE_ERROR, UNDERFLOW, "·2^-1075")
    )


def check_cross_value() -> str:
    """Quickhull's merged tests take height ± 2·bound to enclose the true height."""
    a, first, second = (vector(name, 2) for name in "auv")
    start, point, end = map(floats, (a, a + first, a + second))
    height, bound = traced(planar.cross_estimate)(start, point, start, end)
    # That sum is rounded too, which is as if each of its parts were.
    error = rounded_often(height, 1).error(first.row_join(second).det())
    shares = _shares(error, rounded_often(2 * bound, 1).least())
    return f"needs {float(2 * max(shares.values())):.4g} bounds, has 2"


def check_orientation() -> str:
    """The first filter of the spatial orientation."""
    points, determinant = _tetrahedron()
    estimate, bound = compared(traced(spatial.orientation), *points)
    relative, _ = _shares_needed(estimate, determinant, bound)
    return _summary(relative, spatial.ORIENTATION_RELATIVE_ERROR, UNIT, "u")


def check_refined_orientation() -> str:
    """The second filter, which recovers the first's rounding errors."""
    points, determinant = _tetrahedron()
    _, permanents = traced(spatial.normal_estimate)(*points[:3])
    offset = traced(spatial.minus)(points[3], points[0])
    permanent = assigned(spatial.orientation, "permanent", permanents=permanents, w=offset)
    refined = traced(spatial._close_orientation)
    estimate, bound = compared(refined, *points, permanent)
    relative, absolute = _shares_needed(estimate, determinant, bound)
    return (
        _summary(relative, spatial.REFINED_RELATIVE_ERROR, UNIT**2, "u²")
        + "; "
        + _summary(absolute, spatial.UNDERFLOW_ALLOWANCE, UNDERFLOW, "·2^-1075")
    )


def check_height() -> str:
    """The heights over a cone's faces, whose normals are divided by the sum of their permanents."""
    (apex, a, b, point), determinant = _tetrahedron()
    scale = sp.Symbol("scale", positive=True)
    normal, permanents = traced(spatial.normal_estimate)(apex, a, b)
    scaled = [Rounded.exactly(scale) * component for component in normal]
    height = traced(spatial.dot)(scaled, traced(spatial.minus)(point, apex))

    reach = sp.Symbol("reach", positive=True)  # The largest coordinate of point − apex.
    error: Magnitudes = {}
    for monomial, c in height.error(scale * determinant).items():
        key = monomial.subs({abs(w): reach for w in vector("w", 3)})
        error[key] = error.get(key, 0) + c

    # The computed scale is 1/divisor but for a rounding, which may be that of a subnormal.
    divisor = (permanents[0] + permanents[1] + permanents[2]).least()
    most_product = 1 + UNIT + UNDERFLOW * Fraction(sys.float_info.max)
    multiple = max(error.pop(m * scale * reach, Fraction()) / c for m, c in divisor.items())
    needed = {reach: multiple * most_product + error.pop(reach), **error}

    bound = assigned(insertion._scan_cone, "bound", reach=Rounded.exactly(reach) + 0).least()
    return _summary(_shares(needed, bound)[reach], insertion.HEIGHT_RELATIVE_ERROR, UNIT, "u")


def check_ball_margin() -> str:
    """low ± margin, once rounded, encloses a ball."""
    low, lost = sp.symbols("low lost", positive=True)  # Magnitudes.
    margin = assigned(balls.rounded, "margin", low=Rounded.exactly(low), radius=lost)
    spare = sp.expand(at_most((margin + low).least(), {}) - low - lost)
    # The margin is used only if something was lost, and that is at least the least float.
    require_at_most(0, spare.subs(lost, lost + sp.Rational(2 * UNDERFLOW)), "the spare margin")
    of_lost, of_low = float(spare.coeff(lost)), float(spare.coeff(low) / UNIT)
    return f"{of_lost:.3g}·radius and {of_low:.3g}u·|low| to spare"


def _tetrahedron() -> tuple[list[tuple[Rounded, ...]], Expr]:
    a, u, v, w = (vector(name, 3) for name in "auvw")
    return [floats(point) for point in (a, a + u, a + v, a + w)], u.cross(v).dot(w)


def _shares_needed(estimate: Rounded, exact: Expr, bound: Rounded) -> tuple[Fraction, Fraction]:
    """The share of the threshold that rounding needs, and the share that underflow does."""
    # The last addition keeps the sign, and can only lift the magnitude by a factor of 1 + u.
    error = {m: c * (1 + UNIT) for m, c in estimate.unrounded.error(exact).items()}
    shares = _shares(error, bound.least())
    products = Rounded.exactly(exact).error(0)
    return (
        max(share for monomial, share in shares.items() if monomial in products),
        max(share for monomial, share in shares.items() if monomial not in products),
    )


def _shares(error: Magnitudes, bound: Magnitudes) -> Magnitudes:
    for monomial in error | bound:
        needed, allowed = error.get(monomial, 0), bound.get(monomial, 0)
        require(needed <= allowed, f"the error in {monomial} may exceed the threshold")
    return {monomial: c / bound[monomial] for monomial, c in error.items()}


def _summary(share: Fraction, constant: float, unit: Fraction, name: str) -> str:
    used = Fraction(constant) / unit
    return f"needs {float(share * used):.4g}{name}, has {float(used):.4g}{name}"


CLAIMS = [
    Claim(statement, OURS, Method.DERIVED, check)
    for statement, check in (
        ("The planar filter's constants cover its error", check_cross),
        ("Twice the planar filter's bound encloses the determinant", check_cross_value),
        ("The spatial filter's constants cover its error", check_orientation),
        ("The refined spatial filter's constants cover its error", check_refined_orientation),
        ("The bound on heights over a cone covers their error", check_height),
        ("The margin of a rounded measure covers its radius", check_ball_margin),
    )
]
