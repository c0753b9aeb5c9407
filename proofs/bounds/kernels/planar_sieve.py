"""The planar sieve's margin covers all its roundings.

No vertex is dropped if the margin exceeds the errors that add up along each axis. Here each error
is derived from the line of the kernel that makes it, and `planar_certificates` holds built sieves
to their sum. G bounds |M||p − c| on the polygon, and so every coordinate in the frame.
"""

import sympy as sp

from exacthull.fast.planar.auto import frame, sieve
from exacthull.proofs.bounds.algebra import Expr, require_at_most
from exacthull.proofs.bounds.kernels.branches import first_comparison
from exacthull.proofs.bounds.kernels.rounding import (
    UNIT,
    Rounded,
    at_most,
    floats,
    rounded_often,
    split,
    vector,
)
from exacthull.proofs.bounds.kernels.tracing import assigned, traced
from exacthull.proofs.claims import OURS, Claim, Method, require

G, density = sp.symbols("G density", positive=True)
# Computed coordinates and borders pass G by a few roundings or margins, which is far less.
_SIZE = G * (1 + sp.Rational(1, 2**32))


def _map_error() -> Expr:
    matrix, centre, offset = vector("m", 4), vector("c", 2), vector("p", 2)
    image = traced(frame.mapped)(floats(matrix), floats(centre), floats(centre + offset))
    errors = []
    for row, coordinate in enumerate(image):
        exact = sp.Matrix(matrix[2 * row : 2 * row + 2]).dot(offset)
        relative, rest = split(coordinate.error(exact), exact)
        errors.append(relative * G + at_most(rest, {}))
    return sp.Max(*errors)


def _slab_errors() -> tuple[Expr, Expr, Expr]:
    """Those of a border, of one shifted by the margin, and of finding a point's slab."""
    at, offset, shift = sp.symbols("at offset shift", real=True)
    sizes = {abs(at): _SIZE, abs(offset): 2 * _SIZE, abs(shift): _SIZE / 2**32}
    slabs, (index, u, by) = floats([at - offset, density]), floats([offset * density, at, shift])
    border = traced(sieve._border)(slabs, index)
    shifted = assigned(sieve._sections, "u", slabs=slabs, index=index, shift=by)
    relative, rest = split(assigned(sieve.in_table, "place", u=u, slabs=slabs).error(index), index)
    return (
        at_most(border.error(at), sizes),
        at_most(shifted.error(at + shift), sizes),
        (relative + at_most(rest, {})) * 2 * _SIZE,  # A slab is no wider than the polygon.
    )


def _height_error() -> Expr:
    """That of the point (u, v) the share t along an edge, and of then taking off the margin."""
    u, v, t, run, rise, margin = sp.symbols("u v t run rise margin", real=True)
    sizes = {abs(v): _SIZE, abs(t): 1, abs(rise): 2 * _SIZE, abs(margin): _SIZE / 2**32}
    a, b = (floats([u + along * run, v + along * rise]) for along in (-t, 1 - t))
    height = assigned(sieve._sections, "v", a=a, b=b, u=Rounded.exactly(u))
    return at_most((height + margin).error(v + margin), sizes)


def _radius_error() -> Expr:
    """How far a point that passes the disc's test may lie beyond the disc, whose radius is ≤ G."""
    point = vector("p", 2)
    square, (x, y) = point.dot(point), floats(point)
    core = floats([G**2])
    tested, against = first_comparison(traced(sieve.in_disc), core, x, y)
    require(against is core[0], "the disc's test is not against its radius")
    last = {name: lambda *values: values[-1] for name in ("min", "max")}
    limit, _ = assigned(sieve._core_of, "disc, square", across=x, up=y, disc=0, square=0, **last)
    (under, lost), (over, gained) = (split(each.error(square), square) for each in (tested, limit))
    # r²(1 − under) − lost < R²(1 + over) + gained, and √(1 + e) ≤ 1 + e/2.
    underflow = sp.sqrt((at_most(lost, {}) + at_most(gained, {})) / (1 - under))
    return _SIZE * ((1 + over) / (1 - under) - 1) / 2 + 2 ** sp.ceiling(sp.log(underflow, 2))


def total_errors() -> dict[str, Expr]:
    """Both the polygon's vertices and the tested point are mapped, so that error counts twice."""
    border, shifted, slab = _slab_errors()
    mapping, radius = 2 * _map_error(), _radius_error()
    return {
        "across, for the table": mapping + shifted + slab,
        "across, for the core": mapping + shifted + border + radius,
        "up": mapping + _height_error() + radius,
    }


def check_margin() -> str:
    """For any polygon."""
    totals = total_errors()
    reach = rounded_often(G, 3)  # It is summed like a mapped coordinate.
    margin = at_most(assigned(sieve.build_sieve, "margin", reach=reach).least(), {})
    for name, total in totals.items():
        require_at_most(total, margin, f"the error {name}")
    needed = max(sp.expand(total).coeff(G) for total in totals.values()) / sp.Rational(UNIT)
    return f"needs {float(needed):.4g}u·G, has {sieve.MARGIN}u·G"


CLAIMS = [Claim("The planar sieve's margin covers its errors", OURS, Method.DERIVED, check_margin)]
