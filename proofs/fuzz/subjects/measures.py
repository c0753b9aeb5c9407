"""Measures: compiled, they are the reference's to the bit."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.random import Generator

from exacthull import Hull, Hull2D, HullND, convex_hull
from exacthull._routing import measures
from exacthull._routing.choice import Route, fresh_ledger
from exacthull.fast.arrays import Array, as_float64
from exacthull.proofs.fuzz.subjects.hulls import hull_of
from exacthull.proofs.fuzz.subjects.queries import LOCATE
from exacthull.proofs.fuzz.trial import Prepared, Subject, require_equal

_MOST_ROWS, _MOST_CORNERS, _QUERIES = 400, 40, 6


def measures_of(hull: Any) -> dict[str, Any]:
    """All that has a compiled form, in values that `==` compares."""
    found = {"planes": hull.planes.tolist()}
    if isinstance(hull, Hull2D):
        box = hull.minimum_rectangle()
        found["rectangle"] = box.corners.tolist(), box.area, box.exact_area
        return found | {"area": hull.area, "perimeter": hull.perimeter}
    found |= {"volume": hull.volume, "surface_area": hull.surface_area}
    if isinstance(hull, HullND):
        return found
    mesh = measures.triangles(hull._surface)
    return found | {
        "triangles": mesh.tolist(),
        "neighbours": measures.neighbours(mesh, len(hull.vertices)).tolist(),
    }


def true_measures(hull: Hull) -> dict[str, Any]:
    """The same by the reference, for a copy that has computed nothing yet."""
    with fresh_ledger("reference"):
        return measures_of(hull._renumbered(np.arange(hull.vertices.max(initial=0) + 1)))


def _prepare(rng: Generator, points: Array) -> Prepared:
    """Half of the time in so few bits that measures often fall midway between two floats."""
    if len(points) > _MOST_ROWS or (floats := as_float64(points)) is None:
        return None
    if rng.random() < 0.5 and len(points):
        bits = 54 // points.shape[1] + rng.integers(2)
        exponents = np.frexp(abs(floats).max(axis=0))[1] - bits
        with np.errstate(all="ignore"):
            points = np.ldexp(np.trunc(np.ldexp(floats, -exponents)), exponents)
    return points, {}


def _compare(points: Array) -> None:
    hull = hull_of(points)
    right = true_measures(hull)
    for name, found in measures_of(hull).items():
        require_equal(name, found, right[name])


MEASURES = Subject(_prepare, _compare)


def _distances(points: Array, labels: Sequence[int] = ()) -> None:
    """From the hull of the points whose label is 0, and its diameter: the same on every route."""
    corners = points[np.equal(labels, 0)] if labels else points

    def on(route: Route) -> tuple[Any, ...]:
        with fresh_ledger(route):
            hull = convex_hull(corners, threads=1)
            return (
                hull.distance(points[-_QUERIES:]).tolist(),
                hull.diameter,
                hull.farthest_pair.tolist(),
            )

    right = on("reference")
    require_equal("screened distances", on("screen"), right)
    require_equal("distances", on("compiled"), right)


def _prepare_distances(rng: Generator, points: Array) -> Prepared:
    """The fuzzer's points at the rim, and some that are anywhere, each against every simplex."""
    if len(points) > _MOST_CORNERS or (prepared := LOCATE.prepare(rng, points)) is None:
        return None
    points, settings = prepared
    order = np.r_[
        : settings["labels"].count(0), rng.permutation(np.flatnonzero(settings["labels"]))
    ]
    return points[order], settings


DISTANCES = Subject(_prepare_distances, _distances)
