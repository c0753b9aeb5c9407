"""What elimination by an octagon leaves."""

import sympy as sp

from exacthull.proofs.bounds.algebra import Expr, area, require_equal
from exacthull.proofs.claims import GAMBY, Claim, Method
from exacthull.reference.planar.elimination.throw_away import EIGHT_DIRECTIONS


def check_throw_away(claimed: Expr) -> str:
    """As n grows, the extremes of a disk tend to the points of its rim in the same directions."""
    corners = [sp.Matrix(direction).normalized() for direction in EIGHT_DIRECTIONS]
    polygon = sum(area((0, 0), corners[i - 1], corners[i]) for i in range(len(corners)))
    left = 1 - polygon / sp.pi
    require_equal(left, claimed, "the share left")
    return f"{sp.N(100 * left, 3)} %"


CLAIMS = [
    Claim(
        "Throw-away leaves 1 − 2√2/π of a disk",
        f"{GAMBY} Table 9",
        Method.DERIVED,
        lambda: check_throw_away(1 - 2 * sp.sqrt(2) / sp.pi),
    ),
]
