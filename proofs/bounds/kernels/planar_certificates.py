"""Planar sieves, as their source builds them, certified in rationals.

All that a sieve accepts, widened by the derived error, lies strictly inside its polygon. The
error is the worst that any input could meet, so a margin that is too small shows on all of them.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import isqrt
from typing import Any

import numpy as np
import sympy as sp

from exacthull.fast.arrays import Array
from exacthull.fast.planar.auto import frame, sieve, sift
from exacthull.fast.quads import QUAD
from exacthull.proofs.bounds.kernels import planar_sieve
from exacthull.proofs.bounds.kernels.plain import at_the_brink, plain, rationals
from exacthull.proofs.bounds.kernels.solids import Solid
from exacthull.proofs.claims import OURS, Claim, Method, require

_SQUARE = np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)])
_TRIANGLE = np.array([(0.1, 0.2), (0.9, 0.1), (0.3, 0.8)])
_OCTAGON = np.array([(-9, -3), (-4, -8), (3, -9), (8, -4), (9, 3), (4, 9), (-3, 8), (-8, 4)]) / 7
_SLIVER = _OCTAGON @ [[1, 1], [0, 2.0**-30]]  # Its map cancels thirty bits.
_RHOMBUS = np.array([(-3.0, -3.0), (1.0, -1.0), (3.0, 3.0), (-1.0, 1.0)])
_SIGNS = np.array(list(product((-1, 1), repeat=2)))
_AXES = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
_SLABS = 9

Box = tuple[Fraction, Fraction, Fraction, Fraction]  # left, right, floor, ceiling


def check_sieves() -> str:
    """Each is certified with its own G."""
    errors = [sp.expand(total) for total in planar_sieve.total_errors().values()]
    relative = Fraction(max(total.coeff(planar_sieve.G) for total in errors))
    absolute = Fraction(max(total.subs(planar_sieve.G, 0) for total in errors))
    spares = []
    for ring, built in _sieves():
        require(built, "a fat polygon gets no sieve")
        centre, matrix = rationals(built[0]), rationals(built[1]).reshape(2, 2)
        offsets = rationals(ring) - centre
        error = relative * (abs(offsets) @ abs(matrix.T)).max() + absolute
        spares.append(_certify(Solid(offsets @ matrix.T), built, error) / error)
        _require_core_within_table(built, error)
        _require_tests_agree(built, error)
        _require_vertices_survive(ring, built)
    return f"{len(spares)} sieves, clear by {float(min(spares)):.3g} times the error or more"


def _sieves() -> Iterator[tuple[Array, Any]]:
    far = (_OCTAGON * 2**40).astype(np.int64) + 2**62
    for ring in _SQUARE, _TRIANGLE, _OCTAGON, _SLIVER, _OCTAGON * 2.0**-1000, _TRIANGLE + 1e9, far:
        yield ring, _built(ring, ring)
    # At a sharp vertex on a diagonal, the other three corners of a page's box are inside.
    for ring in _RHOMBUS, np.roll(_RHOMBUS * [1, -1], -1, axis=0)[::-1]:
        yield ring, _built(ring, ring)
    # A sieve must be right in any frame, and about any centre.
    yield _RHOMBUS, _built(_RHOMBUS, _RHOMBUS, np.array([[2.0**-8, 2.0**-9], [-0.5, 1]]))
    for turn in [[0, 1], [-1, 0]], [[1, 1], [-1, 1]], [[1, 0], [0, 2.0**-8]]:
        yield _SLIVER, _built(_SLIVER, _SLIVER, np.array(turn))
    for end in _SLIVER[0], _SLIVER[4]:
        yield _SLIVER, _built(_SLIVER, end[None] * 0.75)
    # Here one term of the map, and one sign of it, makes all of G.
    for end in -0.99, 0.99:
        yield _SQUARE, _built(_SQUARE, np.array([(0, end)]), np.diag([2.0**-8, 1]))
    yield from (_towards_failure(way) for way in _AXES)
    for last in -1000, 1000:
        yield (
            _OCTAGON,
            at_the_brink(lambda e: _built(_OCTAGON, _OCTAGON, np.eye(2) * 2**e), 0, last),
        )
    yield _OCTAGON, at_the_brink(_thinned, 0, 60)


def _towards_failure(way: Array) -> tuple[Array, Any]:
    return _OCTAGON, at_the_brink(lambda far: _built(_OCTAGON, far * np.array([way])), 0.0, 3.0)


def _thinned(bits: float) -> Any:
    return _built(_OCTAGON, _OCTAGON, np.diag([1, 2**-bits]))


def _built(ring: Array, sample: Array, distortion: Array | None = None) -> Any:
    """None for a sieve that lets every point through."""
    matrix = np.reshape(plain(frame.fit_frame)(ring), (2, 2))
    matrix = matrix if distortion is None else distortion @ matrix
    build = plain(sieve.build_sieve, fit_frame=lambda _: tuple(matrix.flat))
    built, _ = build(ring, sample, _SLABS)
    _, _, core, slabs, table = built
    # With NaN for a width, every point is in slab 0.
    is_idle = not any(core) and np.isnan(slabs[1]) and not table[0, 0] < table[0, 1]
    return None if is_idle else built


def _certify(polygon: Solid, built: Any, error: Fraction) -> Fraction:
    """Returns the clearance of the rectangles."""
    _, _, core, slabs, table = built
    require(not table[0, 0] < table[0, 1], "slab 0, which takes all strays, is not empty")
    corners = [corner for box in _boxes(slabs, table) for corner in product(box[:2], box[2:])]
    clearance = polygon.clearance([(0, 0), *corners])
    require(clearance > error, "a slab's rectangle, or the origin, is too near the boundary")
    require(
        polygon.clearance(_bevelled(core)) > error, "the core's square is too near the boundary"
    )
    radii_squared = _exact(core)[0] * (polygon.normals**2).sum(axis=1)
    require(((polygon.heights - error) ** 2 > radii_squared).all(), "the core's disc is too wide")
    return clearance


def _boxes(slabs: Any, table: Array) -> list[Box]:
    start, density = rationals(slabs)
    return [
        (start + slab / density, start + (slab + 1) / density, *rationals(span))
        for slab, span in enumerate(table)
        if span[0] < span[1]
    ]


def _exact(core: Any) -> Array:
    """A square that is all bevel has no bound on its side."""
    return rationals([core[0], min(core[1:]), core[2]])


def _bevelled(core: Any) -> Array:
    _, far, cut = _exact(core)
    near = min(far, cut - far)
    return np.concatenate([_SIGNS * np.array([far, near]), _SIGNS * np.array([near, far])])


def _require_core_within_table(built: Any, error: Fraction) -> None:
    """So that the core is right for any polygon that has the same table."""
    _, _, core, slabs, table = built
    (disc, half_side, cut), (start, density) = _exact(core), rationals(slabs)
    for slab, (floor, ceiling) in enumerate(table):
        across = max(start + slab / density, -start - (slab + 1) / density, 0) + error / 2
        up = Fraction(max(min(-floor, ceiling), 0)) + error / 2
        require(across**2 + up**2 >= disc, "the disc leaves the table")
        require(max(across, up) >= half_side or across + up >= cut, "the square leaves the table")


def _require_tests_agree(built: Any, error: Fraction) -> None:
    """The three tests accept no more than the regions that were certified, around their corners."""
    _, _, core, slabs, table = built
    in_table, in_square, in_disc = map(plain, (sieve.in_table, sieve.in_square, sieve.in_disc))
    boxes, (disc, half_side, cut) = _boxes(slabs, table), _exact(core)

    def around(points: Any) -> Iterator[tuple[Any, Any]]:
        for point, step in product(points, _SIGNS * error):
            rounded = np.array(np.array(point) + step, float)
            yield rounded, rationals(rounded)

    for point, (u, v) in around(c for box in boxes for c in product(box[:2], box[2:])):
        held = any(a - error / 2 <= u <= b + error / 2 and c <= v <= d for a, b, c, d in boxes)
        require(held or not in_table(table, slabs, *point), "the table's test accepts too much")
    for point, exact in around([*_bevelled(core), *_AXES * half_side]):
        held = abs(exact).max() <= half_side and abs(exact).sum() <= cut
        require(held or not in_square(core, *point), "the square's test accepts too much")
    beyond = Fraction(isqrt(int(disc / error**2)) + 3) * error
    for point, _ in around(beyond / 5 * _SIGNS * [3, 4]):
        require(not in_disc(core, *point), "the disc's test accepts too much")


def _require_vertices_survive(ring: Array, built: Any) -> None:
    """Each shares a page with the centre, so that it is one corner of the page's box."""
    run = plain(sift.sift)
    for vertex, row in product(ring, (1, QUAD)):  # In a quad, and after it.
        page = np.array([built[0]] * (QUAD + 1))
        page[row] = vertex
        require(row in run(page, 0, len(page), built, len(page)), "a vertex is dropped")


CLAIMS = [
    Claim(
        "All that a built planar sieve accepts is inside its polygon by the derived error",
        OURS,
        Method.CHECKED,
        check_sieves,
    )
]
