"""Legal and violated constraints in the incremental LP (Mortensen 2015, Figures 23–27)."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from statistics import fmean
from typing import Any

from exacthull.proofs.bounds import linear_programs
from exacthull.proofs.claims import MORTENSEN, Claim, Finding, Method, require
from exacthull.proofs.figures import Series, Table
from exacthull.proofs.tables.agreement import within
from exacthull.reference import count_constraints, solve_lp

SIZES = 10, 100, 1000


def check_extreme_orders(sizes: Sequence[int], best: int) -> str:
    """Closing in on the bridge violates every constraint, and moving away only the `best` first."""
    for n in sizes:
        inwards, outwards = (_counts(xs, shuffle=False) for xs in (_inwards(n), _inwards(n)[::-1]))
        require(inwards == (0, n), f"the worst order has {inwards} legal and violated")
        require(outwards == (n - best, best), f"the best order has {outwards} legal and violated")
    return f"for n = {', '.join(map(str, sizes))}"


def check_random_order(sizes: Sequence[int], expected: Callable[[int], float]) -> Finding:
    """Means over 100 shuffles of the same constraints."""
    legal, violated = [], []
    for n in sizes:  # Unshuffled, the last size would take minutes: so each is judged at once.
        runs = [_counts(_inwards(n), seed=seed) for seed in range(100)]
        legal.append(fmean(run[0] for run in runs))
        violated.append(mean := fmean(run[1] for run in runs))
        bound = linear_programs.expected_violations(2).subs(linear_programs.n, n)
        require(mean <= bound, f"{mean} of {n} are violated, more than the derived bound")
    series = [
        Series("legal", sizes, legal, [n - expected(n) for n in sizes]),
        Series("violated", sizes, violated, [expected(n) for n in sizes]),
    ]
    return within(
        0.1, Table("constraints", "Constraints in random order", "n", series, "2·H(n/2) violated")
    )


def records_on_both_sides(n: int) -> float:
    """2·H(n/2): here a point is violated just if it is the nearest to 0 so far on its side."""
    return 2 * sum(1 / i for i in range(1, n // 2 + 1))


def _inwards(n: int) -> list[Fraction]:
    return [Fraction((-1) ** i * (n - i), n + 1) for i in range(n)]


def _counts(xs: Sequence[Fraction], **options: Any) -> tuple[int, int]:
    """How many are legal and violated, for the bridge at 0 of the points (x, −x²)."""
    with count_constraints() as counts:
        solve_lp([0, 1], [[x, 1] for x in xs], [-x * x for x in xs], **options)
    return counts.legal[2], counts.violated[2]


CLAIMS = [
    Claim(
        "Of a bridge's n constraints, the best order violates 2 and the worst all",
        f"{MORTENSEN} Figures 23–24",
        Method.CHECKED,
        lambda: check_extreme_orders(SIZES, best=2),
    ),
    Claim(
        "A random order violates 2·H(n/2) of them, within 10 %, and under the derived Σ 2/i",
        f"{MORTENSEN} Figures 23–27",
        Method.MEASURED,
        lambda: check_random_order(SIZES, records_on_both_sides),
    ),
]
