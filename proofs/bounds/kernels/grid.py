"""The margin of the sieve for clusters covers its errors, for any face and any ruling.

A face's plane is the one that `raised_planes` makes. A height over it is taken in two ways: at a
point's place, and at the highest corner of a cell. Either must pass the true height by the errors
of two places, a corner's and the point's, times the length of the normal.
"""

from fractions import Fraction
from functools import cache
from itertools import repeat

import numpy as np
import sympy as sp

from exacthull.fast import grid
from exacthull.fast.arrays import Array
from exacthull.fast.spatial.intrinsics import LANES, compare_dots
from exacthull.proofs.bounds.algebra import Expr
from exacthull.proofs.bounds.kernels.branches import first_comparison, follow
from exacthull.proofs.bounds.kernels.rounding import (
    Rounded,
    at_most,
    exact_sum,
    floats,
    split,
    vector,
)
from exacthull.proofs.bounds.kernels.tracing import assigned, traced
from exacthull.proofs.bounds.kernels.vectors import interpreted
from exacthull.proofs.claims import OURS, Claim, Method, require

_MORE = sp.Symbol("more", nonnegative=True)
_RULING = 1 + _MORE
_ROOM = 1 + sp.Rational(1, 2**32)  # A corner's place passes the ruling by a few roundings.


@cache
def place_error(ruling: Expr) -> Expr:
    """On each axis, for a place within the ruling."""
    low, offset, scale = sp.symbols("low offset scale", real=True)
    names = {"points": np.array([floats([low + offset])]), "page": 0, "i": 0, "axis": 0}
    place = assigned(
        grid._flag_survivors, "place", low=floats([low]), scale=floats([scale]), **names
    )
    relative, rest = split(place.error(offset * scale), offset * scale)
    return relative * ruling * _ROOM + at_most(rest, {})


def height_error(plane: Array, ruling: int) -> Fraction:
    """The most that the test errs on a stored plane, at a place within the ruling."""
    stored, error = _symbolic_height_error(len(plane) - 1)
    sizes = {abs(name): sp.Rational(abs(part)) for name, part in zip(stored, plane, strict=True)}
    return Fraction(error.xreplace(sizes | {_MORE: ruling - 1}))


@cache
def core_limit(dimension: int) -> Fraction:
    """The most that the exact sum of squares can be where a core's test passes."""
    centre, offset, inverses = (vector(name, dimension) for name in "cdw")
    cores, places = np.array([[floats(centre), floats(inverses)]]), floats(centre + offset)
    arguments = cores, 0, np.array(places)[:, None], 0, dimension
    total, limit = first_comparison(traced(grid._in_core), *arguments)
    squares = sum((d * w) ** 2 for d, w in zip(offset, inverses, strict=True))
    relative, rest = split(total.error(squares), squares)
    # What underflows is magnified by one part at most, and a part that passes is under 2.
    lost = at_most(rest, {abs(x): sp.sqrt(2) for x in (*offset, *inverses)})
    return Fraction((sp.Rational(limit) + lost) / (1 - relative))


def check_margin() -> str:
    """Coefficient by coefficient, in the plane and in space."""
    taken = (f"{float(_share_needed(d) * grid.MARGIN):.4g}u in {d}D" for d in (2, 3))
    return f"needs {', '.join(taken)}, has {grid.MARGIN}u"


@cache
def _symbolic_height_error(dimension: int) -> tuple[Expr, Expr]:
    plane, place = vector("n", dimension + 1), vector("p", dimension)
    height = _tested_height(np.array(floats(plane)), place)
    return plane, at_most(height.error(height.ideal), {abs(x): _RULING for x in place})


def _tested_height(plane: Array, place: Expr) -> Rounded:
    """The number that `_faces_above` holds against 0, for the face in the first lane."""
    group = np.zeros((1, len(plane), LANES), object)
    group[0, :, 0] = plane
    test = traced(grid._faces_above, compare_dots=interpreted(compare_dots))
    arguments = group, 0, np.array(floats(place))[:, None], 0, len(place)
    path = follow(test, *arguments, answers=[i == LANES for i in range(2 * LANES)])
    height, limit = path.comparisons[LANES]  # The first lanes ask whether it is over 0.
    require(path.result == 1 and limit == 0, "a place is not dropped for a height under 0")
    return Rounded.exactly(height)


def _share_needed(dimension: int) -> Expr:
    first, place, cell = (vector(name, dimension) for name in "apc")
    edges = [vector(name, dimension) for name in "uv"[: dimension - 1]]
    face = np.array([floats(first), *(floats(first + edge) for edge in edges)])
    planes = traced(grid.raised_planes)(face[None], Rounded.exactly(_RULING))
    normal = edges[0].cross(edges[1]) if dimension == 3 else sp.Matrix([edges[0][1], -edges[0][0]])
    length = at_most(Rounded.exactly(sum(normal)).error(0), {})
    sizes = {abs(x): _RULING * _ROOM for x in (*first, *place)} | {abs(x): _MORE for x in cell}

    # The normal points up on every axis, which gives the most roundings.
    cells = np.array([floats(cell)])
    highest = follow(traced(grid.highest_in_cells), planes, cells, answers=repeat(True)).result
    heights = (
        (_tested_height(planes[0], place), place),
        (highest[0, 0], cell + sp.ones(dimension, 1)),
    )
    taken = []
    for height, where in heights:
        lift = exact_sum(height, -normal.dot(where - first))
        margin = sp.expand(lift.ideal).as_coefficients_dict()
        require(all(term.is_nonnegative and c > 0 for term, c in margin.items()), "it is no margin")
        needed = at_most(lift.error(lift.ideal), sizes) + 2 * place_error(_RULING) * length
        for term, c in sp.expand(needed).as_coefficients_dict().items():
            require(c < margin.get(term, 0), f"the error in {term} may exceed the margin")
            taken.append(c / margin[term])
    return max(taken)


CLAIMS = [Claim("The grid's margin covers its errors", OURS, Method.DERIVED, check_margin)]
