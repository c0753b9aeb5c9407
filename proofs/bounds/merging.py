"""The running times of the algorithms that merge hulls. A linear pass over n points costs n.

Each sum is taken over the same terms that a run of the reference is first held to.
"""

from functools import partial

import sympy as sp

from exacthull import generate
from exacthull.proofs.bounds.algebra import (
    geometric_sum,
    log2,
    require_at_most,
    require_equal,
    shown,
)
from exacthull.proofs.claims import THESIS, Claim, Method, require
from exacthull.proofs.observing import exact_points
from exacthull.proofs.profiling import Call, profile, require_cost
from exacthull.proofs.sized_inputs import polygon_around_circle
from exacthull.reference.planar.merging import chan, merge_hull
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.planar.steps import groups

n, h, i = sp.symbols("n h i", positive=True)
k, t = sp.symbols("k t", integer=True, positive=True)

_STEPS_OF_CHAN = (chan, "monotone_chain"), (chan, "merge"), (chan, "capped_merge")


def require_only_steps(run: Call) -> None:
    """The run does nothing but hull groups, in m·log m, and merge k hulls, in m + k·h."""
    require_cost(run.own, "the loop around the steps", orientation_tests=0, comparisons=0)
    for step in run.inner:
        given, *cap = step.arguments
        if step.name == "monotone_chain":
            m = len(given)
            sorting = m * (m - 1).bit_length()
            require_cost(step.cost, "a group", orientation_tests=4 * m, comparisons=sorting)
        else:
            vertices = len(step.result) if step.result else cap[0] + 1
            limit = 2 * (sum(map(len, given)) + len(given) * vertices)
            require_cost(step.cost, "a merge", orientation_tests=limit, comparisons=2 * limit)


def require_tries(run: Call, vertices: int, expected: list[tuple[int, int]]) -> None:
    """The tries have these numbers of hulls and caps, up to the first cap that admits the hull."""
    last = next(number for number, (_, cap) in enumerate(expected) if cap >= vertices)
    tries = run.calls("capped_merge")
    found = [(len(hulls), cap) for hulls, cap in (each.arguments for each in tries)]
    require(found == expected[: last + 1], f"the tries have the hulls and caps {found}")
    require(run.inner[-1] is tries[-1], "the work goes on after the last try")
    require_only_steps(run)


def check_chan(constant: int) -> str:
    """Round t hulls n/m groups of m = 2^(2^t) points. The last is under log log h + 1."""
    group, size = 2 ** (2**t), 512
    sizes = [int(group.subs(t, number)) for number in (1, 2, 3)]
    for vertices in (16, 17):
        run = profile(chan.chan, polygon_around_circle(size, vertices), *_STEPS_OF_CHAN)
        require_tries(run, vertices, [(size // m, m) for m in sizes])
        hulled = [len(call.arguments[0]) for call in run.calls("monotone_chain")]
        rounds = sizes[: len(run.calls("capped_merge"))]
        require(hulled == [m for m in rounds for _ in range(size // m)], "other groups are hulled")

    total = sp.summation(sp.simplify(n / group * group * log2(group)), (t, 1, k))
    log_h = sp.Symbol("log(h)", positive=True)
    at_most = sp.simplify(sp.expand(total.subs(k, log2(log_h) + 1)))
    require(total.diff(k).is_positive, "the total does not grow with the rounds")
    require_at_most(at_most, constant * n * log_h, "the total")
    return f"the rounds cost under {shown(at_most)}"


def check_merge_hull() -> str:
    """Round t merges n/2^t pairs. A hull of m points has m vertices, or m^p expected, p < 1."""
    cost, rounds = sp.Function("cost"), 7
    worst = sp.rsolve(cost(k) - 2 * cost(k - 1) - 2**k, cost(k), {cost(0): 0})
    require_equal(worst.subs(k, log2(n)), n * log2(n), "the worst case")
    for body in merge_hull.merge_hull, merge_hull.merge_hull_iterative:
        for data in "disk", "circle":
            points = exact_points(generate(data, 2**rounds))
            run = profile(body, points, (merge_hull, "merge"))
            require_only_steps(run)
            read = [hull for call in run.inner for hull in call.arguments[0]]
            parts = [monotone_chain(part) for r in range(rounds) for part in groups(points, 2**r)]
            require(sorted(read) == sorted(parts), "the merges read other hulls than the halves'")
        require_equal(sum(map(len, read)), worst.subs(k, rounds), "what is read of a circle")

    gap = sp.Symbol("q", positive=True)  # 1 − p
    expected = geometric_sum(n / 2**t * 2 ** (t * (1 - gap)), t, first=1)
    require(not sp.cancel(expected / n).has(n), f"the expected cost {expected} is not linear")
    return f"n·log n at worst; {shown(expected)} expected, with q = 1 − p"


def check_refined_chan(constant: int) -> str:
    """In round i = 2^t it tries to merge n/2^i hulls, and gives up after 2^i/i vertices."""
    hulls, cap, size = n / 2**i, 2**i / i, 512
    schedule = [(hulls.subs({n: size, i: 2**s}), cap.subs(i, 2**s)) for s in (1, 2, 3)]
    for vertices in (4, 5):
        run = profile(chan.refined_chan, polygon_around_circle(size, vertices), *_STEPS_OF_CHAN)
        require_tries(run, vertices, schedule)
    tries = geometric_sum((hulls * cap).subs(i, 2**t), t, first=1)
    require_at_most(tries, n, "the cost of all tries")

    # Some power of two i lies in [c/2·log h, c·log h]. There the cap is at least this:
    least_cap = sp.simplify(2 ** (constant * log2(h) / 2)) / (constant * log2(h))
    surplus, beyond = least_cap / h, sp.Symbol("beyond", nonnegative=True)
    require_at_most(1, sp.simplify(surplus.subs(h, 16)), "h over the cap at h = 16")
    slope = sp.factor(sp.simplify(surplus.diff(h).subs(h, sp.exp(1 + beyond))))
    require(slope.is_nonnegative, "the cap does not outgrow h from e on")
    return f"the tries add {tries}; for h ≥ 16 one succeeds by round {constant}·log h"


def check_lower_cap(root: int) -> str:
    """After round t it tries to merge n/2^t hulls, and gives up after 2^(tp), for p = 1/root."""
    hulls, exponent, size, vertices = n / 2**t, t / root, 128, 5
    schedule = [
        (hulls.subs({n: size, t: s}), 2 ** sp.floor(exponent.subs(t, s))) for s in range(1, 7)
    ]
    body = partial(chan.simple_refined_chan, root=root)
    run = profile(body, polygon_around_circle(size, vertices), *_STEPS_OF_CHAN)
    require_tries(run, vertices, schedule)
    return f"the tries add {sp.N(geometric_sum(hulls * 2**exponent, t, first=1) / n, 3)}·n"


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
        "With the cap 2^(i/2), the simplified Refined Chan also adds O(n) to MergeHull",
        f"{THESIS} §3.3",
        Method.DERIVED,
        lambda: check_lower_cap(2),
    ),
]
