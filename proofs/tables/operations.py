"""Counted operations: beside Gamby and Katajainen's Tables 6–8, and against each stated bound."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from math import log2
from statistics import fmean

from exacthull import generate
from exacthull.proofs.claims import GAMBY, OURS, Claim, Finding, Method, require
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

BOUNDS: Mapping[str, Callable[[int, int], float]] = {
    "O(n^3)": lambda n, h: n**3,
    "O(nh)": lambda n, h: n * h,
    "O(n log n + nh)": lambda n, h: n * log2(n) + n * h,
    "O(n log n)": lambda n, h: n * log2(n),
    "O(n log h)": lambda n, h: n * log2(h),
}

# Each bound, with inputs that are hard for it and the least n. From n = 100 to 10,000 a stray
# factor of log n would double the count.
TRIALS = [
    ("O(n^3)", "circle", 3),
    ("O(nh)", "quickhull_killer", 5),
    ("O(n log n + nh)", "quickhull_killer", 5),
    ("O(n log n)", "circle", 100),
    ("O(n log h)", "merge_hull_killer", 100),
    ("O(n log h)", "disk", 100),
]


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


def algorithms_of(cost: str) -> list[str]:
    """The names of those whose stated cost this is, be it at worst or expected."""
    return [name for name, each in PLANAR.items() if each.cost.removesuffix(" expected") == cost]


def check_growth(names: Sequence[str], cost: str, data: str, least: int) -> Finding:
    """As n grows 100-fold, all operations over the bound grow by half at most."""
    sizes = least, 10 * least, 100 * least
    series = []
    for name in names:
        ratios = []
        for n in sizes:
            run = measure(PLANAR[name], generate(data, n).tolist())
            operations = run.orientation_tests + run.comparisons + run.moves
            ratios.append(operations / BOUNDS[cost](n, len(run.rows)))
        series.append(Series(name, sizes, ratios))
    growth, name = max((each.ours[-1] / each.ours[0], each.label) for each in series)
    summary = f"the ratio is multiplied by {growth:.2f} at most, for {name}"
    require(growth <= 1.5, summary)
    formula = cost[2:-1]
    file = "_".join(["growth", *formula.replace("+", "plus").replace("^", "").split(), data])
    return Finding(summary, Table(file, f"Operations over {formula}, on {data}", "n", series))


CLAIMS = [
    *(
        Claim(
            f"From n = 2^10 to 2^15, the {operation.replace('_', ' ')} for each point change as "
            "the paper's do, within 25 %",
            f"{GAMBY} Table {number}",
            Method.MEASURED,
            partial(check_shape, operation, figures, SIZES),
        )
        for number, (operation, figures) in enumerate(PAPER.items(), start=6)
    ),
    *(
        Claim(
            f"On {data}, the {cost} algorithms keep to their bound within 50 % as n grows 100-fold",
            OURS,
            Method.MEASURED,
            partial(check_growth, algorithms_of(cost), cost, data, least),
        )
        for cost, data, least in TRIALS
    ),
]
