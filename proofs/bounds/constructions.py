"""How fast the killers spend area, and how slowly they may (thesis, §§5.2–5.3).

Points on a circle are given by their angles, which shrink by a factor x. A level is described
by the ends of its edge, its apex, and the apex's neighbour among the remaining points. The
points are in convex position, so an apex that beats its neighbour beats them all.
"""

from functools import cache
from typing import NamedTuple

import sympy as sp

from exacthull._generate import killers
from exacthull.proofs.bounds.algebra import Expr, area, only, require_digits, require_equal, shown
from exacthull.proofs.bounds.quartering import largest_share
from exacthull.proofs.claims import OURS, THESIS, Claim, Method, require

x, theta = sp.symbols("x theta", positive=True)


class Level(NamedTuple):
    """Angles, in units of the first. The next level's are x or −x times as large."""

    start: Expr
    end: Expr
    apex: Expr
    rival: Expr


ONE_SIDED = Level(1, 0, x, x**2)
ALTERNATING = Level(1, -x, x**2, x**4)


def _area_on_circle(*angles: Expr) -> Expr:
    return area(*((sp.cos(angle), sp.sin(angle)) for angle in angles))


@cache
def largest_factor(level: Level) -> Expr:
    """The apex is the farthest from the edge exactly if 0 < x < this."""
    half, offset = sp.symbols("half offset", real=True)
    height = _area_on_circle(-half, offset, half) / sp.sin(half)
    require_equal(height, sp.cos(offset) - sp.cos(half), "the height over a chord")

    # So the farthest point is the nearest to the middle of the arc.
    middle = sp.Rational(1, 2) * (level.start + level.end)
    lead = sp.Poly((level.rival - middle) ** 2 - (level.apex - middle) ** 2, x)
    limit = only({root for root in lead.real_roots() if 0 < root < 1})
    require(lead.as_expr().subs(x, limit / 2) > 0, "small factors do not work")
    return limit


@cache
def area_factor(level: Level) -> Expr:
    """The share of the apex's triangle that the next level's has, once the arcs are short."""
    triangle = _area_on_circle(theta * level.start, theta * level.apex, theta * level.end)
    leading = triangle.series(theta, 0, 5).removeO().expand().as_leading_term(theta)
    return sp.cancel(leading.subs(theta, x * theta) / leading)


def efficiency(level: Level, factor: Expr) -> Expr:
    """The share of the depth bound that a construction reaches."""
    return sp.log(largest_share()) / sp.log(area_factor(level).subs(x, factor))


def check_bisection(divisor: int, share: Expr) -> str:
    """Halving the angle divides the area by `divisor`, and reaches a share of the bound."""
    half = sp.Rational(1, 2)
    require(half < largest_factor(ONE_SIDED), "the middle of the arc is not the farthest")
    require_equal(1 / area_factor(ONE_SIDED).subs(x, half), divisor, "the divisor")
    require_equal(efficiency(ONE_SIDED, half), share, "the share of the bound")
    return f"a level keeps {shown(area_factor(ONE_SIDED))} of the area"


def check_factor(level: Level, used: float, limit: str, share: str) -> str:
    """The limit and its share of the bound are as printed, and the factor in use is under it."""
    largest = largest_factor(level)
    require_digits(largest, limit, "the largest factor")
    require_digits(efficiency(level, largest), share, "the share of the bound")
    require(sp.Rational(used) < largest, f"the factor {used} is not under {sp.N(largest, 6)}")
    return (
        f"{used} < {sp.N(largest, 7)}, a root of {shown(sp.minimal_polynomial(largest, x))}; "
        f"{sp.N(efficiency(level, largest), 3)} of the bound"
    )


def check_halving() -> str:
    """The points 2^−k·(1, k) of `deepest_killer` lose no more area than any points must."""
    k, lift = sp.Symbol("k", integer=True), sp.Symbol("lift", positive=True)
    end, apex, rival = (sp.Matrix([1, k + i]) / 2 ** (k + i) for i in range(3))
    origin, lifted = (0, 0), (0, lift)
    require(area(end, apex, rival).is_positive, "the chain does not turn left")
    require_equal(area(origin, end, rival), area(origin, end, apex), "the rival's triangle")
    lead = area(lifted, end, apex) - area(lifted, end, rival)
    require(sp.simplify(lead).is_positive, "lifting the origin does not break the tie")
    share = sp.simplify(area(origin, apex, rival) / area(origin, end, apex))
    require_equal(share, largest_share(), "the share of the next level")
    return f"a level keeps {share}; each apex ties with the next, and wins if the origin is lifted"


CLAIMS = [
    Claim(
        "Bisection divides the area by 8, and reaches 2/3 of the bound",
        f"{THESIS} §5.2.1",
        Method.DERIVED,
        lambda: check_bisection(8, sp.Rational(2, 3)),
    ),
    Claim(
        "One-sided angles may shrink by up to 1/φ = 0.61803, for 0.96 of the bound",
        f"{THESIS} §5.2.2",
        Method.DERIVED,
        lambda: check_factor(ONE_SIDED, killers.GOLDEN_FACTOR, "0.61803", "0.96"),
    ),
    Claim(
        "Alternating angles may shrink by up to 0.56984, for 0.82 of the bound",
        f"{THESIS} §5.3",
        Method.DERIVED,
        lambda: check_factor(ALTERNATING, killers.ALTERNATING_FACTOR, "0.56984", "0.82"),
    ),
    Claim("The points 2^−k·(1, k) reach all of the bound", OURS, Method.DERIVED, check_halving),
]
