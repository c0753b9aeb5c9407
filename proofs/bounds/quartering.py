"""Each level of Quickhull keeps at most a quarter of the area (thesis, §5.1).

     Q             A call's points lie in T = (L, R, Q), since L and R were extreme
   /   \\           along the normals of LQ and RQ. The apex M is the farthest from LR,
 QL--M--QR         so nothing lies beyond the parallel through it, which is the
 / /   \\ \\         share x of the way from Q. The children get (L, M, QL) and
L---------R        (M, R, QR), and the triangle (L, R, M) is dropped.
"""

from functools import cache

import sympy as sp

from exacthull.proofs.bounds.algebra import (
    Expr,
    area,
    free_point,
    require_at_most,
    require_equal,
    shown,
)
from exacthull.proofs.claims import THESIS, Claim, Method

x, along = sp.symbols("x along", real=True)
depth = sp.Symbol("d", integer=True, positive=True)
_L, _R, _Q = map(free_point, "LRQ")


def _step(top_left: Expr, top_right: Expr) -> tuple[Expr, Expr]:
    """The area of the apex's triangle and that of both children, for an apex on QL–QR."""
    apex = top_left + along * (top_right - top_left)
    return area(_L, _R, apex), area(_L, apex, top_left) + area(apex, _R, top_right)


@cache
def shares() -> tuple[Expr, Expr]:
    """The apex's triangle and the two children, as shares of T."""
    dropped, children = _step(_Q + x * (_L - _Q), _Q + x * (_R - _Q))
    whole = area(_L, _R, _Q)
    return sp.factor(dropped / whole), sp.factor(children / whole)


@cache
def largest_share() -> Expr:
    """The most of T that its children can keep."""
    return sp.maximum(shares()[1], x, sp.Interval(0, 1))


@cache
def least_shrinkage() -> Expr:
    """A lower bound on A₀/A_d, where A_d is the area of the apex's triangle at depth d ≥ 1."""
    # The first call has no Q: its points lie between two parallels, here along any direction.
    direction = free_point("up")
    first, children = _step(_L + direction, _R + direction)
    first_share = sp.cancel(children / first)

    region = sp.Function("T")
    recurrence = region(depth + 1) - largest_share() * region(depth)
    region_at_depth = sp.rsolve(recurrence, region(depth), {region(1): first_share})
    return 1 / (sp.maximum(shares()[0], x, sp.Interval(0, 1)) * region_at_depth)


def check_quartering(claimed: Expr) -> str:
    """The children's share is x(1 − x) wherever the apex is, and its maximum is as claimed."""
    require_equal(shares()[1], x * (1 - x), "the children's share")
    require_equal(largest_share(), claimed, "its maximum")
    return f"the share is {shown(shares()[1])}, at most {largest_share()}"


def check_shrinkage(base: int) -> str:
    """A₀ ≥ base^(d−1)·A_d."""
    dropped, children = shares()
    require_at_most(sp.maximum(children / dropped, x, sp.Interval.Ropen(0, 1)), 1, "children/apex")
    ratio = sp.simplify(least_shrinkage() / sp.Integer(base) ** (depth - 1))
    require_equal(ratio, 1, f"the bound on A₀/A_d over {base}^(d−1)")
    return f"T₁ ≤ A₀, T_(d+1) ≤ {largest_share()}·T_d and A_d ≤ T_d"


CLAIMS = [
    Claim(
        "The children of a Quickhull call have x(1−x) of its area, at most 1/4",
        f"{THESIS} §5.1",
        Method.DERIVED,
        lambda: check_quartering(sp.Rational(1, 4)),
    ),
    Claim("A₀ ≥ 4^(d−1)·A_d", f"{THESIS} §5.1", Method.DERIVED, lambda: check_shrinkage(4)),
]
