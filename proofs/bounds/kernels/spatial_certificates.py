"""Spatial sieves, as their source builds them, certified in rationals.

Each step of the sieve's docstring is shown to hold, with the derived errors. Then, without those
steps: all that a sieve accepts, widened by the derived error, lies strictly inside its solid.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.spatial import cube_map
from exacthull.fast.spatial.auto import engine, gauge, sieve, sift
from exacthull.fast.spatial.auto.sieve import Sieve
from exacthull.fast.tuning import SpatialTuning
from exacthull.proofs.bounds.kernels import spatial_sieve
from exacthull.proofs.bounds.kernels.plain import at_the_brink, plain, rationals
from exacthull.proofs.bounds.kernels.rounding import SUMMED
from exacthull.proofs.bounds.kernels.solids import Solid
from exacthull.proofs.bounds.kernels.tracing import noting
from exacthull.proofs.claims import OURS, Claim, Method, require, required

# An uneven octahedron. Corners 2i and 2i + 1 lie towards the two ends of axis i.
_CORNERS = np.array([(9, 1, 2), (-8, 2, -1), (1, 7, -2), (-2, -9, 1), (2, -1, 8), (-1, 1, -7)]) / 7
_TRIANGLES = np.array(
    [
        (a, b, c) if (a + b + c) % 2 == 0 else (b, a, c)
        for a, b, c in product((0, 1), (2, 3), (4, 5))
    ]
)
_RULING = 2
_ORIGIN = [(0, 0, 0)]
_NO_SIEVE = "a fat solid gets no sieve"


class _Built(NamedTuple):
    corners: Array
    sieve: Sieve
    rounded: Array  # the corners of P


class _Errors(NamedTuple):
    map: Fraction
    corner: Fraction
    table: Fraction
    point: Fraction


def check_sieves() -> str:
    """Among them are the last that each guard lets through."""
    errors = _Errors(
        Fraction(spatial_sieve.map_error()),
        Fraction(spatial_sieve.corner_error()),
        Fraction(spatial_sieve.table_error()),
        Fraction(spatial_sieve.point_error()),
    )
    spares = [_certify(built, errors) for built in _sieves()]
    return f"{len(spares)} sieves, clear by {float(min(spares)):.3g} times the error or more"


def check_test() -> str:
    """`sift` drops what is just under a cell's plane, and nothing that is just over it."""
    built = required(_built(_CORNERS, ruling=3), _NO_SIEVE)
    table, run = built.sieve, plain(sift.sift)
    matrix, shift = table.frame[:3], table.frame[3]
    allowance = float(spatial_sieve.table_error())
    under, over = [], []
    for plane, corners in zip(table.table[:, :3].astype(float), _cells(3), strict=True):
        for corner in corners:  # Just within the cell.
            place, ray = (np.array(corner, float) * 15 + np.mean(corners, 0, float)) / 16
            under.append(ray / (plane @ place + 2 * allowance * abs(plane).sum()))
            over.append(ray / (plane @ place - 2 * allowance * abs(plane).sum()))
    inner, outer = (np.linalg.solve(matrix, (u + shift).T).T + table.origin for u in (under, over))
    require(len(run(inner, 0, len(inner), table)[1]) == 0, "a point under its plane survives")
    outer = np.concatenate([outer, [(np.nan, 0, 0), (0, np.inf, 0), (1e300, -1e300, 1e300)]])
    require(len(run(outer, 0, len(outer), table)[1]) == len(outer), "a point over it is dropped")
    return f"at {len(under)} places"


def check_cells() -> str:
    """On the borders of cells and of the cube, a direction gets a cell that it touches."""
    onto_cube, cells = plain(cube_map.onto_cube), list(_cells(3))
    allowance = Fraction(spatial_sieve.cell_error())
    rays = {tuple(ray) for corners in cells for _, ray in corners}
    for ray, length in product(rays, (3, 41, 3 * 2**14)):
        cell, s, t, _ = onto_cube(*np.array(ray, np.float32) * np.float32(length), 3)
        require(0 <= cell < len(cells), "a cell is beyond the table")
        places, place = cells[cell][:, 0], rationals([1, s, t])
        is_near = (places.min(axis=0) - allowance <= place) & (
            place <= places.max(axis=0) + allowance
        )
        require(is_near.all(), "a direction gets a cell that is too far from it")
    # The inverse of a subnormal overflows, which takes s and t off the cube.
    for odd in product(np.array([0, np.nan, np.inf, 1e-40, -1e-40], np.float32), repeat=3):
        require(0 <= onto_cube(*odd, 3)[0] < len(cells), "a cell is beyond the table")
    return f"{len(rays)} directions"


def check_blur() -> str:
    """The engine uses a sieve on levelled points only while their blur is within the allowance."""
    built = required(_built(_CORNERS @ [[1, -1, 1], [1, 1, -1], [1, 1, 1]]), _NO_SIEVE)

    def used(axes: Array, bits: float) -> Any:
        blur = axes * 2**bits
        stand_ins = {
            "levelled": lambda points: (points, blur),
            "sample_of": lambda points, size: points[:size],
            "_sieves": lambda *_: [built.sieve],
            "_sift": lambda points, *_: (points[:0], np.arange(0)),
        }
        rest = engine._Remainder(np.zeros((SpatialTuning.sieve_rows, 3)))
        return blur if plain(engine._sieve_once, **stand_ins)(rest, 4, 1) else None

    for axes in (*np.eye(3), np.ones(3)):
        blur = rationals(at_the_brink(partial(used, axes), -60, 0))
        moved = (abs(rationals(built.sieve.frame[:3])) @ blur).max()
        require(moved * SUMMED <= Fraction(sieve.MOST_BLUR), "too much blur is tolerated")
    return f"the most that it takes moves a point by {float(moved):.3g}"


