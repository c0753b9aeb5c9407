"""How many cells of a partition by quartering a line crosses, and so a search opens."""

from itertools import combinations, product
from random import Random

import sympy as sp

from exacthull import generate
from exacthull.proofs.bounds.algebra import log2, only, require_digits, require_equal, shown
from exacthull.proofs.claims import MORTENSEN, Claim, Method, require
from exacthull.proofs.observing import exact_points
from exacthull.proofs.profiling import profile
from exacthull.reference.coordinates import Number
from exacthull.reference.lp import bridges
from exacthull.reference.lp.bridge import lp_bridge
from exacthull.reference.lp.partition import Cell, partition
from exacthull.reference.predicates import orientation

n, r = sp.symbols("n r", positive=True)
k = sp.Symbol("k", integer=True, positive=True)

_DEPTH = 2


def check_crossing_number() -> str:
    """Two lines cut a cell into four, and another line crosses each of them at most once."""
    points = exact_points(generate("parabola", 400) * (1, -1))
    root = partition(points, _DEPTH, Random(0))
    cut = [root, *root.quarters]
    cells, crossed = only({len(cell.quarters) for cell in cut}), max(map(_most_crossed, cut))
    largest = max(len(leaf.points) for leaf in root.leaves())
    require(largest <= 2 * len(points) / cells**_DEPTH, f"a cell has {largest} points")
    opened = max(_opened(root, x) for x, _ in sorted(points)[:-1:50])
    require(0 < opened <= crossed**_DEPTH, f"a search opens {opened} cells")

    count = sp.Function("crossed")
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


def _most_crossed(cell: Cell) -> int:
    """The most quarters that any line crosses.

    A line can be moved until it passes through two corners, with none changing sides on the way.
    So it is enough to try such lines, each with the four ways to pass by its two corners.
    """
    corners = sorted({corner for quarter in cell.quarters for corner in quarter.corners})
    most = 0
    for a, b in combinations(corners, 2):
        turns = {corner: orientation(a, b, corner) for corner in corners}
        for early, late in product((1, -1), repeat=2):
            sides = {c: turn or (early if c <= a else late) for c, turn in turns.items()}
            crossed = [len({sides[c] for c in quarter.corners}) == 2 for quarter in cell.quarters]
            most = max(most, sum(crossed))
    return most


def _opened(root: Cell, x: Number) -> int:
    """How many leaves are read in the search for violators of the representatives' bridge."""
    sample = [min(root.points), max(root.points), *(leaf.points[0] for leaf in root.leaves())]
    edge = lp_bridge(sample, x, Random(0))
    run = profile(lambda _: list(bridges.violators(root, edge)), [], (bridges, "overrules"))
    read = {id(call.arguments[0]) for call in run.inner}
    return sum(any(id(point) in read for point in leaf.points) for leaf in root.leaves())


CLAIMS = [
    Claim(
        "A line crosses r^(log₄ 3) of the r cells of a partition by quartering",
        f"{MORTENSEN} §3.4.5",
        Method.DERIVED,
        check_crossing_number,
    ),
]
