"""The compiled predicates, on every run of consecutive rows."""

import operator
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator

from exacthull.fast.arrays import Array, as_float64, widened_dtype
from exacthull.fast.twin import compiled
from exacthull.proofs.fuzz.subjects.settings import one_of
from exacthull.proofs.fuzz.trial import Prepared, Subject, require_equal
from exacthull.proofs.strategies.numbers import blended, jittered
from exacthull.reference import predicates as planar
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.spatial import predicates as spatial

# Each compiled predicate by name, with the number of its points and its meaning.
Meanings: TypeAlias = Mapping[str, tuple[int, Callable[..., Any]]]

_PLANAR: Meanings = {
    "orientation": (3, planar.orientation),
    "cross_sign": (4, lambda *points: planar.sign(planar.cross(*points))),
    "precedes": (2, operator.lt),
    "coincide": (2, operator.eq),
}
_SPATIAL: Meanings = {
    "orientation": (4, spatial.orientation),
    "collinear": (3, spatial.collinear),
    "coincide": (2, operator.eq),
}
_QUADRUPLES = 12


def _prepare(rng: Generator, points: Array) -> Prepared:
    """Quadruples a, b, c, d, in which d is nearly degenerate with the others."""
    if len(points) == 0 or (points.shape[1] == 3 and as_float64(points) is None):
        return None
    triples = points[rng.integers(len(points), size=(_QUADRUPLES, 3))]
    shape = 2, _QUADRUPLES
    s, t = rng.uniform(-1, 2, shape) if rng.random() < 0.6 else rng.integers(-2, 5, shape) / 2
    on_bc, along_ab, on_abc = (0 * t, t, 1 - t), (-t, t, 1 + 0 * t), (s, t, 1 - s - t)
    weights = one_of(rng, (on_bc, along_ab) if points.shape[1] == 2 else (on_bc, on_abc, on_abc))
    fourth = jittered(rng, blended(triples, np.column_stack(weights)))
    return np.hstack([triples, fourth[:, np.newaxis]]).reshape(-1, points.shape[1]), {}


def _compare(module: str, meanings: Meanings, points: Array) -> None:
    if points.dtype.name == "uint64":
        points = (points - np.uint64(2**63)).view(np.int64)  # As the kernels move them.
    kind = widened_dtype(points) if points.shape[1] == 2 else np.float64
    coordinates = list(map(tuple, points.astype(kind).tolist()))
    exact, _ = scaled_points(coordinates, points.shape[1])
    for name, (count, meaning) in meanings.items():
        predicate = compiled(f"{module}:{name}")
        runs = [slice(start, start + count) for start in range(len(points) - count + 1)]
        found = [predicate(*coordinates[run]) for run in runs]
        require_equal(name, found, [meaning(*exact[run]) for run in runs])


PLANAR = Subject(_prepare, partial(_compare, "exacthull.fast.predicates", _PLANAR))
SPATIAL = Subject(_prepare, partial(_compare, "exacthull.fast.spatial.predicates", _SPATIAL))
