"""Sieves for clusters, as their source builds them, certified in rationals.

Throughout each cell that drops anything, each face of the hull of the corners' places is either
clear by the derived error, or kept clear by a plane that the cell lists. Each
core is clear of every face by that error.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from exacthull.fast import grid
from exacthull.fast.arrays import Array, Indices
from exacthull.fast.grid import Grid
from exacthull.fast.spatial.intrinsics import LANES
from exacthull.proofs.bounds.kernels.grid import core_limit, height_error, place_error
from exacthull.proofs.bounds.kernels.plain import plain, rationals
from exacthull.proofs.bounds.kernels.solids import Solid
from exacthull.proofs.bounds.kernels.tracing import noting
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference import PLANAR, SPATIAL
from exacthull.reference.spatial.facets import fan

_ANGLES = np.arange(2 * LANES + 3) * (2 * np.pi / (2 * LANES + 3))  # Several groups of edges.
_RING = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]) @ [[1, 0.2], [0.1, 0.7]]
_SQUARE = np.array([(0.1, 0.1), (0.7, 0.1), (0.7, 0.9), (0.1, 0.9)])
_SOLID = np.array([(9, 1, 2), (-8, 2, -1), (1, 7, -2), (-2, -9, 1), (2, -1, 8), (-1, 1, -7)]) / 7
# Its edges pass the corners of cells, on the inner side, by less than the error of a place.
_GRAZING = np.array([(0, 2), (2, -(2.0**-51)), (4, 2), (2, 4)])


def check_grids() -> str:
    """In the plane and in space, with lists of no face, of a few and of too many."""
    cells = cores = 0
    for corners, ruling, most_faces in _cases():
        built, places = _built(corners, ruling, most_faces)
        error = Fraction(place_error(ruling))
        image = (rationals(corners) - rationals(built.low)) * rationals(built.scale)
        require(abs(image - places).max() <= error, "a corner's place errs too much")
        solid = Solid(places)
        cells += _certify(built, solid, 2 * error)
        cores += _certify_cores(built.cores, solid, 2 * error)
    require(cores, "no cell has a core")
    return f"{cells} cells and {cores} cores"


def check_test() -> str:
    """`sift_by_grid` drops what is well inside, and nothing else, even far beyond the cells."""
    count = 0
    for corners, ruling in (_RING, 1), (_RING, 5), (_SQUARE, 2), (_SOLID, 1), (_SOLID, 3):
        built, _ = _built(corners, ruling, grid._MOST_FACES)
        middle, axes = corners.mean(axis=0), np.eye(corners.shape[1])
        rim = np.concatenate([corners, corners[_faces_of(corners)].mean(axis=1)]) - middle
        odd = [np.where(axes, value, middle) for value in (np.nan, np.inf, -np.inf, 1e308)]
        outer = np.concatenate([corners, *(middle + k * rim for k in (1 + 1e-14, 1.3, 9)), *odd])
        inner, run = middle + (1 - 1e-12) * rim, plain(grid.sift_by_grid)
        require(len(run(built, inner, 0, len(inner))) == 0, "a point well inside survives")
        require(len(run(built, outer, 0, len(outer))) == len(outer), "an outer point is dropped")
        count += len(inner) + len(outer)
    return f"at {count} places"


def _cases() -> Iterator[tuple[Array, int, int]]:
    yield from ((_RING, 1, 99), (_RING, 3, 99), (_RING, 3, 2), (_SQUARE, 7, 99), (_GRAZING, 4, 99))
    yield _RING @ [[1, 1], [0, 2.0**-30]], 2, 99
    yield _SOLID @ [[1, 1, 1], [0, 2.0**-20, 0], [0, 0, 2.0**-25]], 2, 99
    for corners in _RING[::3], _SOLID:
        far = (corners * 2**60).astype(np.int64) + 2**62
        for each in corners, corners * 2.0**-1000, corners * 2.0**1021, corners + 1e9, far:
            yield each, 2, 99


def _built(corners: Array, ruling: int, most_faces: int) -> tuple[Grid, Array]:
    """One in which every cell counts as crowded, and the places of its corners."""
    calls: list[Any] = []
    shares = (np.array(list(np.ndindex((ruling,) * corners.shape[1]))) + 0.5) / ruling
    shares = np.concatenate(
        [shares, shares + np.array([0.3, -0.1, 0.2])[: shares.shape[1]] / ruling]
    )
    sample = (corners.min(axis=0) + shares * np.ptp(corners, axis=0)).astype(corners.dtype)
    build = plain(grid.build_grid, _CROWD=1, _MOST_FACES=most_faces)
    built = build(corners, sample, ruling, noting(calls, _faces_of))
    require(built, "a solid gets no grid")
    return built, rationals(calls[0][0])


def _faces_of(points: Array) -> Indices:
    if points.shape[1] == 2:
        ring = PLANAR["monotone_chain"](points)
        return np.column_stack([ring, np.roll(ring, -1)])
    _, facets = SPATIAL["quickhull"].polytope(points)
    return np.array([triangle for facet in facets for triangle in fan(facet)])


def _certify(built: Grid, solid: Solid, error: Fraction) -> int:
    """Returns the number of cells that have a list. What is linear is tried at their corners."""
    require(built.firsts[-1] == 0, "the places beyond the cells have a list")
    require(built.is_last[0] and not built.planes[0].any(), "group 0 drops something")
    dimension = len(built.low)
    for cell, first in zip(np.ndindex((built.ruling,) * dimension), built.firsts, strict=False):
        if first == 0:
            continue
        corners = rationals(np.array(cell) + list(product((0, 1), repeat=dimension)))
        groups = built.planes[first : first + 1 + built.is_last[first:].argmax()]
        planes = rationals(groups.transpose(0, 2, 1).reshape(-1, dimension + 1))
        tested = [
            (corners @ plane[:-1] + plane[-1] - height_error(plane, built.ruling)) / length
            for plane in planes
            if (length := abs(plane[:-1]).sum())
        ]
        for heights in (corners @ solid.normals.T - solid.heights + error).T:
            is_safe = (heights < 0).all() or any((least >= heights).all() for least in tested)
            require(is_safe, "a cell may drop a place that is too near a face")
    return int(np.count_nonzero(built.firsts))


def _certify_cores(cores: Array, solid: Solid, error: Fraction) -> int:
    """Returns their number. One with a number that is not finite accepts nothing."""
    require(np.isnan(cores[0]).all(), "the places without a list have a core")
    usable = rationals(cores[np.isfinite(cores).all(axis=(1, 2))])
    for centre, inverses in usable:
        require(inverses.all(), "a core has no end")
        depths = solid.heights - solid.normals @ centre - error
        reaches = ((solid.normals / inverses) ** 2).sum(axis=1) * core_limit(len(centre))
        require(((depths > 0) & (depths**2 > reaches)).all(), "a core is too near a face")
    return len(usable)


CLAIMS = [
    Claim(statement, OURS, Method.CHECKED, check)
    for statement, check in (
        ("All that a built grid accepts is inside its hull by the derived error", check_grids),
        ("The grid's test accepts the region that is certified", check_test),
    )
]
