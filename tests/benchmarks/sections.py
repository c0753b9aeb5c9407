"""The tables of the performance pages. Each function takes the largest size, and gives its rows."""

import math
import os
import platform
import sys
from functools import partial
from importlib.metadata import version
from pathlib import Path

import numpy as np

import exacthull
from exacthull import generate
from tests.benchmarks import workloads
from tests.benchmarks.callers import calls, compiling, questions, scripts
from tests.benchmarks.methods import measure, ours, peers, twin
from tests.benchmarks.page import FULL_SIZE, PAGES, figure, plot, power
from tests.benchmarks.processes import dask, files, refusal
from tests.benchmarks.steps import steps_on
from tests.benchmarks.timing import PATIENCE, peak_bytes, race, seconds

MILLION = 10**6
DATA_SETS = ["square", "disk", "gaussian", "kuzmin", "int_square", "circle", "merge_hull_killer"]
KILLERS = [
    f"{name}_killer"
    for name in ("merge_hull", "bisection", "shifted", "golden", "quickhull", "deepest")
]
PARALLEL = ["quickhull_parallel", "quickhull_scan", "tangent_merge", "quarter_hull"]


def hardware(largest):
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    libraries = ["numpy", "numba", "scipy", "shapely", "opencv-python-headless"]
    yield "processor", "system", "libraries"
    yield (
        f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores",
        f"{platform.system()}, Python {platform.python_version()}",
        ", ".join(f"{name} {version(name)}" for name in libraries),
    )


def _kernels():
    return {name: ours(name) for name in ["auto", *exacthull.fast.PLANAR]}


