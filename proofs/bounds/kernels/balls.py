"""Each operation on balls returns a ball that holds the true result.

An operand is h + l + rε, where |l| ≤ u|h|. The operation's source is run on those, and the ranges
in which underflow is harmless are read from the comparisons that it makes. Where it sets a radius
to 0, see `ball_edges`.
"""

import math
from fractions import Fraction
from itertools import repeat
from types import SimpleNamespace

import sympy as sp

from exacthull.fast.measures import balls
from exacthull.proofs.bounds.algebra import Expr
from exacthull.proofs.bounds.kernels.branches import Path, follow
from exacthull.proofs.bounds.kernels.rounding import (
    UNDERFLOW,
    UNIT,
    Magnitudes,
    Rounded,
    exact_product,
    exact_sum,
    floats,
    needs,
    rounded_often,
    shares,
    within,
)
from exacthull.proofs.bounds.kernels.tracing import traced
from exacthull.proofs.claims import OURS, Claim, Method, require

_x, _r, _s = sp.symbols("x r s", positive=True)
_LEAST, _LARGEST = 2 * UNDERFLOW, Fraction(2**1024)


def check_sum() -> str:
    """What each two-sum loses is an unknown of its own here, so the radius must name it."""

    def two_sum(a: Rounded, b: Rounded) -> tuple[Rounded, Rounded]:
        lost = sp.Dummy("lost", real=True)
        return exact_sum(a, b, -lost), Rounded.exactly(lost)

    a, b = (floats([*sp.symbols(f"{n}:2", real=True), r]) for n, r in (("a", _r), ("b", _s)))
    for operation, sign in (balls.plus, 1), (balls.minus, -1):
        high, low, radius = follow(traced(operation, two_sum=two_sum), a, b).result
        true = exact_sum(_some_value(a), exact_product(sign, _some_value(b)))
        # If the radius underflows, its additions were exact, and growing it cannot lower it.
        least = {monomial: c for monomial, c in radius.least().items() if monomial != 1}
        share = max(shares(exact_sum(high, low).error(true), least).values())
    return f"{float((1 / share - 1) / UNIT):.4g}u of the radius is to spare"


def check_product() -> str:
    """For any operands."""
    g, h = sp.symbols("g h", real=True)
    a, b = _ball(g, _r), _ball(h, _s)
    high, low, radius = follow(traced(balls.times), a, b, answers=repeat(True)).result
    error = exact_sum(high, low).error(exact_product(_some_value(a), _some_value(b)))
    return _summary(shares(error, radius.least())[abs(g) * abs(h)])


def check_root() -> str:
    """The high part is x², and the low part is x²·e."""
    a = _ball(_x**2, _r)
    roots = SimpleNamespace(sqrt=lambda square: rounded_often(sp.sqrt(square.ideal), 1))
    path = follow(traced(balls.root, math=roots), a, answers=repeat(True))
    least, _ = _range_of(a[0], path)
    # √(1 + e) is within e²/7 of 1 + e/2, and |√(a + r) − √a| ≤ |r|/√a.
    centre = exact_sum(_x, exact_product(a[1], 1 / (2 * _x)), within(_x * UNIT**2 / 7))
    true = exact_sum(centre, within(_r / _x / (1 - UNIT)))
    least_root = Fraction(math.isqrt(int(least / _LEAST**2))) * _LEAST
    return _summary(_share_in_range(path.result, true, (_x, _r / _x), least_root, _LARGEST))


def check_inverse() -> str:
    """The high part is x, and the low part is x·e."""
    a = _ball(_x, _r)
    path = follow(traced(balls.inverse), a, answers=repeat(True))
    ratios = [
        Rounded.exactly(larger).ideal / _x * _r / Rounded.exactly(smaller).ideal
        for smaller, larger in path.comparisons
    ]
    widest = min((ratio for ratio in ratios if ratio.is_number), default=1)  # r/x
    require(widest < 1 - UNIT, "the ball may hold 0")
    # 1/(1 + e) is within e²/(1 − |e|) of 1 − e, and |1/(a + r) − 1/a| ≤ |r|/(a(a − |r|)).
    centre = exact_sum(1 / _x, exact_product(a[1], -1 / _x**2), within(UNIT**2 / (1 - UNIT) / _x))
    true = exact_sum(centre, within(_r / _x**2 / (1 - UNIT) / (1 - UNIT - widest)))
    leading = 1 / _x, _r / _x**2
    return _summary(_share_in_range(path.result, true, leading, *_range_of(a[0], path)))


def check_rounding() -> str:
    """The two numbers that must round alike lie on either side of the ball."""
    high, low = sp.symbols("high low", real=True)
    radius = _r + _LEAST  # A radius that is not 0 is at least the least float.
    path = follow(traced(balls.rounded), floats([high, low, radius]), answers=repeat(True))
    ends = [pair for pair in path.equalities if Rounded.exactly(pair[1]).ideal.has(high)]
    require(len(ends) == 1, "the two ends are not compared")
    for end, side in zip(ends[0], (-1, 1), strict=True):
        beyond = exact_product(side, exact_sum(end.unrounded, -high - low - side * radius)).least()
        require(min(beyond.values()) >= 0, "an end may lie within the ball")
    of_low = float(beyond[abs(low)] / UNIT)
    return f"{float(beyond[_r]):.3g}·radius and {of_low:.3g}u·|low| to spare"


def _ball(high: Expr, radius: Expr) -> tuple[Rounded, Rounded, Rounded]:
    return Rounded.exactly(high), within(high * UNIT), Rounded.exactly(radius)


def _some_value(ball: tuple[Rounded, ...]) -> Rounded:
    return exact_sum(ball[0], ball[1], within(ball[2]))


def _range_of(value: Rounded, path: Path) -> tuple[Fraction, Fraction]:
    """Where a positive float lies, if all the comparisons of a path hold."""
    lows = [a for a, b in path.comparisons if b is value and not isinstance(a, Rounded)]
    highs = [b for a, b in path.comparisons if a is value and not isinstance(b, Rounded)]
    return Fraction(max([_LEAST, *lows])), Fraction(min([_LARGEST, *highs]))


def _share_in_range(
    ball: tuple[Rounded, ...], true: Rounded, leading: tuple[Expr, Expr], *ends: Fraction
) -> Fraction:
    """Underflow leaves terms in other powers of x. Each joins a leading term, at its worst x."""
    high, low, radius = ball
    allowed = radius.least()
    losses = [(m, -c) for m, c in allowed.items() if c < 0]
    error: Magnitudes = dict.fromkeys(leading, Fraction())
    for monomial, c in [*exact_sum(high, low).error(true).items(), *losses]:
        main = leading[monomial.has(_r)]
        rest, power = (monomial / main).as_coeff_exponent(_x)
        require(rest == 1, f"the radius has no term for {monomial}")
        error[main] += c * max(end ** int(power) for end in ends)
    return shares(error, {main: allowed.get(main, Fraction()) for main in leading})[leading[0]]


def _summary(share: Fraction) -> str:
    return needs(share, balls.RELATIVE_ERROR, UNIT**2, "u²")


CLAIMS = [
    Claim(statement, OURS, Method.DERIVED, check)
    for statement, check in (
        ("The radius of a sum of balls covers its error", check_sum),
        ("The radius of a product of balls covers its error", check_product),
        ("The radius of a ball's root covers its error", check_root),
        ("The radius of a ball's inverse covers its error", check_inverse),
        ("The margin of a rounded ball covers its radius", check_rounding),
    )
]
