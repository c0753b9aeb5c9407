"""Questions about a hull: where points lie, what is on its edges, and its bridges."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np
from numpy.random import Generator

from exacthull import convex_hull, fast, reference
from exacthull.fast.arrays import Array, as_float64
from exacthull.proofs.fuzz.knobs import drawn_tuning
from exacthull.proofs.fuzz.oracle import true_boundary, true_hull, true_places
from exacthull.proofs.fuzz.subjects.hulls import hull_of, outcome
from exacthull.proofs.fuzz.subjects.settings import engine_settings, one_of
from exacthull.proofs.fuzz.trial import Prepared, Subject, require_equal
from exacthull.proofs.strategies.twists import faces_of, near_faces, outliers

_QUERIES = 24
_MOST_ROWS = 1500  # The oracles here are slow.


def _prepare_locate(rng: Generator, points: Array) -> Prepared:
    """The hull of some points, asked about others and about points at its rim."""
    if len(points) == 0:
        return None
    corners = outliers(rng, points[:: one_of(rng, (1, 2))])
    others = points[rng.integers(len(points), size=_QUERIES)]
    queries = np.concatenate([others, near_faces(rng, faces_of(corners), _QUERIES)])
    labels = [0] * len(corners) + [1] * len(queries)
    settings = {"labels": labels, "tuning": drawn_tuning(rng, *queries.shape)}
    return np.concatenate([corners, queries]), settings


def _locate(points: Array, labels: Sequence[int] = ()) -> None:
    """All the points are located in the hull of those whose label is 0."""
    corners = points[np.equal(labels, 0)] if labels else points
    places = hull_of(corners).locate(points)
    require_equal("places", places.tolist(), true_places(corners, points))


def _prepare_collinear(rng: Generator, points: Array) -> Prepared:
    few = len(points) * len(true_hull(points).vertices) <= _MOST_ROWS * 4
    return (points, engine_settings(rng, points)) if few else None


def _keep_collinear(points: Array, threads: int = 1) -> None:
    hull = convex_hull(points, threads=threads, keep_collinear=True)
    require_equal("vertices", hull.vertices.tolist(), true_boundary(points, range(len(points))))


def _prepare_bridges(rng: Generator, points: Array) -> Prepared:
    if not 0 < len(points) <= _MOST_ROWS or as_float64(points) is None:
        return None
    asked = rng.integers(len(points), size=one_of(rng, (1, 2, 8)))
    labels = np.isin(np.arange(len(points)), asked).astype(int).tolist()
    return points, {"labels": labels, "seed": int(rng.integers(100))}


def _bridges(points: Array, labels: Sequence[int] = (), seed: int = 0) -> None:
    """At the x of each labelled row, and a hair from each towards the next, which is no float."""
    at_points = points[np.flatnonzero(labels), 0]
    exact = list(map(Fraction, at_points.tolist()))
    xs = exact + [x + (after - x) / 3**50 for x, after in pairwise(exact)]
    right = outcome(reference.bridges, points, xs)
    require_equal("bridges", outcome(fast.bridges, points, xs, seed=seed), right)
    if xs and not isinstance(right, str):
        require_equal("bridges", fast.bridges(points, at_points, seed=seed), right[: len(exact)])
        require_equal("bridge", fast.bridge(points, xs[-1], seed=seed), right[-1])


LOCATE = Subject(_prepare_locate, _locate)
KEEP_COLLINEAR = Subject(_prepare_collinear, _keep_collinear)
BRIDGES = Subject(_prepare_bridges, _bridges)
