"""How fast Quickhull runs out of points on random inputs (thesis, Figure 6.5)."""

from collections.abc import Callable, Mapping
from math import pi, sin
from statistics import fmean

from exacthull import convex_hull, generate
from exacthull.proofs.claims import THESIS, Claim, Finding, Method, require
from exacthull.proofs.figures import Series, Table
from exacthull.proofs.observing import descent, exact_points
from exacthull.proofs.tables.agreement import within

# On round inputs, the vertices found before depth d are nearly a regular polygon of 2^(d+1)
# corners. That leaves a circle's other points, and the disk's area outside the polygon. The model
# of (n, corners) holds down to the given depth; below it the arcs are too short to be halved.
Model = tuple[Callable[[int, int], float], int]
MODELS: Mapping[str, Model] = {
    "circle": (lambda n, corners: 1 - corners / n, 12),
    "disk": (lambda n, corners: 1 - corners / (2 * pi) * sin(2 * pi / corners), 3),
}

_SEEDS = range(4)


def check_points_left(models: Mapping[str, Model], n: int) -> Finding:
    """The share of the points that enters each depth."""
    series = []
    for data in (*models, "rotated_square"):
        runs = [descent(exact_points(generate(data, n, seed=seed)))[1] for seed in _SEEDS]
        depths = range(min(map(len, runs)))
        ours = [100 * fmean(run[depth] for run in runs) / n for depth in depths]
        expected = []
        if data in models:
            share, last = models[data]
            expected = [100 * share(n, 2 ** (depth + 1)) for depth in depths[: last + 1]]
        series.append(Series(data, depths, ours, expected))
    quantity = f"Points left in Quickhull, in % of {n}"
    return within(0.1, Table("points_per_depth", quantity, "depth", series, "regular polygons"))


def check_last_depths(reported: Mapping[str, int], n: int) -> str:
    """The last depth, counted from 0, of ten inputs. Every apex is a vertex, so those suffice."""
    found = []
    for data, most in reported.items():
        hulls = (convex_hull(generate(data, n, seed=seed)).coordinates for seed in range(10))
        depths = [len(descent(exact_points(hull))[1]) - 1 for hull in hulls]
        found.append(f"{data}: {min(depths)} to {max(depths)}")
        require(abs(max(depths) - most) <= 1, found[-1])
    return ", ".join(found)


CLAIMS = [
    Claim(
        "On a circle and a disk, Quickhull leaves what regular polygons would, within 10 %",
        f"{THESIS} Figure 6.5",
        Method.MEASURED,
        lambda: check_points_left(MODELS, 2**15),
    ),
    Claim(
        "On 10^6 points Quickhull ends by depth 6 in a square and 9 in a disk, within 1",
        f"{THESIS} Figure 6.5",
        Method.MEASURED,
        lambda: check_last_depths({"rotated_square": 6, "disk": 9}, 10**6),
    ),
]
