"""The predicates' source, on floats and integers that reach each shortcut behind the filters.

Points on a line or a plane are moved off it by the least that their type allows, put in every
order, and scaled towards both ends of the range.
"""

import math
import sys
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import Any

import numpy as np

from exacthull.fast import predicates as planar
from exacthull.fast.groups import small
from exacthull.fast.planar import steps
from exacthull.fast.planar.quickhull import edge
from exacthull.fast.spatial import predicates as spatial
from exacthull.proofs.bounds.kernels.plain import plain
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference import predicates as exact
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.spatial.predicates import orientation as exact_spatial

_ULP, _BIG = 2.0**-52, 2.0**52
_LINES = [
    [(0.0, 0.0), (1.0, 1.0), (2.0, 2.0)],
    [(0.0, 0.0), (0.0, 1.0), (0.0, 3.0)],
    [(0.0, 0.0), (0.0, 0.0), (1.0, 3.0)],
    [(0.0, 0.0), (1 + _ULP, 1 + 2 * _ULP), (1.0, 1 + _ULP)],  # The products round alike.
    [(2.0**-60, 0.0), (1.0, 1.0), (3.0, 3.0)],  # The differences are rounded.
]
_INTEGER_LINES = [
    [(0, 0), (middle, middle), (2**bits, 2**bits)]
    for bits in (30, 52, 53, 54, 62)
    for middle in (1, 2**bits - 2)
]
_PLANES = [
    [(0.0, 0.0, 0.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (1.0, 3.0, 0.0)],
    [(0.0, 0.0, 0.0), (1.0, 2.0, 3.0), (3.0, 1.0, 4.0), (1.0, 1.0, 2.0)],
    [(0.1, 0.7, 0.0), (0.1, 0.7, 0.3), (0.9, 0.2, 0.0), (0.9, 0.2, 0.6)],  # The wall of a prism.
    [(0.1, 0.7, 0.0), (0.1, 0.7, 0.0), (0.9, 0.2, 0.4), (0.3, 0.6, 0.8)],
    [(0.0, 0.0, 0.0), (_BIG, _BIG + 1, 1.0), (_BIG - 1, _BIG, 1.0), (_BIG - 2, _BIG - 1, 1.0)],
]
# Here a two-sum overflows within, though its result does not.
_AT_THE_END = [
    (-sys.float_info.max, 0.0, 0.0),
    (-3 * 2.0**970, _ULP, 0.0),
    (-(2.0**970), _ULP, 0.0),
    (-sys.float_info.max, 0.0, _ULP),
]


def check_planar() -> str:
    """Orientation, and the two steps that have a filter of their own."""
    orientation, better, weigh = map(
        plain, (planar.orientation, steps.better_hull_point, edge.weigh)
    )
    cases = [*_near(_LINES, (-1060, -520, -486, 0, 512, 1021)), *_near(_INTEGER_LINES, (0,))]
    for points in cases:
        a, b, c = points
        true = scaled_points(points, 2)[0]
        turn = exact.orientation(*true)
        require(orientation(a, b, c) == turn, f"the orientation of {points} is wrong")
        seen, _ = weigh(None, (a, b), c, 0, edge.NO_LEADER, False)
        require(seen == (turn < 0), f"Quickhull misplaces the last of {points}")
        require(turn == 0 or better(a, b, c) == (turn < 0), f"wrapping misjudges {points}")
    kept = plain(small._throw_away)(np.ones((2, 2)), 0, 2, np.empty((2, 3)))
    require(kept > 0, "a group of equal points is dropped whole")
    return f"{len(cases)} triples"


def check_spatial() -> str:
    """Orientation, and the test for a lattice at the least bound that it may be given."""
    orientation, coplanar = plain(spatial.orientation), plain(spatial._plainly_coplanar)
    cases = [*_near(_PLANES, (0,)), *_near(_PLANES, (-400, 340, 900), orders=2), _AT_THE_END]
    for points in cases:
        true = exact_spatial(*scaled_points(points, 3)[0])
        require(orientation(*points) == true, f"the orientation of {points} is wrong")
    for exponent, corners in product((-300, 0, 300, 400), permutations(np.tri(4, 3, -1) * 1.0)):
        cell = np.ldexp(np.array(corners) @ [[1, 1, 0], [1, 2, 1], [1, 2, 2]], exponent)
        volume = math.ldexp(1, 3 * exponent) if exponent < 400 else math.inf
        require(not coplanar(*cell, volume), "a cell of a lattice is taken to be flat")
    return f"{len(cases)} quadruples"


def _near(flats: Sequence[Any], exponents: Sequence[int], orders: int = 24) -> Iterator[Any]:
    for flat, exponent in product(flats, exponents):
        scaled = np.ldexp(flat, exponent) if exponent else np.array(flat)
        for points in _nudged(scaled):
            rows = [tuple(point) for point in points.tolist()]
            yield from list(permutations(rows))[:orders]


def _nudged(points: Any) -> Iterator[Any]:
    yield points
    for row, axis in product((0, -1), range(points.shape[1])):
        moved, value = points.copy(), points[row, axis]
        moved[row, axis] = np.nextafter(value, np.inf) if points.dtype.kind == "f" else value + 1
        yield moved


CLAIMS = [
    Claim(f"The {name} predicates' shortcuts give the exact sign", OURS, Method.CHECKED, check)
    for name, check in (("planar", check_planar), ("spatial", check_spatial))
]
