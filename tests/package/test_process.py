"""What only a new process can show: imports, forks, and the cache of compiled code."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from exacthull.fast.store import fingerprint
from tests.cases import ROOT

# A small kernel will do to try the cache. It prints how often it came from there.
COMPILE = """
    import numpy as np
    from exacthull.fast.sampling import sample_of
    assert sample_of(np.eye(2), 2).tolist() == [[1, 0], [0, 1]]
    print(sum(sample_of.stats.cache_hits.values()))
"""


def python(code, **environment):
    command = [sys.executable, "-c", textwrap.dedent(code)]
    done = subprocess.run(
        command, env=os.environ | environment, cwd=ROOT, capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_a_small_job_loads_nothing_heavy():
    code = """
        import sys, exacthull
        hull = exacthull.convex_hull(exacthull.generate("disk", 5000))
        assert hull.contains((0, 0)) and hull.area > 3
        print(sorted({"numba", "llvmlite", "scipy", "sympy", "pandas", "dask"} & set(sys.modules)))
    """
    assert python(code) == "[]"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_threads_work_after_a_fork():
    code = """
        import os, threading, exacthull
        points = exacthull.generate("disk", 10**6)
        hull = exacthull.convex_hull(points, threads=4)
        if os.fork() == 0:
            same = exacthull.convex_hull(points, threads=4) == hull
            os._exit(0 if same and threading.active_count() > 1 else 1)
        print(os.wait()[1])
    """
    assert python(code, EXACTHULL_COMPILE="always") == "0"


def test_the_cache_is_used_survives_damage_and_keeps_checked_code_apart(tmp_path):
    cache = {"NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_BOUNDSCHECK": "0"}
    assert [python(COMPILE, **cache), python(COMPILE, **cache)] == ["0", "1"]
    (stored,) = tmp_path.rglob("*.nbc")
    assert python(COMPILE, **cache | {"NUMBA_BOUNDSCHECK": "1"}) == "0"
    whole = stored.read_bytes()
    for damaged in whole[:100], whole[:4096] + bytes(4096) + whole[8192:]:
        stored.write_bytes(damaged)
        assert python(COMPILE, **cache) == "0"


def test_with_no_writable_folder_kernels_run_uncached(tmp_path):
    (tmp_path / "file").touch()  # Permissions do not bind root, but no folder can be made in this.
    assert [python(COMPILE, NUMBA_CACHE_DIR=str(tmp_path / "file")) for _ in range(2)] == ["0", "0"]


def test_older_builds_and_those_of_removed_installations_go(tmp_path):
    cache = {"NUMBA_CACHE_DIR": "", "XDG_CACHE_HOME": str(tmp_path)}
    write = "from exacthull.fast import store; store.write('a', b''); print(store.folder())"
    ours = Path(python(write, **cache))
    assert ours.parents[1] == tmp_path / "exacthull"
    older, gone, other = ours.parent / "older", ours.parents[1] / "gone", ours.parents[1] / "other"
    for folder in older, gone, other:
        folder.mkdir()
    (gone / "origin").write_text(str(tmp_path / "absent"))
    (other / "origin").write_text(str(tmp_path))
    python(write, **cache)
    left = [path for path in (ours / "a", older, gone, other) if path.exists()]
    assert left == [ours / "a", other]


def test_never_imports_no_numba_and_gives_the_rows_of_the_reference():
    code = """
        import json, sys, numpy as np, exacthull
        from exacthull import convex_hull, fast, reference
        from exacthull.proofs.strategies.twists import faces_of, near_faces
        rng = np.random.default_rng(0)
        sets = [json.loads(line)["points"] for line in open("tests/data/hard_inputs.jsonl")]
        for name in "disk", "box":
            cloud = exacthull.generate(name, 99_000)
            corners = convex_hull(cloud).coordinates
            sets.append(np.vstack([cloud, near_faces(rng, faces_of(corners), 1000)]))
        for points in sets:
            algorithms = reference.PLANAR if len(points[0]) == 2 else reference.SPATIAL
            assert convex_hull(points).vertices.tolist() == algorithms["quickhull"](points)
        exacthull.warm_up()
        assert convex_hull(cloud[:50], algorithm="quickhull") == convex_hull(cloud[:50])
        assert fast.PLANAR["jarvis"](np.eye(2)) == [1, 0] and fast.bridge(np.eye(2), 0.5) == (1, 0)
        print("numba" in sys.modules)
    """
    assert python(code, EXACTHULL_COMPILE="never") == "False"


@pytest.mark.parametrize(
    "damage",
    [
        "sys.modules['numba'] = None",
        "import numba.core.codegen; del numba.core.codegen.JITCodeLibrary",
        "import numba.core.compiler as c; del c.CompileResult._rebuild, c.CompileResult._reduce",
    ],
)
def test_without_a_working_numba_there_is_one_warning_and_the_right_hull(damage):
    code = f"""
        import sys, warnings, exacthull
        {damage}
        with warnings.catch_warnings(record=True) as seen:
            warnings.simplefilter("always")
            for name in "disk", "box":
                points = exacthull.generate(name, 20_000)
                exacthull.verify(points, exacthull.convex_hull(points).vertices, canonical=True)
        print(*(str(warning.message)[:26] for warning in seen))
    """
    assert python(code, EXACTHULL_COMPILE="always") == "exacthull cannot use numba"


@pytest.mark.parametrize(
    ("watched", "setting", "lines"), [(True, "auto", 1), (True, "always", 0), (False, "auto", 0)]
)
def test_an_unasked_compile_says_so_to_a_watcher(watched, setting, lines, tmp_path):
    code = f"""
        import io, sys
        from exacthull._routing import choice, kits
        sys.stderr = io.StringIO()
        sys.stderr.isatty = lambda: {watched}
        assert choice.compiles(kits.Kit("trial", 3, lambda: lambda form: None), rent=9)
        print(sys.stderr.getvalue())
    """
    first, second = (
        python(code, NUMBA_CACHE_DIR=str(tmp_path), EXACTHULL_COMPILE=setting) for _ in "12"
    )
    assert (first.count("compiling for about 3 s"), len(first.splitlines()), second) == (
        lines,
        lines,
        "",
    )


def test_after_warm_up_no_input_needs_another_kernel():
    code = """
        import numpy as np, exacthull
        from exacthull.fast import cache
        from tests.fast.spatial.shapes import SHAPES, shape
        exacthull.warm_up()
        cache.Cache.load_overload = lambda self, signature, _: print(self._function, signature)
        clouds = [shape(name, size) for name in SHAPES for size in (30, 3000, 20_000)]
        clouds += [exacthull.generate(name, 600_000) for name in ("disk", "circle")]
        clouds += [cloud[:, :2].copy() for cloud in clouds]
        for cloud in clouds:
            for points in cloud.astype(float), np.asfortranarray(cloud, float):
                points.flags.writeable = len(points) % 2 == 1
                hull = exacthull.convex_hull(points)
                hull.locate(points[:300])
                labels = np.arange(len(points)) % 3
                labels = labels.astype(str) if len(points) < 99 else labels
                groups = exacthull.grouped_hulls(points, labels)
                for name in "area", "perimeter", "volume", "surface_area":
                    getattr(hull, name, None), getattr(groups, name + "s", None)
    """
    assert python(code) == ""


def test_an_edit_to_any_file_changes_the_cache_key(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep/callee.py").write_text("a = 1")
    before = fingerprint(tmp_path)
    (tmp_path / "deep/callee.py").write_text("a = 2")
    assert fingerprint(tmp_path) != before
