"""The points left after elimination (Gamby and Katajainen 2019, Table 9)."""

from collections.abc import Callable, Mapping, Sequence
from statistics import fmean

import numpy as np

from exacthull import generate
from exacthull.fast.arrays import Array
from exacthull.proofs.claims import GAMBY, Claim, Finding, Method
from exacthull.proofs.figures import Series, Table
from exacthull.proofs.tables.agreement import within
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.elimination.bucketing import outside_staircases
from exacthull.reference.planar.elimination.throw_away import EIGHT_DIRECTIONS, outside_polygon

SIZES = 2**10, 2**15, 2**20


def bucketing(points: Array) -> int:
    """How many integer points the reference's bucketing leaves."""
    return len(outside_staircases(_tuples(points)))


def throw_away(points: Array) -> int:
    """How many integer points the reference's throw-away leaves.

    The box between the four diagonal extremes is inside the octagon. So its points are neither
    extremes nor survivors, and the reference is spared the time of finding that out.
    """
    x, y = points.T
    rising, falling = x + y, x - y
    ne, sw = points[[rising.argmax(), rising.argmin()]]
    se, nw = points[[falling.argmax(), falling.argmin()]]
    inside = (max(nw[0], sw[0]) < x) & (x < min(ne[0], se[0]))
    inside &= (max(sw[1], se[1]) < y) & (y < min(nw[1], ne[1]))
    return len(outside_polygon(_tuples(points[np.flatnonzero(~inside)]), EIGHT_DIRECTIONS))


Case = tuple[Callable[[Array], int], str]

# The paper's percentages, by size.
TABLE_9: Mapping[Case, Sequence[float]] = {
    (bucketing, "int_square"): (8.07, 1.18, 0.19),
    (bucketing, "int_disk"): (12.2, 2.07, 0.36),
    (throw_away, "int_square"): (4.29, 0.71, 0.12),
    (throw_away, "int_disk"): (12.2, 10.2, 9.99),
}


def check_table_9(paper: Mapping[Case, Sequence[float]], sizes: Sequence[int]) -> Finding:
    """Means over seeded inputs, against the paper's."""
    series = [
        Series(f"{case[0].__name__}, {case[1]}", sizes, [_left(case, n) for n in sizes], figures)
        for case, figures in paper.items()
    ]
    return within(
        0.1, Table("table_9", "Points left after elimination, in %", "n", series, "paper")
    )


def _left(case: Case, n: int) -> float:
    eliminate, data = case
    # Eight points decide what throw-away leaves of a square, which varies by a third at any n.
    runs = 100 if case == (throw_away, "int_square") else max(1, 2**17 // n)
    return 100 * fmean(eliminate(generate(data, n, seed=seed)) for seed in range(runs)) / n


def _tuples(points: Array) -> list[Point]:
    return list(zip(*points.T.tolist(), strict=True))


CLAIMS = [
    Claim(
        "Bucketing and throw-away leave the paper's shares, within 10 %",
        f"{GAMBY} Table 9",
        Method.MEASURED,
        lambda: check_table_9(TABLE_9, SIZES),
    )
]
