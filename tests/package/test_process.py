"""What only a new process can show: imports, forks, and the cache of compiled code."""

import os
import subprocess
import sys
import textwrap

import pytest

from exacthull.fast.cache import fingerprint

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
        command, env=os.environ | environment, capture_output=True, text=True, timeout=600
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
    assert python(code) == "0"


def test_the_cache_is_used_survives_damage_and_keeps_checked_code_apart(tmp_path):
    cache = {"NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_BOUNDSCHECK": "0"}
    assert [python(COMPILE, **cache), python(COMPILE, **cache)] == ["0", "1"]
    (stored,) = tmp_path.rglob("*.nbc")
    assert python(COMPILE, **cache | {"NUMBA_BOUNDSCHECK": "1"}) == "0"
    stored.write_bytes(stored.read_bytes()[:100])
    assert python(COMPILE, **cache) == "0"


def test_with_no_writable_folder_kernels_run_uncached():
    # Permissions do not bind root, so here the test that numba makes of each folder fails.
    refuse = """
    import tempfile
    def refuse(*arguments, **options):
        raise PermissionError
    tempfile.TemporaryFile = refuse
    """
    assert python(refuse + COMPILE + "    print(type(sample_of._cache).__name__)") == "0\nNullCache"


def test_an_edit_to_any_file_changes_the_cache_key(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep/callee.py").write_text("a = 1")
    before = fingerprint(tmp_path)
    (tmp_path / "deep/callee.py").write_text("a = 2")
    assert fingerprint(tmp_path) != before
