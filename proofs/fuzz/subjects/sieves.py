"""The sieves, at the places where they come closest to being wrong.

A sieve drops what lies in some inscribed shapes, and those touch its hull at a few spots only:
the corner of a slab, the tangent of a ball. Chance would not hit such a spot to the last place.
So climbers start from the centre, and move to ever shallower points that are still dropped.
They need know nothing of the shapes.
"""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np
from numpy.random import Generator

from exacthull.fast.arrays import Array, Indices, fits_float64, for_kernels, plain_floats
from exacthull.fast.screen.enclosure import enclosure
from exacthull.fast.screen.planes import Planes
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import HigherTuning
from exacthull.proofs.fuzz.oracle import is_flat, true_hull, true_places
from exacthull.proofs.fuzz.subjects.settings import one_of
from exacthull.proofs.fuzz.trial import Fault, Prepared, Subject
from exacthull.proofs.strategies.numbers import blended, jittered
from exacthull.proofs.strategies.twists import faces_of, outliers
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.polygon import INSIDE

Sift: TypeAlias = Callable[[Array], Indices]  # From points to the rows that survive.

_CLIMBERS = 4
_STEPS = 64  # Tried by each climber at once.
_MOST_MOVES = 30
_REPEATS = 16


def _planar_sift(points: Array, slabs: int = 32, page_rows: int = 64) -> Sift:
    from exacthull.fast.planar.auto.sieve import build_sieve
    from exacthull.fast.planar.auto.sift import sift
    from exacthull.fast.sampling import sample_of

    sample = sample_of(points, len(points))
    sieve, _ = build_sieve(sample[true_hull(points).vertices], sample, slabs)
    return lambda probes: sift(probes, 0, len(probes), sieve, page_rows)


def _spatial_sift(points: Array, ruling: int = 2) -> Sift:
    from exacthull.fast.sampling import sample_of
    from exacthull.fast.spatial.auto.sieve import build_sieve
    from exacthull.fast.spatial.auto.sift import sift

    surface = Surface.of(true_hull(points))
    corners = sample_of(points, len(points))[surface.vertices]
    if sieve := build_sieve(corners, surface.triangles(), ruling):
        return lambda probes: sift(probes, 0, len(probes), sieve)[1]
    return lambda probes: np.arange(len(probes))


def _higher_sift(points: Array) -> Sift:
    from exacthull.fast.higher.engine import sieve_for
    from exacthull.fast.higher.sieve import sift

    repeated = np.tile(points, (_REPEATS, 1))  # So that the sieve may have many planes.
    with HigherTuning.tuned(sample_power=1, rows_per_simplex=1, most_survivors=1):
        sieve = sieve_for(repeated) if fits_float64(points) else None

    def survivors(probes: Array) -> Indices:
        floats = plain_floats(probes)
        return np.arange(len(probes)) if sieve is None or floats is None else sift(floats, sieve)

    return survivors


def _grid_sift(points: Array, ruling: int = 1) -> Sift:
    from exacthull.fast.grid import build_grid, sift_by_grid
    from exacthull.fast.planar.auto.choice import edges_of
    from exacthull.fast.sampling import sample_of
    from exacthull.fast.spatial.auto.engine import triangles_of

    sample, faces = sample_of(points, len(points)), (edges_of, triangles_of)[points.shape[1] - 2]
    crowds = sample.repeat(4, axis=0)  # So that each point's cell gets a list.
    if grid := build_grid(sample[true_hull(points).vertices], crowds, ruling, faces):
        return lambda probes: sift_by_grid(grid, probes, 0, len(probes))
    return lambda probes: np.arange(len(probes))


def _screen_sift(points: Array) -> Sift:
    exact, scale = scaled_points(points[true_hull(points).vertices], points.shape[1])
    planes = Planes.rounded(enclosure(exact)[1], scale)
    return lambda probes: np.flatnonzero(~planes.surely_below_all(probes))


def _prepare_screen(rng: Generator, points: Array) -> Prepared:
    return outliers(rng, points), {"seed": int(rng.integers(100))}


def _prepare_grid(rng: Generator, points: Array) -> Prepared:
    settings = {"seed": int(rng.integers(100)), "ruling": one_of(rng, (1, 2, 3, 7, 64))}
    return outliers(rng, points), settings


def _prepare(rng: Generator, points: Array) -> Prepared:
    if points.shape[1] == 2:
        sizes = {"slabs": one_of(rng, (32, 33, 1024)), "page_rows": one_of(rng, (2, 64, 256))}
    else:
        sizes = {"ruling": one_of(rng, (1, 2, 7, 32))} if points.shape[1] == 3 else {}
    return outliers(rng, points), {"seed": int(rng.integers(100)), **sizes}


def _sieve_sift(points: Array, **sizes: int) -> Sift:
    builders: dict[int, Callable[..., Sift]] = {2: _planar_sift, 3: _spatial_sift}
    return builders.get(points.shape[1], _higher_sift)(points, **sizes)


def _compare(build: Callable[..., Sift], points: Array, seed: int = 0, **sizes: int) -> None:
    readable = for_kernels(points)
    if readable is None or is_flat(points):
        return
    hull = np.array(readable, order="C")
    sift = build(hull, **sizes)
    probes = np.concatenate([*_climb(np.random.default_rng(seed), hull, sift), hull])
    dropped = np.unique(np.delete(probes, sift(probes), axis=0), axis=0)
    for point, place in zip(dropped.tolist(), true_places(hull, dropped), strict=True):
        if place != INSIDE:
            raise Fault("the sieve of these points drops one that is not inside", f"at {point}")


def _climb(rng: Generator, points: Array, sift: Sift) -> list[Array]:
    """Points about the shallowest dropped ones, and on the hull straight above them.

    A climber's place is a spot on one face, and its depth: the share of the way to the centre.
    """
    faces, vertices = faces_of(points), points[true_hull(points).vertices]
    centre = blended(vertices[np.newaxis], np.full((1, len(vertices)), 1 / len(vertices)))
    cones = [np.vstack([face, centre]) for face in faces[rng.integers(len(faces), size=_CLIMBERS)]]
    corners = np.repeat(cones, _STEPS, axis=0)

    def located(spots: Array, depths: Array) -> Array:
        weights = np.concatenate([spots * (1 - depths), depths], axis=2)
        return blended(corners, weights.reshape(len(corners), -1))

    shape, climbers = (_CLIMBERS, _STEPS, 1), np.arange(_CLIMBERS)
    spot = rng.dirichlet(np.ones(points.shape[1]), (_CLIMBERS, 1))
    depth = np.ones((_CLIMBERS, 1, 1))
    for _ in range(_MOST_MOVES):
        strides = depth * 2 ** rng.uniform(-3, 3, shape)
        spots = np.abs(spot + strides * rng.normal(size=(*shape[:2], points.shape[1])))
        spots /= spots.sum(axis=2, keepdims=True)
        depths = depth * 2 ** -rng.exponential(2, shape)
        spots[:, :1], depths[:, :1] = spot, depth  # The first step is to stay.
        scores = depths.flatten()
        scores[sift(located(spots, depths))] = np.inf
        best = scores.reshape(shape[:2]).argmin(axis=1)
        spot, depth = spots[climbers, best, np.newaxis], depths[climbers, best, np.newaxis]
        if not best.any():
            break
    return [located(spots, depths), jittered(rng, located(spots, 0 * depths))]


SIEVE = Subject(_prepare, partial(_compare, _sieve_sift))
GRID = Subject(_prepare_grid, partial(_compare, _grid_sift))
SCREEN = Subject(_prepare_screen, partial(_compare, _screen_sift))
