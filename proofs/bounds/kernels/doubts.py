"""A kernel that computes with balls passes on every doubt.

Real doubts need near ties, each of its own kind. So here each sign and each rounding that a kernel
asks for is withheld in turn. What it then returns must be NaN, or else the reference's answer.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from typing import Any, TypeAlias

import numpy as np

from exacthull import convex_hull
from exacthull._routing.choice import fresh_ledger
from exacthull._routing.distances import Boundary
from exacthull.fast.arrays import Array
from exacthull.fast.measures import balls, distance, planar, rectangle, spatial
from exacthull.proofs.bounds.kernels.plain import plain
from exacthull.proofs.claims import OURS, Claim, Method, require

# From the way to get a kernel's source, to what that answers.
Trial: TypeAlias = Callable[[Callable[[Any], Callable[..., Any]]], Array]

# Each has a side through the origin, one square to an axis, and one that is partly so.
_POLYGON = np.array([(0, 0), (7, 1), (7, 4), (3, 6), (-1, 2)]) / 3
_SOLID = np.array([(0, 0, 0), (7, 1, 0), (2, 5, 0), (2, 5, 4), (3, 1, 4)]) / 3
_QUERIES = (
    np.array([(3, 2, 1), (7, 2, 0.1), (8, 2.5, -1), (9, -2, -3), (3, -2, 2), (1, 6, 1), (3, 2, -2)])
    / 3.1
)


def check_doubts() -> str:
    """Without a doubt, each kernel must be sure of all, so that no NaN is found for nothing."""
    withheld = 0
    for trial, right in _trials():
        require(np.array_equal(trial(_source), right), "a kernel differs from the reference")
        for name in "sign", "rounded":
            for position in count():
                asked = count()
                found = trial(partial(_source, **{name: _withholding(name, position, asked)}))
                if next(asked) <= position:
                    break
                is_unsure = np.isnan(found)
                require((is_unsure | (found == right)).all(), "a doubt becomes a wrong number")
                require(name != "sign" or is_unsure.any(), "a doubtful sign is guessed")
                withheld += 1
    return f"{withheld} doubts are passed on"


def _withholding(name: str, position: int, asked: Iterator[int]) -> Callable[..., float]:
    sure = plain(getattr(balls, name))
    return lambda ball: np.nan if next(asked) == position else sure(ball)


def _source(kernel: Any, /, **stand_ins: Any) -> Callable[..., Any]:
    return plain(kernel, whole_vectors=lambda lanes: lanes, **stand_ins)


def _trials() -> list[tuple[Trial, Array]]:
    with fresh_ledger("reference"):
        polygon, solid = convex_hull(_POLYGON, ndim=2), convex_hull(_SOLID, ndim=3)
        box, (_, *facets) = polygon.minimum_rectangle(), solid._surface
        trials: list[tuple[Trial, Array]] = [
            (partial(_rectangle, polygon.coordinates), np.append(box.corners, box.area)),
            (
                partial(_measures, planar.measure_ring, [polygon.coordinates], polygon.planes),
                np.append(polygon.planes, [polygon.area, polygon.perimeter]),
            ),
            (
                partial(
                    _measures, spatial.measure_surface, [solid.coordinates, *facets], solid.planes
                ),
                np.append(solid.planes, [solid.volume, solid.surface_area]),
            ),
        ]
        for hull in polygon, solid:
            tree = Boundary(*hull._extremes[1:])._for_kernel
            for point in _QUERIES[:, None, : hull.coordinates.shape[1]]:
                trial = partial(_distance, (*tree, point, hull.locate(point)))
                trials.append((trial, abs(hull.distance(point))))
    return trials


def _rectangle(ring: Array, source: Any) -> Array:
    """A caller looks at the area alone."""
    corners = np.empty((4, 2))
    area = source(rectangle.smallest_rectangle)(ring, corners)[0]
    require(np.isnan(area) or not np.isnan(corners).any(), "a doubtful corner is not reported")
    return np.append(corners + 0 * area, area)


def _measures(kernel: Any, arrays: list[Array], like: Array, source: Any) -> Array:
    planes = np.empty_like(like)
    size, boundary, unsure, _ = source(kernel)(*arrays, planes)
    require(unsure == np.isnan(planes).any(axis=1).sum(), "a doubtful plane is not reported")
    return np.append(planes, [size, boundary])


def _distance(arguments: tuple[Any, ...], source: Any) -> Array:
    found = np.full(1, np.nan)
    source(distance.boundary_distances)(*arguments, found)
    return found


CLAIMS = [
    Claim(
        "Measures, rectangles and distances pass on every doubt", OURS, Method.CHECKED, check_doubts
    )
]
