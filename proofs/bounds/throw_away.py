"""The sums and recurrences behind the running times. A linear pass over n points costs n."""

from itertools import product

import sympy as sp

from exacthull.proofs.bounds.algebra import (
    Expr,
    area,
    log2,
    only,
    require_at_most,
    require_digits,
    require_equal,
    shown,
)
from exacthull.proofs.claims import GAMBY, MORTENSEN, THESIS, Claim, Method, require
from exacthull.reference.planar.elimination.throw_away import EIGHT_DIRECTIONS

n, h = sp.symbols("n h", positive=True)
k, t = sp.symbols("k t", integer=True, positive=True)


def geometric_sum(term: Expr, first: int) -> Expr:
    """The sum of a term over t = first, first + 1, …, once it is shown to converge."""
    ratio = sp.powsimp(sp.expand(term.subs(t, t + 1) / term))
    require(not ratio.has(t) and log2(ratio).is_negative, f"the ratio {ratio} is not under 1")
    return sp.simplify(term.subs(t, first) / (1 - ratio))


def check_chan(constant: int) -> str:
    """Round t hulls n/m groups of m = 2^(2^t) points. The last is under log log h + 1."""
    group = 2 ** (2**t)
    total = sp.summation(sp.simplify(n / group * group * log2(group)), (t, 1, k))
    log_h = sp.Symbol("log(h)", positive=True)
    at_most = sp.simplify(sp.expand(total.subs(k, log2(log_h) + 1)))
    require(total.diff(k).is_positive, "the total does not grow with the rounds")
    require_at_most(at_most, constant * n * log_h, "the total")
    return f"the rounds cost under {shown(at_most)}"


def check_merge_hull() -> str:
    """Round t merges n/2^t pairs. A hull of m points has m vertices, or m^p expected, p < 1."""
    cost = sp.Function("cost")
    worst = sp.rsolve(cost(k) - 2 * cost(k - 1) - 2**k, cost(k), {cost(0): 0})
    require_equal(worst.subs(k, log2(n)), n * log2(n), "the worst case")
    gap = sp.Symbol("q", positive=True)  # 1 − p
    expected = geometric_sum(n / 2**t * 2 ** (t * (1 - gap)), first=1)
    require(not sp.cancel(expected / n).has(n), f"the expected cost {expected} is not linear")
    return f"n·log n at worst; {shown(expected)} expected, with q = 1 − p"


def check_refined_chan(constant: int) -> str:
    """In round i = 2^t it tries to merge n/2^i hulls, and gives up after 2^i/i vertices."""
    i = sp.Symbol("i", positive=True)
    cap = 2**i / i
    tries = geometric_sum((n / 2**i * cap).subs(i, 2**t), first=1)
    require_at_most(tries, n, "the cost of all tries")

    # Some power of two i lies in [c/2·log h, c·log h]. There the cap is at least this:
    least_cap = sp.simplify(2 ** (constant * log2(h) / 2)) / (constant * log2(h))
    surplus, beyond = least_cap / h, sp.Symbol("beyond", nonnegative=True)
    require_at_most(1, sp.simplify(surplus.subs(h, 16)), "h over the cap at h = 16")
    slope = sp.factor(sp.simplify(surplus.diff(h).subs(h, sp.exp(1 + beyond))))
    require(slope.is_nonnegative, "the cap does not outgrow h from e on")
    return f"the tries add {tries}; for h ≥ 16 one succeeds by round {constant}·log h"


def check_kirkpatrick_seidel(bridge_cost: int) -> str:
    """f(n, h) ≤ n + f(n/2, h₁) + f(n/2, h − h₁), by induction from f(n, 1) = 0."""
    left = sp.Symbol("h_1", positive=True)
    worst_split = only(sp.solve(sp.diff(left * (h - left), left), left))
    require_at_most(left * (h - left), worst_split * (h - worst_split), "h₁·h₂")
    step = n + n / 2 * log2(worst_split) + n / 2 * log2(h - worst_split)
    require_equal(step, n * log2(h), "the inductive step")
    # Half of the n/2 pairs lose a point in each round of the search for a bridge.
    kept = 1 - sp.Rational(1, 2) * sp.Rational(1, 2)
    bridge = geometric_sum(n * kept**t, first=0)
    require_at_most(bridge, bridge_cost * n, "the cost of a bridge")
    return f"the worst split is {worst_split}, and a bridge reads {shown(bridge)} points"


def check_crossing_number() -> str:
    """Two lines cut a cell into four, and another line crosses each of them at most once."""
    cutting_lines = 2
    cells, crossed = len(list(product("+-", repeat=cutting_lines))), 1 + cutting_lines
    count, r = sp.Function("crossed"), sp.Symbol("r", positive=True)
    after_k_cuts = sp.rsolve(count(k + 1) - crossed * count(k), count(k), {count(0): 1})
    exponent = sp.simplify(log2(after_k_cuts) / log2(cells**k))
    require_equal(exponent, sp.log(3, 4), "the exponent")
    require_digits(1 - exponent, "0.2075", "the exponent of the pruning")
    require(1 - exponent > sp.Rational(1, 5), "the pruning is weaker than r^(1/5)")
    needed = only(sp.solve(n * k / r ** sp.Rational(1, 5) - n / 3, r))
    require_equal(needed, (3 * k) ** 5, "the number of cells")
    least_k = only(sp.solve(needed - k**6 / 3, k))
    return (
        f"r^{sp.N(exponent, 4)}; keeping a third takes r = {shown(needed)}, "
        f"so the paper's n ≥ k⁶ needs k ≥ {least_k}"
    )


def check_throw_away(claimed: Expr) -> str:
    """As n grows, the extremes of a disk tend to the points of its rim in the same directions."""
    corners = [sp.Matrix(direction).normalized() for direction in EIGHT_DIRECTIONS]
    polygon = sum(area((0, 0), corners[i - 1], corners[i]) for i in range(len(corners)))
    left = 1 - polygon / sp.pi
    require_equal(left, claimed, "the share left")
    return f"{sp.N(100 * left, 3)} %"


CLAIMS = [
    Claim(
        "Chan's rounds cost under 4·n·log h",
        f"{THESIS} §2.6.1",
        Method.DERIVED,
        lambda: check_chan(4),
    ),
    Claim(
        "MergeHull is O(n log n), and O(n) expected where hulls have n^p vertices",
        f"{THESIS} §2.5",
        Method.DERIVED,
        check_merge_hull,
    ),
    Claim(
        "Refined Chan adds O(n) to MergeHull, and stops by round 4·log h",
        f"{THESIS} §§3.1–3.2",
        Method.DERIVED,
        lambda: check_refined_chan(4),
    ),
    Claim(
        "Kirkpatrick–Seidel reads 4·n points for a bridge, and its recurrence, with the sum of "
        "both halves, gives n·log h",
        f"{MORTENSEN} §3.1.4",
        Method.DERIVED,
        lambda: check_kirkpatrick_seidel(4),
    ),
    Claim(
        "A line crosses r^(log₄ 3) of the r cells of a partition by quartering",
        f"{MORTENSEN} §3.4.5",
        Method.DERIVED,
        check_crossing_number,
    ),
    Claim(
        "Throw-away leaves 1 − 2√2/π of a disk",
        f"{GAMBY} Table 9",
        Method.DERIVED,
        lambda: check_throw_away(1 - 2 * sp.sqrt(2) / sp.pi),
    ),
]
