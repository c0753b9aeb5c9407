"""Counted operations, beside Gamby and Katajainen's Tables 6–8."""

from collections.abc import Mapping, Sequence
from functools import cache, partial
from statistics import fmean

from exacthull import generate
from exacthull.proofs.claims import GAMBY, Claim, Finding, Method, require
from exacthull.proofs.figures import Series, Table
from exacthull.reference import PLANAR, measure
from exacthull.reference.measurement import Measurement

SIZES = 2**10, 2**15

# The paper's counts for each point of `int_square`, by size.
PAPER: Mapping[str, Mapping[str, Sequence[float]]] = {
    "orientation_tests": {
        "plane_sweep": (2.31, 2.34),
        "divide_and_conquer": (2.76, 2.79),
        "quickhull": (4.95, 4.86),
        "bucketing": (0.16, 0.02),
        "throw_away": (2.04, 2.01),
    },
    "comparisons": {
        "plane_sweep": (11.0, 9.45),
        "divide_and_conquer": (8.81, 8.84),
        "quickhull": (2.26, 2.25),
        "bucketing": (6.31, 5.65),
        "throw_away": (15.0, 15.0),
    },
    "moves": {
        "plane_sweep": (26.5, 29.1),
        "divide_and_conquer": (32.4, 32.7),
        "quickhull": (5.14, 4.59),
        "bucketing": (2.49, 0.42),
        "throw_away": (1.21, 0.20),
    },
}


@cache
def _runs(name: str, n: int) -> list[Measurement]:
    # Quickhull's work depends on a few early vertices, so it varies much at any n.
    count = max(10 if name == "quickhull" else 2, 2**15 // n)
    return [measure(PLANAR[name], generate("int_square", n, seed=s).tolist()) for s in range(count)]


def check_shape(
    operation: str, paper: Mapping[str, Sequence[float]], sizes: Sequence[int]
) -> Finding:
    """The values belong to an implementation, but their change with n belongs to the algorithm."""
    series = []
    for name, figures in paper.items():
        ours = [fmean(getattr(run, operation) for run in _runs(name, n)) / n for n in sizes]
        series.append(Series(name, sizes, ours, figures))
    deviation, name = max((_deviation(each), each.label) for each in series)
    summary = f"the change is off by {100 * deviation:.0f} % at most, for {name}"
    require(deviation <= 0.25, summary)
    quantity = f"{operation.replace('_', ' ').capitalize()} for each point of int_square"
    return Finding(summary, Table(operation, quantity, "n", series, "paper"))


def _deviation(series: Series) -> float:
    """How far our change misses the paper's, beyond the rounding of its figure to two places."""
    _, _, ours, paper = series
    return max(0, abs(paper[0] * ours[-1] / ours[0] - paper[-1]) - 0.005) / paper[-1]


CLAIMS = [
    Claim(
        f"From n = 2^10 to 2^15, the {operation.replace('_', ' ')} for each point change as "
        "the paper's do, within 25 %",
        f"{GAMBY} Table {number}",
        Method.MEASURED,
        partial(check_shape, operation, figures, SIZES),
    )
    for number, (operation, figures) in enumerate(PAPER.items(), start=6)
]
