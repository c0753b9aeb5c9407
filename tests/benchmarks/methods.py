"""What is timed, and how its answer is checked."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

import exacthull
from tests.benchmarks.timing import race


@dataclass(frozen=True)
class Method:
    run: Callable
    count: Callable | None = None  # A peer's number of vertices, from its result.
    prepare: Callable = np.asarray  # Not timed.


def ours(algorithm="auto", threads=1):
    return Method(partial(_whole_hull, algorithm=algorithm, threads=threads))


def twin(name, **options):
    return Method(partial(exacthull.fast.PLANAR[name], threads=1, **options))


def _whole_hull(points, algorithm, threads):
    hull = exacthull.convex_hull(points, algorithm=algorithm, threads=threads)
    if points.shape[1] == 3:
        assert len(hull.triangles)  # Made on first use, and the peer makes them too.
    return hull.vertices


def peers():
    import cv2
    import shapely
    from scipy.spatial import ConvexHull

    return {
        "scipy": Method(ConvexHull, lambda hull: len(hull.vertices)),
        "shapely": Method(
            lambda points: shapely.convex_hull(shapely.linestrings(points)),
            lambda hull: shapely.get_num_coordinates(hull) - 1,
        ),
        "OpenCV": Method(cv2.convexHull, len, lambda points: points.astype(np.float32)),
        "one read": Method(np.max, lambda _: None),
    }


def right_answer(points):
    """The checker judges up to 10^5 points. Beyond that, an algorithm with no sieve answers."""
    named = "monotone_chain" if points.shape[1] == 2 else "quickhull"
    rows = exacthull.convex_hull(points, algorithm=named).vertices
    if len(points) <= 10**5:
        exacthull.verify(points, rows, canonical=True)
    return rows


def measure(methods, sets):
    """Nanoseconds a point for each method, and the peers whose number of vertices is wrong.

    Small inputs come as many different sets, so that no branch predictor learns one.
    """
    expected, calls, inexact = right_answer(sets[0]), {}, set()
    for name, method in methods.items():
        inputs = [method.prepare(points) for points in sets]
        result = method.run(inputs[0])
        if method.count is None and not np.array_equal(result, expected):
            raise AssertionError(f"{name} is wrong on {len(sets[0])} points")
        if method.count and method.count(result) not in (None, len(expected)):
            inexact.add(name)
        calls[name] = lambda run=method.run, inputs=inputs: [run(points) for points in inputs]
    size = sum(map(len, sets))
    return {name: 1e9 * time / size for name, time in race(calls).items()}, inexact
