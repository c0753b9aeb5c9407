"""The compiled predicates, on every run of consecutive rows."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator

from exacthull.fast.arrays import Array, as_float64, widened_dtype
from exacthull.proofs.fuzz.subjects.settings import one_of
from exacthull.proofs.fuzz.trial import Prepared, Subject, require_equal
from exacthull.proofs.strategies.numbers import blended, jittered
from exacthull.reference import predicates as planar
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.spatial import predicates as spatial

# A compiled predicate, the number of its points, and its meaning.
Predicate: TypeAlias = tuple[Callable[..., Any], int, Callable[..., Any]]

_CANDIDATES, _QUADRUPLES = 200, 12


def _planar_predicates() -> dict[str, Predicate]:
    from exacthull.fast import predicates as compiled
    from exacthull.fast.planar.steps import better_hull_point

    return {
        "predicates:orientation": (compiled.orientation, 3, planar.orientation),
        "predicates:cross_sign": (
            compiled.cross_sign,
            4,
            lambda *points: planar.sign(planar.cross(*points)),
        ),
        "predicates:precedes": (compiled.precedes, 2, operator.lt),
        "predicates:coincide": (compiled.coincide, 2, operator.eq),
        "planar.steps:better_hull_point": (better_hull_point, 3, planar.better_hull_point),
    }


def _spatial_predicates() -> dict[str, Predicate]:
    from exacthull.fast.spatial import predicates as compiled

    return {
        "spatial.predicates:orientation": (compiled.orientation, 4, spatial.orientation),
        "spatial.predicates:collinear": (compiled.collinear, 3, spatial.collinear),
        "spatial.predicates:coincide": (compiled.coincide, 2, operator.eq),
    }


def _prepare(rng: Generator, points: Array) -> Prepared:
    """Quadruples a, b, c, d, in which d is nearly degenerate with the others."""
    if len(points) == 0 or (points.shape[1] == 3 and as_float64(points) is None):
        return None
    triples = points[rng.integers(len(points), size=(_CANDIDATES, 3))]
    shape = 2, _CANDIDATES
    s, t = rng.uniform(-1, 2, shape) if rng.random() < 0.6 else rng.integers(-2, 5, shape) / 2
    on_bc, along_ab, on_abc = (0 * t, t, 1 - t), (-t, t, 1 + 0 * t), (s, t, 1 - s - t)
    weights = one_of(rng, (on_bc, along_ab) if points.shape[1] == 2 else (on_bc, on_abc, on_abc))
    fourth = jittered(rng, blended(triples, np.column_stack(weights)))
    quadruples = np.hstack([triples, fourth[:, np.newaxis]])
    if points.dtype == np.float64 and rng.random() < 0.25:
        quadruples = _at_underflow(rng, quadruples)
    if points.shape[1] == 2:
        quadruples = quadruples[np.argsort(-_discord(quadruples), kind="stable")]
    return quadruples[:_QUADRUPLES].reshape(-1, points.shape[1]), {}


def _discord(quadruples: Array) -> Array:
    """How far plain floats contradict themselves on the turn bcd, when each point is the origin."""
    b, c, d = quadruples[:, 1:].astype(np.float64).swapaxes(0, 1)
    with np.errstate(all="ignore"):
        sides = [(c - b, d - b), (d - c, b - c), (b - d, c - d)]
        signs = [np.sign(u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0]) for u, v in sides]
    discord: Array = np.abs(signs[0]) * np.ptp(signs, axis=0)
    return discord


def _at_underflow(rng: Generator, quadruples: Array) -> Array:
    """Scaled so that a determinant's terms are just subnormal.

    Only within these few exponents can underflow reverse two products, and not just equate them.
    """
    extents = np.frexp(np.ptp(quadruples / 2, axis=1, keepdims=True))[1] + 1
    product = np.finfo(np.float64).minexp - rng.integers(6, size=(len(quadruples), 1, 1))
    scaled: Array = np.ldexp(quadruples, product // quadruples.shape[2] - extents)
    return scaled


def _compare(predicates: Callable[[], dict[str, Predicate]], points: Array) -> None:
    if points.dtype.name == "uint64":
        points = (points - np.uint64(2**63)).view(np.int64)  # As the kernels move them.
    kind = widened_dtype(points) if points.shape[1] == 2 else np.float64
    coordinates = list(map(tuple, points.astype(kind).tolist()))
    exact, _ = scaled_points(coordinates, points.shape[1])
    for name, (predicate, count, meaning) in predicates().items():
        runs = [slice(start, start + count) for start in range(len(points) - count + 1)]
        found = [predicate(*coordinates[run]) for run in runs]
        require_equal(name, found, [meaning(*exact[run]) for run in runs])


PLANAR = Subject(_prepare, partial(_compare, _planar_predicates))
SPATIAL = Subject(_prepare, partial(_compare, _spatial_predicates))
