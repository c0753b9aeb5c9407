"""The spatial sieve's constants cover all its roundings.

The steps are those of the sieve's docstring. Here each error is derived from the line of the kernel
that makes it, and `spatial_certificates` holds built sieves to those errors.
"""

import numpy as np
import sympy as sp

from exacthull.fast.spatial import cube_map, predicates
from exacthull.fast.spatial.auto import sieve, sift
from exacthull.fast.spatial.intrinsics import LOOKUP_LANES, under_planes
from exacthull.proofs.bounds.algebra import Expr, only, require_at_most
from exacthull.proofs.bounds.kernels.branches import first_comparison
from exacthull.proofs.bounds.kernels.rounding import (
    SUMMED,
    UNIT,
    Rounded,
    at_most,
    floats,
    precision,
    rounded_often,
    split,
    stored,
    vector,
)
from exacthull.proofs.bounds.kernels.tracing import arguments_to, assigned, traced
from exacthull.proofs.bounds.kernels.vectors import interpreted
from exacthull.proofs.claims import OURS, Claim, Method, require

_U = sp.Rational(UNIT)
_ETA = sp.Rational(1, 2 ** (int(np.finfo(np.float32).nmant) + 1))
# A premise: all the work in double precision costs a cell's function less than this, of S.
_DOUBLE_WORK = _ETA


def map_error() -> Expr:
    """That of a mapped point, as a share of G + |shift|."""
    row, origin, offset, shift = (vector(name, 3) for name in ("m", "o", "p", "shift"))
    mapping = *[floats(row)] * 3, floats(shift)
    image = traced(sift._mapped)(mapping, floats(origin), floats(origin + offset))
    exact = row.dot(offset) - shift[0]
    relative, underflow = split(image[0].error(exact), exact)
    # Underflow must fit into the share of MOST_ERROR that rounding leaves.
    return relative / (1 - at_most(underflow, {}) / sp.Rational(sieve.MOST_ERROR))


def check_map() -> str:
    """Step 1."""
    needed = map_error() / SUMMED
    require_at_most(needed, sp.Rational(sieve.MAP_ERROR), "the map's error")
    return f"needs {float(needed / _U):.4g}u, has {sieve.MAP_ERROR / UNIT:.4g}u"


def check_whole_numbers() -> str:
    """Step 3: no sum of products of the corners and the rays outgrows a mantissa."""
    a, b, c, ray = (vector(name, 3) for name in "abcr")
    sizes = dict.fromkeys([*a, *b, *c], sieve.RADIUS) | dict.fromkeys(ray, cube_map.FINEST_RULING)
    edges = [traced(predicates.cross)(*pair) for pair in ((b, c), (c, a), (a, b))]
    dot = traced(predicates.dot)
    sums = dot(a, edges[0]), sum(dot(edge, ray) for edge in edges)
    largest = max(sum(abs(term.subs(sizes)) for term in sp.expand(each).args) for each in sums)
    require_at_most(largest, 1 / _U, "a determinant")
    require_at_most(6 * sp.Integer(cube_map.FINEST_RULING) ** 2, 1 / _ETA, "the number of cells")
    return f"they need {int(largest).bit_length()} bits"


def cell_error() -> Expr:
    """How far s may be from the strip that is chosen for it."""
    s, half = sp.Symbol("s", real=True), sp.Symbol("half", positive=True)
    with precision(np.float32):
        (place,) = arguments_to(cube_map._strip_of, "np.floor", s=Rounded.exactly(s), half=half)
    error = at_most(place.error(s * half + half), {abs(s): 1 + 4 * _ETA})
    return sp.expand(error / half).subs(half, sp.Rational(1, 2))


def table_error() -> Expr:
    """That of a cell's function as `under_planes` evaluates it, as a share of S."""
    plane, (s, t) = vector("g", 3), vector("s", 2)
    limit = Rounded.exactly(sp.Symbol("limit"))
    places = np.array([[each] * LOOKUP_LANES for each in (*floats([s, t]), limit)])
    with precision(np.float32):
        table = np.array([[*map(stored, plane), None]])
        cells = np.zeros(LOOKUP_LANES, np.uint32)
        value, larger = first_comparison(interpreted(under_planes), table, cells, places, 0)
    require(larger is limit, "a cell's function is not held under the limit")
    exact = plane.dot([1, s, t])
    relative, underflow = split(value.error(exact), exact)
    # S is at least the gauge at a node, and that at least 1/R.
    sizes = dict.fromkeys([abs(s), abs(t)], 1 + 4 * _ETA)
    needed = relative * (1 + 4 * _ETA) + at_most(underflow, sizes) * sieve.RADIUS
    return needed + cell_error() + _DOUBLE_WORK


def check_table() -> str:
    """Step 4."""
    needed = table_error()
    require_at_most(needed, sp.Rational(sieve.TABLE_ERROR), "the table's error")
    return f"needs {float(needed / _ETA):.4g}·2^-24, has {sieve.TABLE_ERROR * 2**24:.4g}·2^-24"


def _direction_error(size: Expr) -> Expr:
    """How far (±1, s′, t′)/scale is from a mapped point that is no larger than `size`."""
    w, s = sp.Symbol("w", positive=True), sp.Symbol("s", real=True)
    with precision(np.float32):
        names = {"w": rounded_often(w, 1), "_ONE": Rounded.exactly(1), "ruling": 1}
        scale, _ = assigned(cube_map.onto_cube, "scale, strips", **names)
        ratio, _ = assigned(cube_map.onto_cube, "s, t", s=rounded_often(s * w, 1), t=0, scale=scale)
    drift = sp.expand(w * at_most(scale.error(1 / w), {})).subs(w, size)
    sideways = at_most(ratio.error(s), {abs(s): 1, w: size}) + cell_error()
    return size * (drift + sideways) / (1 - drift)


def corner_error() -> Expr:
    """How far a rounded corner is from the true one."""
    return sp.Rational(1, 2) + sp.Rational(sieve.MOST_ERROR)


def point_error() -> Expr:
    """How far a true point is from the stand-in that passes the test, with the blur of both."""
    radius, error = sp.Integer(sieve.RADIUS), sp.Rational(sieve.MOST_ERROR)
    corner = corner_error()
    inradius = SUMMED * radius / sieve.MOST_ECCENTRICITY
    # An accepted point and the shift are both within R + 1 of 0, and the point errs by λE.
    growth = sp.Symbol("lambda")
    excess = growth * (inradius - corner) - (2 * (radius + 1) + growth * error)
    growth = only(sp.solve(excess, growth))
    require(growth > 0, "the solid may be no wider than its errors")
    blur = sp.Rational(sieve.MOST_BLUR) / SUMMED
    return growth * error + _direction_error(radius + 1) + 2 * blur


def check_margin() -> str:
    """Steps 2, 5 and 6."""
    needed = corner_error() + point_error()
    require_at_most(needed, sp.Rational(sieve.MARGIN), "the sum of the errors")
    return f"needs {float(needed):.3g}, has {sieve.MARGIN:.3g}"


CLAIMS = [
    Claim(statement, OURS, Method.DERIVED, check)
    for statement, check in (
        ("The spatial sieve's MAP_ERROR covers its map", check_map),
        ("The spatial sieve's determinants are exact in floats", check_whole_numbers),
        ("The spatial sieve's TABLE_ERROR covers its work in single precision", check_table),
        ("The spatial sieve's margin covers its errors", check_margin),
    )
]