def _sieves() -> Iterator[_Built]:
    far = (_CORNERS * 2**40).astype(np.int64) + 2**62
    for corners, ruling in (_CORNERS, 1), (_CORNERS, 4), (far, 2), (_CORNERS * 2.0**-900, 3):
        yield required(_built(corners, ruling=ruling), _NO_SIEVE)
    # A sieve must be right in any frame, and about any centre.
    across = np.array([-0.6, 0.8, 0])  # Squashed that way, a solid has cells whose g₀ is negative.
    squash = np.eye(3) - 0.8 * np.outer(across, across)
    squashed = required(_built(_CORNERS, squash, ruling=8), _NO_SIEVE)
    require(squashed.sieve.table[:, 0].min() < 0, "no cell has a negative g₀")
    yield squashed
    for axis in range(3):
        yield at_the_brink(partial(_thin, axis), 10, 40)
    yield at_the_brink(lambda bits: _built(_CORNERS, np.diag([1, 1, 2**-bits])), 0, 10)
    yield at_the_brink(lambda far: _built(_CORNERS, np.eye(3), (far, 0, 0)), 0, 2)


def _thin(axis: int, bits: float) -> _Built | None:
    """A tilted plate, in the frame that restores it. Its map cancels about so many bits."""
    squash = np.eye(3)
    squash[axis] = 1, -1, 1
    squash[axis, axis] = 2**-bits
    return _built(_CORNERS @ squash.T, np.linalg.inv(squash))


def _built(
    corners: Array, matrix: Array | None = None, centre: Any = 0, ruling: int = _RULING
) -> _Built | None:
    calls: list[Any] = []
    stand_ins = {"gauge_at_nodes": noting(calls, plain(gauge.gauge_at_nodes))}
    if matrix is not None:
        stand_ins["fit_frame"] = lambda *_: (matrix.astype(float), centre - corners[0])
    found = plain(sieve.build_sieve, **stand_ins)(corners, _TRIANGLES, ruling)
    return found and _Built(corners, found, calls[0][0])


def _cells(ruling: int) -> Iterator[Array]:
    """For each cell in turn, its corners: as (1, s, t), and as places on the unit cube."""
    marks = [Fraction(2 * i, ruling) - 1 for i in range(ruling + 1)]
    for axis, w, i, j in product(range(3), (1, -1), range(ruling), range(ruling)):
        places = product(marks[i : i + 2], marks[j : j + 2])
        yield np.array([((1, s, t), np.roll([w, s, t], axis)) for s, t in places])


def _certify(built: _Built, errors: _Errors) -> Fraction:
    """Returns the clearance of what the sieve accepts, in units of the error."""
    frame, rounded = rationals(built.sieve.frame), rationals(built.rounded)
    offsets = rationals(built.corners) - rationals(built.sieve.origin)
    reach = abs(frame[:3]) @ abs(offsets).max(axis=0) + abs(frame[3])
    require(errors.map * reach.max() <= Fraction(sieve.MOST_ERROR), "the map may err too much")

    image = offsets @ frame[:3].T - frame[3]
    require(abs(rounded - image).max() <= errors.corner, "a corner is rounded too far")
    require(not (rounded % 1).any(), "a corner is not whole")
    require(abs(rounded).max() <= sieve.RADIUS, "a corner is beyond the radius")
    solid, polytope = Solid(image), Solid(rounded)
    inradius = polytope.clearance(_ORIGIN)
    require(inradius >= SUMMED * sieve.RADIUS / sieve.MOST_ECCENTRICITY, "it is too eccentric")

    # What a cell accepts is a pyramid on the origin, so its corners speak for all of it.
    farthest = []
    planes = rationals(built.sieve.table[:, :3])
    for plane, corners in zip(planes, _cells(built.sieve.ruling), strict=True):
        for place, ray in corners:
            least = plane @ place - errors.table * abs(plane).sum()
            needed = polytope.gauge(ray) / (1 - Fraction(sieve.MARGIN) / inradius)
            require(
                least >= needed > 0, "a cell's function may fall under the gauge and its margin"
            )
            farthest.append(ray / least)
    clearance = solid.clearance(_ORIGIN + farthest)
    require(clearance > errors.point, "an accepted point may be outside the solid")
    return clearance / errors.point


CLAIMS = [
    Claim(statement, OURS, Method.CHECKED, check)
    for statement, check in (
        (
            "All that a built spatial sieve accepts is inside its solid by the derived error",
            check_sieves,
        ),
        ("The spatial sieve's test accepts the region that is certified", check_test),
        ("Each direction is given a cell that holds it", check_cells),
        ("A spatial sieve takes no more blur than its margin allows for", check_blur),
    )
]
