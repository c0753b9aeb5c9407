"""How many of n random points are vertices (thesis, §2.1.1 and §6.2.1).

The thesis gives the orders. The constants are those of the classical asymptotic formulas.
"""

from collections.abc import Callable, Mapping, Sequence
from math import gamma, log, pi, sqrt
from statistics import fmean

import numpy as np

from exacthull import convex_hull, generate
from exacthull.proofs.claims import THESIS, Claim, Finding, Method
from exacthull.proofs.figures import Series, Table
from exacthull.proofs.tables.agreement import within

SIZES = 10**3, 10**4, 10**5, 10**6

FORMULAS: Mapping[str, Callable[[int], float]] = {
    "rotated_square": lambda n: 8 / 3 * (log(n / 2) + np.euler_gamma),
    "disk": lambda n: 2 * pi * gamma(5 / 3) * (2 * n / (3 * pi)) ** (1 / 3),
    "gaussian": lambda n: 2 * sqrt(2 * pi * log(n)),
}


def check_sizes(formulas: Mapping[str, Callable[[int], float]], sizes: Sequence[int]) -> Finding:
    """Means over seeded inputs. The Gaussian's formula is only a first term, and slow to set in."""
    series = [
        Series(data, sizes, [_vertices(data, n) for n in sizes], [formula(n) for n in sizes])
        for data, formula in formulas.items()
    ]
    return within(0.2, Table("hull_sizes", "Vertices", "n", series, "formula"))


def _vertices(data: str, n: int) -> float:
    seeds = range(min(200, 2 * 10**7 // n))
    return fmean(len(convex_hull(generate(data, n, seed=seed)).vertices) for seed in seeds)


CLAIMS = [
    Claim(
        "Hulls have (8/3)·ln n vertices in a square, 3.38·n^(1/3) in a disk and √(8π·ln n) for a "
        "Gaussian, within 20 %",
        f"{THESIS} §2.1.1",
        Method.MEASURED,
        lambda: check_sizes(FORMULAS, SIZES),
    )
]
