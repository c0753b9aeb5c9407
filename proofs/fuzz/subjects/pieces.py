"""Hulls of input that comes in pieces: groups, and the chunks of a stream."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from exacthull import HullAccumulator, grouped_hulls
from exacthull.fast.arrays import Array
from exacthull.proofs.fuzz.oracle import true_hull
from exacthull.proofs.fuzz.subjects.hulls import require_hull
from exacthull.proofs.fuzz.subjects.measures import true_measures
from exacthull.proofs.fuzz.subjects.settings import drawn_labels, engine_settings
from exacthull.proofs.fuzz.trial import Prepared, Subject, require_equal
from exacthull.reference.spatial.algorithm import Polytope


def _prepare_groups(rng: Generator, points: Array) -> Prepared:
    return points, engine_settings(rng, points) | {"labels": drawn_labels(rng, len(points))}


def _groups(points: Array, labels: Sequence[int] = (), threads: int = 1) -> None:
    column = np.array(labels or [0] * len(points), np.int64)
    hulls = grouped_hulls(points, column, threads=threads, ndim=points.shape[1])
    require_equal("labels", list(hulls), list(dict.fromkeys(column.tolist())))
    for label, hull in hulls.items():
        rows = np.flatnonzero(column == label)
        vertices, facets = true_hull(points[rows])
        right = Polytope(rows[vertices].tolist(), [rows[facet].tolist() for facet in facets])
        require_hull(hull, points, right)
    right_measures = list(map(true_measures, hulls.values()))
    for name in ("area", "perimeter") if points.shape[1] == 2 else ("volume", "surface_area"):
        require_equal(
            f"{name}s", getattr(hulls, f"{name}s").tolist(), [each[name] for each in right_measures]
        )


def _prepare_stream(rng: Generator, points: Array) -> Prepared:
    return points, engine_settings(rng, points) | {"labels": sorted(drawn_labels(rng, len(points)))}


def _stream(points: Array, labels: Sequence[int] = (), threads: int = 1) -> None:
    """A chunk ends where the label changes."""
    accumulator = HullAccumulator(threads=threads, ndim=points.shape[1])
    for chunk in np.split(points, np.flatnonzero(np.diff(labels)) + 1):
        accumulator.add(chunk)
    require_hull(accumulator.hull(), points, true_hull(points))


GROUPS = Subject(_prepare_groups, _groups)
ACCUMULATOR = Subject(_prepare_stream, _stream)
