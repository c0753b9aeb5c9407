"""Counted operations against each algorithm's stated bound, with n and h varied apart.

A trial counts only if it can tell: each must also reject algorithms of a worse class.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from itertools import combinations, count
from math import isclose, log2
from statistics import fmean
from typing import NamedTuple, TypeAlias

from exacthull.proofs.claims import OURS, Claim, Finding, Method, require
from exacthull.proofs.figures import Series, Table
from exacthull.proofs.profiling import Operations, profile
from exacthull.proofs.sized_inputs import halving_parabola, polygon_around_circle
from exacthull.reference import PLANAR, selection
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.merging.merge import capped_merge
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.predicates import orientation

# From n, h and a seed to the points.
Input: TypeAlias = Callable[[int, int, int], list[Point]]

_LEEWAY = 1.5  # For terms of lower order, where the bound for each point grows.

# Selection is counted by the items that it is given. What an item costs is a claim of its own.
KINDS = *(kind.replace("_", " ") for kind in Operations._fields), "selected items"

BOUNDS: Mapping[str, Callable[[int, int], float]] = {
    "O(n^3)": lambda n, h: n**3,
    "O(nh)": lambda n, h: n * h,
    "O(n log n + nh)": lambda n, h: n * log2(n) + n * h,
    "O(n log n)": lambda n, h: n * log2(n),
    "O(n log h)": lambda n, h: n * log2(h),
}


def by_triangles(points: list[Point]) -> list[Point]:
    """Drop each point that is inside a triangle of three others: O(n⁴)."""

    def inside(p: Point, a: Point, b: Point, c: Point) -> bool:
        return orientation(a, b, p) == orientation(b, c, p) == orientation(c, a, p) != 0

    triangles = list(combinations(points, 3))
    return monotone_chain(p for p in points if not any(inside(p, *t) for t in triangles))


def wrapping_afresh(points: list[Point]) -> list[Point]:
    """Wrap with the cap 1, then 2, and so on: O(nh²)."""
    hulls = [[point] for point in points]
    return next(hull for cap in count(1) if (hull := capped_merge(hulls, cap)))


ALGORITHMS: Mapping[str, Callable[[list[Point]], list[Point]]] = {
    **{name: algorithm.body for name, algorithm in PLANAR.items()},
    **{body.__name__: body for body in (by_triangles, wrapping_afresh)},
}


class Trial(NamedTuple):
    """A bound, two sizes (n, h) of an input, and the algorithms that must not pass."""

    cost: str
    small: tuple[int, int]
    large: tuple[int, int]
    worse: Sequence[str]
    data: Input = polygon_around_circle

    def __str__(self) -> str:
        (n, h), (last_n, last_h) = self.small, self.large
        if h == last_h:
            return f"n grows from {n} to {last_n} at h = {h}"
        if n == last_n:
            return f"h grows from {h} to {last_h} at n = {n}"
        where = "a circle" if self.data is polygon_around_circle else "a halving parabola"
        return f"n = h grows from {n} to {last_n} on {where}"


TRIALS = [
    Trial("O(n log h)", (64, 4), (4096, 4), ["graham", "monotone_chain", "merge_hull"]),
    Trial("O(n log h)", (1024, 32), (1024, 256), ["jarvis"]),
    Trial("O(n log h)", (64, 64), (512, 512), ["jarvis"]),
    Trial("O(n log n)", (32, 4), (256, 4), ["naive"]),
    Trial("O(n log n)", (64, 64), (512, 512), ["jarvis"]),
    Trial("O(n log n)", (32, 32), (256, 256), ["quickhull"], halving_parabola),
    Trial("O(nh)", (64, 4), (4096, 4), ["quickhull_scan"]),
    Trial("O(nh)", (64, 4), (64, 32), ["wrapping_afresh"]),
    Trial("O(nh)", (16, 16), (64, 64), ["naive"], halving_parabola),
    Trial("O(n log n + nh)", (32, 4), (256, 4), ["naive"]),
    Trial("O(n log n + nh)", (16, 16), (64, 64), ["naive"], halving_parabola),
    Trial("O(n^3)", (6, 6), (18, 18), ["by_triangles"], halving_parabola),
]


def algorithms_of(cost: str) -> list[str]:
    """The names of those whose stated cost this is, be it at worst or expected."""
    return [name for name, each in PLANAR.items() if each.cost.removesuffix(" expected") == cost]


def check_growth(trial: Trial, names: Sequence[str]) -> Finding:
    """The named algorithms keep to the bound in each kind of operation, and the worse do not."""
    (n, h), (last_n, last_h) = trial.small, trial.large
    growth = BOUNDS[trial.cost](last_n, last_h) / last_n / (BOUNDS[trial.cost](n, h) / n)
    is_level = isclose(growth, 1)

    def share_of_limit(first: float, last: float) -> float:
        # A ratio would let a large constant hide a sort, which adds 1 each time that n doubles.
        if is_level:
            return (last - first) / _half_a_sort(n, last_n)
        return last / (_LEEWAY * growth * max(first, 1))

    def nearest(name: str) -> tuple[float, str, Series]:
        first, last = (_per_point(name, trial.data, *size) for size in (trial.small, trial.large))
        share, kind = max((share_of_limit(first[kind], last[kind]), kind) for kind in KINDS)
        xs = (h, last_h) if n == last_n else (n, last_n)
        return share, f"{name}'s {kind}", Series(f"{name}, {kind}", xs, [first[kind], last[kind]])

    kept, rejected = [nearest(name) for name in names], [nearest(name) for name in trial.worse]
    (most, whose, _), (least, worse, _) = max(kept), min(rejected)
    require(most <= 1, f"{whose} reach {most:.2f} of the limit")
    require(least > 1, f"the trial cannot tell: {worse} reach only {least:.2f} of the limit")
    file = "_".join(re.findall(r"\w+", f"growth {trial.cost} {trial}"))
    quantity = f"{trial.cost}: the kind of operation nearest its limit, for each point"
    return Finding(
        f"{most:.2f} of the limit at most, for {whose}; {least:.2f} for {worse}",
        Table(file, quantity, "h" if n == last_n else "n", [s for *_, s in kept + rejected]),
    )


@cache
def _per_point(name: str, data: Input, n: int, h: int) -> dict[str, float]:
    """Small inputs vary more, so several are averaged."""
    counts = []
    for seed in range(4 if n <= 64 and data is polygon_around_circle else 1):
        run = profile(ALGORITHMS[name], data(n, h, seed), (selection, "select"))
        require(len(run.result) == h, f"{name} finds {len(run.result)} of {h} vertices")
        counts.append([*run.own, sum(len(call.arguments[0]) for call in run.inner)])
    return {kind: fmean(each) / n for kind, *each in zip(KINDS, *counts, strict=True)}


def _half_a_sort(n: int, last_n: int) -> float:
    return log2(last_n / n) / 2


def check_selection(choose: Callable[[list[Point]], object], n: int, last_n: int) -> str:
    """The comparisons for each item rise by less than half of what a sort's do."""
    first, last = (
        profile(choose, polygon_around_circle(size, 3)).cost.comparisons / size
        for size in (n, last_n)
    )
    summary = f"from {first:.1f} to {last:.1f} comparisons an item"
    require(last - first <= _half_a_sort(n, last_n), summary)
    return summary


CLAIMS = [
    *(
        Claim(
            f"As {trial}, the {trial.cost} algorithms keep to their bound, unlike "
            + ", ".join(trial.worse),
            OURS,
            Method.MEASURED,
            partial(check_growth, trial, algorithms_of(trial.cost)),
        )
        for trial in TRIALS
    ),
    Claim(
        "From n = 2^10 to 2^16, the cost of an item in selection levels off",
        OURS,
        Method.MEASURED,
        lambda: check_selection(selection.median, 2**10, 2**16),
    ),
]
