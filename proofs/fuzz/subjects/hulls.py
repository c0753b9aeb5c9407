"""Whole hulls: the engines, the twins, and the reference itself."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from exacthull import Hull, Hull3D, HullND, InputError, convex_hull, fast, reference
from exacthull.fast.arrays import Array, as_float64
from exacthull.proofs.fuzz.oracle import true_hull
from exacthull.proofs.fuzz.subjects.settings import drawn_options, engine_settings, one_of
from exacthull.proofs.fuzz.trial import Prepared, Subject, require_equal
from exacthull.reference.checker import check_planar
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.spatial.algorithm import Polytope
from exacthull.reference.spatial.checker import check_polytope

_REFERENCE_ROWS = 24  # Some reference algorithms are cubic.


def twin(name: str, dimension: int) -> Subject:
    """An entry of fast.PLANAR or fast.SPATIAL, with any options and threads."""
    return Subject(partial(_prepare_twin, _references(dimension)[name].body), partial(_twin, name))


def hull_of(points: Array, threads: int = 1) -> Any:
    """However few the points are, their width is meant."""
    return convex_hull(points, threads=threads, ndim=points.shape[1])


def require_hull(hull: Hull, points: Array, right: Polytope) -> None:
    """Raise Fault unless a result holds the right rows, with their coordinates and facets."""
    require_equal("vertices", hull.vertices.tolist(), right.vertices)
    require_equal("coordinates", hull.coordinates.tolist(), points[right.vertices].tolist())
    if isinstance(hull, Hull3D | HullND):
        require_equal("facets", [facet.tolist() for facet in hull.facets], right.facets)


def outcome(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """What a function returns, or else the message with which it refuses its input."""
    try:
        return function(*arguments, **options)
    except InputError as error:
        return str(error)


def _references(dimension: int) -> Any:
    return reference.PLANAR if dimension == 2 else reference.SPATIAL


def _auto(points: Array, threads: int = 1) -> None:
    require_hull(hull_of(points, threads), points, true_hull(points))


def _prepare_twin(body: Callable[..., Any], rng: Generator, points: Array) -> Prepared:
    if as_float64(points) is None:
        return None  # The twin would hand these to the reference.
    return points, engine_settings(rng, points) | drawn_options(rng, body)


def _twin(name: str, points: Array, threads: int = 1, **options: Any) -> None:
    if points.shape[1] == 2:
        rows = fast.PLANAR[name](points, threads=threads, **options)
        require_equal("vertices", rows, true_hull(points).vertices)
    else:
        polytope = fast.SPATIAL[name].polytope(points, threads=threads, **options)
        require_equal("vertices", polytope.vertices, true_hull(points).vertices)
        require_equal("facets", polytope.facets, true_hull(points).facets)


def _prepare_not_finite(rng: Generator, points: Array) -> Prepared:
    if points.dtype.kind != "f" or len(points) == 0:
        return None
    spoiled = points.copy()
    for _ in range(one_of(rng, (1, 1, 3))):
        spoiled.flat[rng.integers(points.size)] = one_of(rng, (np.nan, -np.nan, np.inf, -np.inf))
    return spoiled, engine_settings(rng, points)


def _not_finite(points: Array, threads: int = 1) -> None:
    """The engines spend no pass on validation, so a NaN has to survive every shortcut."""
    if not np.isfinite(points).all():
        refusal = outcome(scaled_points, points, points.shape[1])
        require_equal("error", outcome(hull_of, points, threads), refusal)


def _prepare_reference(rng: Generator, points: Array) -> Prepared:
    if len(points) > _REFERENCE_ROWS:
        return None
    name, algorithm = one_of(rng, list(_references(points.shape[1]).items()))
    return points, {"algorithm": name, "options": drawn_options(rng, algorithm.body)}


def _reference(points: Array, algorithm: str = "quickhull", options: Any = None) -> None:
    """Who checks the oracle? The checker, and the other reference algorithms."""
    right = true_hull(points)
    if points.shape[1] == 2:
        check_planar(points, right.vertices, canonical=True)
        found = Polytope(reference.PLANAR[algorithm](points, **options or {}), [])
    else:
        check_polytope(points, right)
        found = reference.SPATIAL[algorithm].polytope(points, **options or {})
    require_equal("hull", tuple(found), tuple(right))


AUTO = Subject(lambda rng, points: (points, engine_settings(rng, points)), _auto)
NOT_FINITE = Subject(_prepare_not_finite, _not_finite)
REFERENCE = Subject(_prepare_reference, _reference)
