"""The running time of Kirkpatrick–Seidel, in orientation tests and comparisons.

Each recurrence is solved with the same shares that a run of the reference is first held to.
"""

from functools import partial
from itertools import pairwise, permutations
from random import Random

import sympy as sp

from exacthull.proofs.bounds.algebra import (
    Expr,
    geometric_sum,
    log2,
    only,
    require_at_most,
    require_equal,
    shown,
)
from exacthull.proofs.claims import MORTENSEN, Claim, Method, require
from exacthull.proofs.profiling import Call, profile, require_cost
from exacthull.proofs.sized_inputs import polygon_around_circle
from exacthull.reference import selection, tally
from exacthull.reference.planar import kirkpatrick_seidel

n, h = sp.symbols("n h", positive=True)
t = sp.Symbol("t", integer=True, positive=True)

# What a point costs outside selection: in a round of a bridge, and in a call of the recursion.
_ROUND, _CALL = 2, 6


def selection_cost() -> Expr:
    """S(m) ≤ c·m + S(m/g) + S(kept·m), for groups of g: the comparisons for each item."""
    size = 600
    orders = (
        Random(0).sample(range(size), size),
        range(size),
        [*range(0, size, 2), *range(-1, -size, -2)],
    )
    runs = [_median_of(list(order)) for order in orders]
    rounds = [call for run in runs for call in run.walk() if call.name and call.inner]
    require(rounds, "no median of medians is taken")
    group = size // len(rounds[0].inner[0].arguments[1])
    sorting = max(_median_of(list(order)).cost.comparisons for order in permutations(range(group)))
    # Each group is sorted, and each item meets the pivot twice at most.
    each = sp.Rational(sorting, group) + 2
    # Half of the groups have their median, and so half of their items, on either side of it.
    kept = 1 - sp.Rational((group + 1) // 2, 2 * group)

    for run in runs:
        require_cost(run.own, "what surrounds the rounds", comparisons=0)
    for call in rounds:
        medians = [len(inner.arguments[1]) for inner in call.inner]
        for before, after in pairwise(medians):
            require(after <= kept * before + 2, f"a round keeps {after} of {before} groups")
        require_cost(call.own, "a selection", comparisons=each * group * sum(medians) + sorting)
    shrinkage = sp.Rational(1, group) + kept
    require(shrinkage < 1, f"groups of {group} leave the share {shrinkage} to do")
    return each / (1 - shrinkage)


def _median_of(keys: list[int]) -> Call:
    return profile(selection.median, [(key,) for key in keys], (selection, "_position"))


def check_selection(constant: int) -> str:
    """The constant is for the worst case. Random keys cost about a quarter of it."""
    cost = selection_cost()
    require_at_most(cost, constant, "the cost of an item")
    return f"at most {shown(cost * n)} comparisons"


def check_kirkpatrick_seidel(bridge_reads: int) -> str:
    """f(n, h) ≤ c·n + f(n/2, h₁) + f(n/2, h − h₁), by induction from f(n, 1) = 0."""
    # There are m/2 pairs, and half of them lose a point in each round of the search for a bridge.
    half = sp.Rational(1, 2)
    kept = 1 - half * half
    watched = (tally, "reached"), (selection, "select")
    steps = (kirkpatrick_seidel, "median_slope_bridge"), (kirkpatrick_seidel, "_pair_up")
    for vertices, prune in (200, True), (12, False):
        body = partial(kirkpatrick_seidel.kirkpatrick_seidel, prune=prune)
        run = profile(body, polygon_around_circle(200, vertices), *watched, *steps)
        _require_halving(run, half)
        for bridge in run.calls("median_slope_bridge"):
            _require_pruning(bridge, half, kept)

    read = geometric_sum(n * kept**t, t, first=0)
    require_at_most(read, bridge_reads * n, "what a bridge reads")
    selecting = selection_cost()
    call = n * (_CALL + selecting) + read * (_ROUND + half * selecting)

    left = sp.Symbol("h_1", positive=True)
    worst_split = only(sp.solve(sp.diff(left * (h - left), left), left))
    require_at_most(left * (h - left), worst_split * (h - worst_split), "h₁·h₂")
    step = call + half * call * (log2(worst_split) + log2(h - worst_split))
    require_equal(step, call * log2(h), "the inductive step")
    return (
        f"the worst split is {worst_split}; a bridge reads {shown(read)} points, "
        f"and a call costs {shown(call)} with its medians"
    )


def _require_halving(run: Call, half: Expr) -> None:
    """A call selects once and seeks one bridge, among half of its caller's points at most."""
    calls = [call.arguments for call in run.calls("reached")]
    for name in "select", "median_slope_bridge":
        given = [len(call.arguments[0]) for call in run.calls(name)]
        require(given == [size for _, size in calls], f"a call does not {name} once on its points")
    size_at = {}
    for depth, size in calls:
        size_at[depth] = size
        require(not depth or size <= half * size_at[depth - 1] + 1, f"a side gets {size} points")
    # The two half hulls each search all the points for their ends, and filter them once.
    limit = _CALL * sum(size for _, size in calls) + 10 * len(run.arguments[0])
    own = run.own.orientation_tests + run.own.comparisons
    require(own <= limit, f"the recursion makes {own} tests and comparisons, not ≤ {limit}")


def _require_pruning(bridge: Call, half: Expr, kept: Expr) -> None:
    """A round selects once among the pairs, and keeps its share."""
    sizes = [len(call.arguments[0]) for call in bridge.calls("_pair_up")]
    for before, after in pairwise(sizes):
        require(after <= kept * before + 1, f"a round keeps {after} of {before} points")
    pairs = [len(call.arguments[0]) for call in bridge.calls("select")]
    require(pairs == [int(half * size) for size in sizes], "a round does not select among pairs")
    rest = bridge.cost.without(call.cost for call in bridge.calls("select"))
    own, limit = rest.orientation_tests + rest.comparisons, sum(_ROUND * m + 5 for m in sizes)
    require(own <= limit, f"a bridge makes {own} tests and comparisons, not ≤ {limit}")


CLAIMS = [
    Claim(
        "The median of medians selects in at most 36·n comparisons",
        "Blum, Floyd, Pratt, Rivest and Tarjan",
        Method.DERIVED,
        lambda: check_selection(36),
    ),
    Claim(
        "Kirkpatrick–Seidel reads 4·n points for a bridge, and its recurrence, with selection and "
        "the sum of both halves, gives O(n·log h)",
        f"{MORTENSEN} §3.1.4",
        Method.DERIVED,
        lambda: check_kirkpatrick_seidel(4),
    ),
]
