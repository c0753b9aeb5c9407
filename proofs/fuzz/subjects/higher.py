"""The engine and the reference for any dimension. In 2D and 3D they are a second oracle."""

import sys

from numpy.random import Generator

from exacthull import reference
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, fits_float64
from exacthull.proofs.fuzz.oracle import true_hull
from exacthull.proofs.fuzz.subjects.settings import engine_settings
from exacthull.proofs.fuzz.trial import Prepared, Subject, require_equal
from exacthull.reference.higher.checker import check_polytope

_MOST_ROWS = 200


def _prepare(rng: Generator, points: Array) -> Prepared:
    return (points, engine_settings(rng, points)) if len(points) <= _MOST_ROWS else None


def _compare(points: Array, threads: int = 1) -> None:
    """Also the simplices, and the faces of a flat hull, which a result does not show."""
    right = reference.polytope(points)
    check_polytope(points, right)
    vertices, facets = true_hull(points)
    require_equal("vertices", right.vertices, sorted(vertices))
    if len(facets) > 1:
        require_equal("facets", right.facets, sorted(map(sorted, facets)))
    if len(points) and fits_float64(points):
        found = kernels.hull_faces(points, threads, sys.maxsize).polytope()
        require_equal("hull", tuple(found), tuple(right))


ANY_DIMENSION = Subject(_prepare, _compare)
