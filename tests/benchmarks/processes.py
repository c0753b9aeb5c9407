"""The tables that give the memory of whole processes beside their time."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import exacthull
from exacthull import generate
from tests.benchmarks.page import figure, power

# A child starts with its parent's peak, so a small process stands in between.
_LAUNCHER = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def _run(*arguments):
    """The seconds and the peak megabytes of a Python process."""
    start = time.perf_counter()
    peak = subprocess.check_output([sys.executable, "-c", _LAUNCHER, sys.executable, *arguments])
    return figure(time.perf_counter() - start), figure(int(peak) * _RSS_UNIT / 1e6)


def refusal(largest):
    exacthull.warm_up(4)
    yield "input", "seconds", "peak, MB"
    for d, n in (8, 10_000), (12, 200):
        code = f"""import numpy, exacthull
try: exacthull.convex_hull(numpy.random.default_rng(0).normal(size=({n}, {d})))
except exacthull.InputError: pass
else: raise SystemExit("not refused")"""
        yield f"{d}D, {n:,} points", *_run("-c", code)


def files(largest):
    import polars

    exacthull.warm_up(2)
    points = generate("disk", n := min(largest, 10**7))
    table = polars.DataFrame(points, ["x", "y"]).with_columns(
        label=polars.format("site{}", polars.int_range(n) * 7 % 1000)
    )
    writers = {
        "CSV": (".csv", table.write_csv),
        "CSV, labels in quotes": (
            ".csv",
            lambda to: table.write_csv(to, quote_style="non_numeric"),
        ),
        "CSV, all in quotes": (".csv", lambda to: table.write_csv(to, quote_style="always")),
        "Parquet": (".parquet", table.write_parquet),
        "`.npy`": (".npy", lambda to: np.save(to, points)),
        "GeoJSON, a tenth as many": (".geojson", lambda to: _write_features(to, table[: n // 10])),
    }
    yield f"{power(n)} points", "file, MB", "seconds", "peak, MB", "seconds with `--group`"
    for name, (ending, write) in writers.items():
        with tempfile.TemporaryDirectory() as folder:
            write(path := Path(folder, "points" + ending))
            command = "-m", "exacthull", "hull", path
            grouped = "" if ending == ".npy" else _run(*command, "--group", "label")[0]
            yield name, figure(path.stat().st_size / 1e6), *_run(*command), grouped


def _write_features(path, table):
    features = (
        f'{{"type": "Feature", "properties": {{"label": "{label}"}}, '
        f'"geometry": {{"type": "Point", "coordinates": [{x!r}, {y!r}]}}}}'
        for x, y, label in table.iter_rows()
    )
    path.write_text('{"type": "FeatureCollection", "features": [' + ",\n".join(features) + "]}")


def dask(largest):
    import dask.array as da
    from dask.distributed import Client, LocalCluster

    exacthull.warm_up(2)
    yield "n", "data, GB", "seconds", "peak of a worker, MB"
    for n in largest, 10 * largest:
        points = da.random.default_rng(0).random((n, 2), chunks=(4_000_000, 2))
        with (
            LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster,
            Client(cluster) as client,
        ):
            start = time.perf_counter()
            exacthull.distributed.convex_hull(points)
            taken, peaks = time.perf_counter() - start, client.run(_peak_of_this_process)
        yield power(n), figure(points.nbytes / 1e9), figure(taken), figure(max(peaks.values()))


def _peak_of_this_process():
    """Linux counts it anew for each program."""
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
