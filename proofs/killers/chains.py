"""The killers do what they are built for, not in the reals but as the doubles that they hold.

A killer starts with its chain: the ends of the first edge, and then the apex of each level.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from exacthull import generate
from exacthull._generate import killers
from exacthull.fast.arrays import Array
from exacthull.proofs.bounds.depth import Range, most_levels
from exacthull.proofs.bounds.quartering import largest_share
from exacthull.proofs.claims import OURS, THESIS, Claim, Method, Refuted, require
from exacthull.proofs.observing import descent, exact_points
from exacthull.reference import PLANAR
from exacthull.reference.coordinates import Point
from exacthull.reference.measurement import Split
from exacthull.reference.predicates import cross

_PADDING = 10
_ORIGIN, _UP = (0, 0), (0, 1)


def check_chain(points: Array, levels: int) -> str:
    """The first levels + 2 points are a chain, and any others are read at every level."""
    exact = exact_points(points)
    vertices = sorted(PLANAR["monotone_chain"](exact))
    chain = list(range(levels + 2))
    require(vertices == chain, f"the hull has {len(vertices)} vertices and the chain {len(chain)}")

    splits, entering = descent(exact)
    require(len(entering) == levels, f"the reference has {len(entering)} levels")
    require(intended_levels(splits) == levels, f"level {intended_levels(splits)} has another apex")
    padding = len(set(exact)) - len(vertices)
    require(entering[-1] == 1 + padding, "some of the padding is dropped before the last level")
    kept = check_areas(exact, splits, Fraction(largest_share()))
    return f"{levels} levels, of which the median keeps {float(np.median(kept)):.3f} of the area"


def intended_levels(splits: Sequence[Split]) -> int:
    """For how many levels there is a single step, whose apex is the next row of the chain."""
    astray = (min(k, s.depth) for k, s in enumerate(splits) if (s.depth, s.apex) != (k, k + 2))
    return next(astray, len(splits))


def check_areas(points: Sequence[Point], splits: Sequence[Split], most: Fraction) -> list[float]:
    """Each level's region T holds its apex's triangle, and is `most` of the last one at most.

    Returns those shares. Areas are doubled throughout.
    """
    # A vertex was found as an extreme, so all points are on one side of a line through it.
    support: dict[int, tuple[Point, Point]] = dict.fromkeys((0, 1), (_ORIGIN, _UP))
    regions = []
    for depth, start, apex, end in splits:
        edge = support[apex] = points[start], points[end]
        triangle = cross(points[start], points[apex], *edge)
        if depth == 0:  # Its two lines are parallel.
            first = triangle
            continue
        left, right = support[start], support[end]
        regions.append(
            abs(Fraction(cross(*edge, *left) * cross(*edge, *right), cross(*left, *right)))
        )
        require(triangle <= regions[-1], f"the apex of level {depth} is outside its region")
    require(regions[0] <= first, "the first region is larger than the first triangle")
    shares = [inner / outer for outer, inner in pairwise(regions)]
    require(max(shares) <= most, f"a level keeps {float(max(shares)):.4f} of the area")
    return [float(share) for share in shares]


def check_killer(name: str, levels: int, reported: int) -> str:
    """A killer has as many levels as it says, and no fewer than the thesis reports."""
    require(levels >= reported, f"the thesis reports {reported} levels")
    return (
        f"{check_chain(generate(name, levels + 2 + _PADDING), levels)}; the thesis has {reported}"
    )


def check_bisection(intact: int, levels: int) -> str:
    """The killer holds all of the chain that survives rounding. The whole gives `levels`."""
    check_chain(generate("bisection_killer", intact + 2 + _PADDING), intact)
    chain = killers.bisection_chain()
    try:
        check_chain(chain[: intact + 3], intact + 1)
    except Refuted as reason:
        found = len(descent(exact_points(chain))[1])
        require(found == levels, f"the whole chain has {found} levels")
        return f"with one more point, {reason}; the thesis has about 27"
    raise Refuted(f"level {intact} is intact too")


def check_deepest() -> str:
    """`deepest_killer` has as many levels as the derived bound allows."""
    bound = int(most_levels(Range.of_floats(np.float64)))
    return check_chain(generate("deepest_killer", bound + 2 + _PADDING), bound)


def check_without_ties(points: Array) -> str:
    """Row 0, a chain of apexes, and an end that all edges share: each apex wins outright.

    The points are in convex position, so an apex that beats the next point beats them all.
    """
    *chain, end = exact = exact_points(points)
    ring = PLANAR["monotone_chain"](exact)
    require(ring == [len(chain), *range(len(chain))], "the points are not a convex ring")
    require(chain[0] == max(exact), "the first edge is another")
    for level, (start, apex, rival) in enumerate(zip(chain, chain[1:], chain[2:], strict=False)):
        require(cross(start, end, apex, rival) > 0, f"the apex of level {level} does not win")
    return f"{len(chain) - 1} levels"


def check_other_types() -> str:
    """Its construction, in the range of another type, meets that type's bound."""
    ranges: dict[Any, Range] = {np.float32: Range.of_floats(np.float32)}
    ranges |= {kind: Range.of_integers(np.iinfo(kind).bits) for kind in (np.int32, np.int64)}
    for dtype, coordinates in ranges.items():
        chain = killers.deepest_chain(*coordinates)
        require((chain.astype(dtype) == chain).all(), f"{dtype.__name__} cannot hold the chain")
        check_chain(chain.astype(dtype), int(most_levels(coordinates)))
    return ", ".join(f"{dtype.__name__}: {most_levels(each)}" for dtype, each in ranges.items())


_CHAIN = (
    "is in strictly convex position, and each level has its intended apex and quarters the area"
)

CLAIMS = [
    Claim(
        "bisection_killer has 28 levels. Rounding breaks the next, and 52 angles give only 27",
        f"{THESIS} §5.2",
        Method.CHECKED,
        lambda: check_bisection(intact=28, levels=27),
    ),
    Claim(
        f"shifted_killer {_CHAIN}",
        f"{THESIS} §5.2.1",
        Method.CHECKED,
        lambda: check_killer("shifted_killer", 682, reported=678),
    ),
    Claim(
        f"golden_killer {_CHAIN}",
        f"{THESIS} §5.2.2",
        Method.CHECKED,
        lambda: check_killer("golden_killer", 983, reported=976),
    ),
    Claim(
        f"quickhull_killer {_CHAIN}",
        f"{THESIS} §5.3",
        Method.CHECKED,
        lambda: check_killer("quickhull_killer", 840, reported=834),
    ),
    Claim(
        f"deepest_killer {_CHAIN}; it meets the bound for float64",
        OURS,
        Method.CHECKED,
        check_deepest,
    ),
    Claim(
        "Without its first row, deepest_killer has no ties for the farthest point",
        OURS,
        Method.CHECKED,
        lambda: check_without_ties(generate("deepest_killer", 2102)[1:]),
    ),
    Claim(
        "The bounds for float32, int32 and int64 are met too",
        OURS,
        Method.CHECKED,
        check_other_types,
    ),
]
