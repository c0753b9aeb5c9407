"""The tables of what a caller waits for: whole scripts, small calls, and the first compile."""

import os
import subprocess
import sys
import tempfile
from functools import partial

import numpy as np

import exacthull
from exacthull import generate
from tests.benchmarks.page import figure, power
from tests.benchmarks.timing import race, seconds

# How many hulls, a data set or else the dimension of a Gaussian cloud, and its size.
SCRIPTS = [
    (1, "disk", 100),
    (200, "disk", 50),
    (200, "box", 50),
    (1, "disk", 10**6),
    (1, "disk", 10**7),
    (1, "circle", 10**6),
    (1, "box", 10**6),
    (1, "ball", 10**6),
    (1, "sphere", 10**5),
    (30_000, "box", 50),
    (1, 4, 100),
    (1, 4, 10**6),
    (1, 8, 60),
]


def _python(code, **settings):
    environment = {key: value for key, value in os.environ.items() if key != "EXACTHULL_COMPILE"}
    subprocess.run([sys.executable, "-c", code], env=environment | settings, check=True)


def _with_empty_cache(code, **settings):
    with tempfile.TemporaryDirectory() as empty:
        return seconds(lambda: _python(code, NUMBA_CACHE_DIR=empty, **settings))


def _cloud(name, n):
    return (
        generate(name, n)
        if isinstance(name, str)
        else np.random.default_rng(0).normal(size=(n, name))
    )


def scripts(largest):
    exacthull.warm_up((2, 3, 4))
    yield "script", "scipy", "nothing on disk", "after `warm-up`"
    for calls, name, size in SCRIPTS:
        if calls * size > 20 * largest:
            continue
        with tempfile.TemporaryDirectory() as folder:
            np.save(f"{folder}/sets.npy", _cloud(name, calls * size).reshape(calls, size, -1))
            theirs, ours = (
                f"import numpy; from {module} import ConvexHull\n"
                f"for points in numpy.load({folder!r} + '/sets.npy'): ConvexHull(points).volume"
                for module in ("scipy.spatial", "exacthull.compat")
            )
            times = race({"theirs": partial(_python, theirs), "ours": partial(_python, ours)})
            first = _with_empty_cache(ours)
        kind = f"`{name}`" if isinstance(name, str) else f"{name}D"
        points = f"{size if size < 1000 else power(size)} points, {kind}"
        label = points if calls == 1 else f"{calls:,} hulls of {points}"
        yield label, *map(figure, (times["theirs"], first, times["ours"]))


def compiling(largest):
    yield "first call", "compiling", "loading"
    for label, call in (
        ("a small planar hull", "convex_hull(generate('disk', 50))"),
        ("a large planar hull", "convex_hull(generate('disk', 10**5))"),
        ("a small spatial hull", "convex_hull(generate('box', 50))"),
        ("a large spatial hull", "convex_hull(generate('box', 10**5))"),
        ("a hull above 3D", "convex_hull(generate('disk', 100).reshape(50, 4))"),
        ("`warm_up()`", "warm_up()"),
    ):
        code = f"from exacthull import convex_hull, generate, warm_up; {call}"
        with tempfile.TemporaryDirectory() as cache:
            run = partial(_python, code, NUMBA_CACHE_DIR=cache, EXACTHULL_COMPILE="always")
            yield label, figure(seconds(run)), figure(race({"": run})[""])


def calls(largest):
    from scipy.spatial import ConvexHull

    def use(kind, sets):
        for points in sets:
            hull = kind(points)
            _ = hull.vertices, hull.simplices, hull.equations, hull.volume, hull.area

    sizes = 10, 100, 1000, 10_000
    yield "n", *map(power, sizes)
    for name in "gaussian", "circle", "box", "sphere":
        cells = []
        for n in sizes:
            sets = [generate(name, n, seed=seed) for seed in range(min(20_000 // n, 200))]
            times = race(
                {
                    kind: partial(use, kind, sets)
                    for kind in (exacthull.compat.ConvexHull, ConvexHull)
                }
            )
            cells.append(" / ".join(figure(1e6 * time / len(sets)) for time in times.values()))
        yield f"`{name}`", *cells


def questions(largest):
    import shapely

    sets = [generate("disk", 100, seed=seed) for seed in range(200)]
    queries = generate("disk", min(largest, 10**6), seed=1) * 1.5
    geometries = shapely.points(queries)
    rivals = {
        "hull and rectangle of 100 points, each": (
            len(sets),
            lambda: [exacthull.convex_hull(points).minimum_rectangle().corners for points in sets],
            lambda: [shapely.oriented_envelope(shapely.linestrings(points)) for points in sets],
        )
    }
    for size in 10, 100, 10_000, 10**6:
        hull = exacthull.convex_hull(generate("disk", size))
        rivals[
            f"`distance` of {power(len(queries))} points from {len(hull.vertices)} vertices, each"
        ] = (
            len(queries),
            partial(hull.distance, queries),
            partial(shapely.distance, shapely.linearrings(hull.coordinates), geometries),
        )
    yield "", "exacthull", "shapely", "ratio"
    for label, (count, ours, theirs) in rivals.items():
        own, other = (1e6 * time / count for time in race({0: ours, 1: theirs}).values())
        yield label, figure(own), figure(other), figure(other / own)
