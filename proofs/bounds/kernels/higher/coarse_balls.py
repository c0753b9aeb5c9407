"""Each operation on coarse balls returns a ball that holds the true result."""

from fractions import Fraction
from itertools import repeat

import sympy as sp

from exacthull.fast.higher import elimination
from exacthull.proofs.bounds.kernels.branches import follow
from exacthull.proofs.bounds.kernels.rounding import (
    UNDERFLOW,
    UNIT,
    Magnitudes,
    Rounded,
    exact_product,
    exact_sum,
    floats,
    shares,
    within,
)
from exacthull.proofs.bounds.kernels.tracing import traced
from exacthull.proofs.claims import OURS, Claim, Method, require

_LARGEST = Fraction(2**1024)


def check_difference() -> str:
    """Each operand may have been rounded into the subnormals when it was scaled."""
    start, way = sp.symbols("start way", real=True)
    ends = (exact_sum(end, within(UNDERFLOW)) for end in (start, start + way))
    centre, _, radius = traced(elimination.coarse_between)(*ends)
    return _spare(shares(centre.error(way), radius.least()))


def check_plus_product() -> str:
    """For any operands. Rounding moves the sum by at most u of the float that it becomes."""
    a, b, c = (
        floats([sp.Symbol(name, real=True), 0, sp.Symbol(f"r_{name}", positive=True)])
        for name in "abc"
    )
    magnitudes: list[Rounded] = []

    def magnitude(value: Rounded) -> Rounded:
        magnitudes.append(abs(value))
        return magnitudes[-1]

    centre, _, radius = traced(elimination.coarse_plus_product, abs=magnitude)(a, b, c)
    own = [each for each in magnitudes if getattr(each, "estimate", None) is centre]
    require(own, "the radius has no term for the rounding of the sum")
    true = exact_sum(_some_value(a), exact_product(_some_value(b), _some_value(c)))
    lost = exact_sum(within(exact_product(UNIT, own[0])), within(UNDERFLOW))
    return _spare(shares(exact_sum(centre.unrounded, lost).error(true), radius.least()))


def check_inverse() -> str:
    """Of x ± r, where r/x is what the operation's own comparison allows."""
    x, r = sp.symbols("x r", positive=True)
    path = follow(traced(elimination.coarse_inverse), floats([x, 0, r]), answers=repeat(True))
    require(len(path.comparisons) == 1, "the ball may hold 0")
    smaller, larger = path.comparisons[0]
    # A radius is at least the floor, so what underflows in the comparison is a small share of it.
    limit = larger.error(0)
    blur = limit.get(x, 1) / (smaller.least()[r] - limit.get(1, 0) / Fraction(elimination.FLOOR))
    require(blur < 1, "the ball may hold 0")
    centre, _, radius = path.result
    # |1/(x + e) − 1/x| ≤ r/x(x − r).
    error = centre.error(exact_sum(1 / x, within(r / x**2 / (1 - blur))))
    allowed = radius.least()
    for monomial in [m for m, c in allowed.items() if c < 0]:
        # What underflows on the way is a share of a leading term, as x is between floor and inf.
        main = r / x**2 if monomial.has(r) else 1 / x
        rest, power = (monomial / main).as_coeff_exponent(x)
        require(rest == 1, f"the radius has no term for {monomial}")
        worst = max(end ** int(power) for end in (Fraction(elimination.FLOOR), _LARGEST))
        allowed[main] = allowed.get(main, Fraction()) + allowed.pop(monomial) * worst
    return f"needs {float(shares(error, allowed)[r / x**2]):.2%} of its term in r"


def _some_value(ball: tuple[Rounded, ...]) -> Rounded:
    return exact_sum(ball[0], within(ball[2]))


def _spare(taken: Magnitudes) -> str:
    return f"{float((1 / max(taken.values()) - 1) / UNIT):.4g}u of the radius is to spare"


CLAIMS = [
    Claim(statement, OURS, Method.DERIVED, check)
    for statement, check in (
        ("The radius of a coarse difference covers its error", check_difference),
        ("The radius of a coarse multiply-add covers its error", check_plus_product),
        ("The radius of a coarse inverse covers its error", check_inverse),
    )
]