def _grow(methods, data_set, sizes, together=10**5):
    """For each method, its cell at each size, up to the one after which it would take too long."""
    curves, running = {name: {} for name in methods}, dict(methods)
    for n in sizes:
        if not running:
            break
        sets = [generate(data_set, n, seed=seed) for seed in range(max(min(together // n, 200), 1))]
        times, inexact = measure(running, sets)
        for name, time in times.items():
            curves[name][n] = time, name in inexact
            if 10 * n * time > PATIENCE * 1e9:
                del running[name]
    return curves


def _cell(time, inexact):
    return figure(time) + "†" * inexact


def _column(methods, data_set, n):
    """Each method's cell at n points, or at fewer if it would take too long."""
    print(f"  {data_set}", file=sys.stderr)
    inputs = {size: generate(data_set, size) for size in _powers(1000, n)}
    reach = {name: _reach(method, inputs) for name, method in methods.items()}
    cells = {}
    for size in set(reach.values()):
        rivals = {name: methods[name] for name in methods if reach[name] == size}
        times, inexact = measure(rivals, [inputs[size]])
        note = "" if size == n else f" at {power(size)}"
        cells |= {name: _cell(time, name in inexact) + note for name, time in times.items()}
    return [cells[name] for name in methods]


def _reach(method, inputs):
    *smaller, largest = inputs
    method.run(method.prepare(inputs[1000]))  # It may have to compile.
    before = math.inf
    for size in smaller:
        taken = seconds(partial(method.run, method.prepare(inputs[size])))
        if taken * min(max(taken / before, 10), 100) > PATIENCE:
            return size
        before = taken
    return largest


def _powers(least, largest):
    return [10**exponent for exponent in range(1, 10) if least <= 10**exponent <= largest]


def _by_size(curves, powers):
    yield "n", *map(power, powers)
    for name, curve in curves.items():
        yield name, *(_cell(*curve[n]) if n in curve else "" for n in powers)


def sizes(largest):
    own, powers = {"auto": ours(), "auto, 2 threads": ours(threads=2)}, _powers(10, largest)
    curves = _grow(own | peers(), "disk", powers)
    if largest == FULL_SIZE:
        plot(curves, list(own), list(peers()), PAGES[0].with_suffix(".png"))
    return _by_size(curves, powers)


def kernels(largest):
    powers = _powers(10, min(largest, 10 * MILLION))
    return _by_size(_grow(_kernels(), "disk", powers), powers)


def algorithms(largest):
    return _table(_kernels() | peers(), DATA_SETS, min(largest, MILLION))


def killers(largest):
    methods = {name: ours(name) for name in ("auto", "introhull", "quickhull", "monotone_chain")}
    yield "", *methods
    for data_set in ["circle", *KILLERS]:
        yield data_set, *_column(methods, data_set, min(largest, MILLION))


def _table(methods, data_sets, n):
    columns = [_column(methods, data_set, n) for data_set in data_sets]
    yield "", *data_sets
    yield from zip(methods, *columns, strict=True)


def _variants(name, *settings):
    return {
        " ".join([name, *(f"{option}={value}" for option, value in options.items())]): twin(
            name, **options
        )
        for options in settings
    }


def quickhulls(largest):
    methods = _variants(
        "quickhull",
        *({"partition": strategy} for strategy in ("i", "ii", "iii", "iv")),
        {"partition": "i", "sort_depth": 3},
        {"merged_tests": True},
    ) | _variants(
        "quickhull_breadth_first",
        *({"partition": strategy} for strategy in ("i", "ii", "iii")),
        *({"compaction": rule} for rule in ("at_end", "depth", "marked")),
    )
    return _table(methods, ["square", "disk", "circle"], min(largest, MILLION))


def merging(largest):
    methods = _variants("refined_chan", {}, {"base": 16}, {"base": 256, "ways": 3})
    methods |= {name: twin(name) for name in ("merge_hull", "chan")}
    return _table(methods, ["square", "disk", "circle", "merge_hull_killer"], min(largest, MILLION))


def marriage(largest):
    names = "monotone_chain", "jarvis", "kirkpatrick_seidel", "kirkpatrick_seidel_lp"
    data_sets = ["bounded_square", "square", "donut", "parabola"]
    return _table({name: ours(name) for name in names}, data_sets, min(largest, MILLION))


def wrapping(largest):
    powers = _powers(100, min(largest, 10**4))
    yield "n", *map(power, powers)
    for data_set in ("bounded_box", "box", "ball", "paraboloid"):
        (curve,) = _grow({"": ours("gift_wrapping")}, data_set, powers, 10**3).values()
        yield data_set, *(_cell(*curve[n]) if n in curve else "" for n in powers)


def steps(largest):
    exponents = [exponent for exponent in (10, 15, 20) if 2**exponent <= largest]
    columns = []
    for n in (2**exponent for exponent in exponents):
        sets = [steps_on(n, seed) for seed in range(max(2**17 // n, 1))]
        rivals = {name: lambda name=name, sets=sets: [s[name]() for s in sets] for name in sets[0]}
        columns.append([figure(1e9 * time / n / len(sets)) for time in race(rivals).values()])
    yield "n", *(f"2^{exponent}" for exponent in exponents)
    yield from zip(rivals, *columns, strict=True)


def _beside_scipy(inputs):
    yield "input", "auto", "scipy", "ratio"
    for name, points in inputs:
        times, inexact = measure({"auto": ours(), "scipy": peers()["scipy"]}, [points])
        own, other = times.values()
        yield name, figure(own), _cell(other, bool(inexact)), figure(other / own)


def awkward(largest):
    return _beside_scipy(workloads.awkward(min(largest, MILLION)))


def spatial(largest):
    return _beside_scipy(workloads.spatial(min(largest, MILLION)))


def _gains(names, data_sets):
    inputs = [generate(name, n) for name, n in data_sets.items()]
    yield "", *(f"{name}, {power(n)}" for name, n in data_sets.items())
    for name in names:
        pairs = [measure({1: ours(name), 2: ours(name, 2)}, [points])[0] for points in inputs]
        yield name, *(f"{times[1] / times[2]:.2f}" for times in pairs)


def threads(largest):
    wanted = {"disk": 10 * MILLION, "circle": MILLION, "ball": MILLION, "sphere": MILLION // 10}
    return _gains(["auto"], {name: min(largest, n) for name, n in wanted.items()})


def parallel(largest):
    return _gains(PARALLEL, {"disk": min(largest, 10 * MILLION), "circle": min(largest, MILLION)})


def higher(largest):
    from scipy.spatial import ConvexHull

    yield "input", "simplices", "exacthull", "scipy", "ratio"
    for name, points in workloads.higher(min(largest, MILLION)):
        hull = exacthull.convex_hull(points)
        assert math.isclose(hull.volume, ConvexHull(points).volume)
        rivals = {
            "own": lambda points=points: exacthull.convex_hull(points, threads=1).volume,
            "other": partial(ConvexHull, points),
        }
        own, other = (1e3 * time for time in race(rivals).values())
        yield name, f"{len(hull.simplices):,}", figure(own), figure(other), figure(other / own)


def memory(largest):
    yield "input", "peak, MB", "share of the input"
    for data_set, most in (("disk", largest), ("circle", largest // 10), ("ball", largest // 10)):
        for n in _powers(most // 10, most):
            points = generate(data_set, n)
            ours().run(points)
            peak = peak_bytes(lambda points=points: ours().run(points))
            yield f"{data_set}, {power(n)}", figure(peak / 1e6), f"{peak / points.nbytes:.1%}"


def groups(largest):
    import shapely

    points = generate("disk", min(largest, 2 * MILLION))
    yield "points a group", "grouped_hulls", "shapely", "ratio"
    for size in (5, 20, 1000):
        labels = np.arange(len(points)) // size
        lines = shapely.linestrings(points, indices=labels)
        rivals = {
            "own": lambda labels=labels: exacthull.grouped_hulls(points, labels, threads=1),
            "other": lambda lines=lines: shapely.convex_hull(lines),
        }
        counts = shapely.get_num_coordinates(rivals["other"]()) - 1
        assert np.array_equal(np.diff(rivals["own"]().offsets), counts)
        own, other = (1e9 * time / len(points) for time in race(rivals).values())
        yield f"{size:,}", figure(own), figure(other), figure(other / own)


_FOR_USERS = [hardware, scripts, compiling, calls, questions, sizes, awkward, threads, memory]
_FOR_USERS += [groups, spatial, higher, refusal, files, dask]
_RACES = [kernels, algorithms, killers, parallel, quickhulls, merging, steps, marriage, wrapping]
SECTIONS = {section.__name__: section for section in _FOR_USERS + _RACES}
