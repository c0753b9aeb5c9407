"""What a caller may hand to a twin, and what it costs before it is used."""

import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from exacthull import InputError, convex_hull, fast, generate, reference
from tests.fast.planar.twins.pairs import right_answer

TRIANGLE = [(0, 0), (1, 0), (0, 1)]
HUGE = 10**30

each_twin = pytest.mark.parametrize("name", fast.PLANAR)


def outcome(algorithm, points, options):
    try:
        return algorithm(points, **options)
    except (TypeError, ValueError) as error:
        return type(error), str(error)


@each_twin
def test_options_are_taken_or_refused_as_by_the_reference(name):
    twin, oracle = fast.PLANAR[name], reference.PLANAR[name]
    values = [None, True, -1, 0, 1, 2.0, np.int8(2), "v", HUGE]
    for points in ([], generate("disk", 40).tolist()):
        for options in ({o: value} for o in ["unknown", *oracle.settings()] for value in values):
            assert outcome(twin, points, options) == outcome(oracle, points, options), options


@each_twin
def test_bad_points_and_bad_threads_are_named(name):
    with pytest.raises(InputError, match="row 3: NaN"):
        fast.PLANAR[name]([*TRIANGLE, (0, float("nan"))])
    with pytest.raises(ValueError, match="threads must be at least 1, got 0"):
        fast.PLANAR[name](TRIANGLE, threads=0)


@each_twin
def test_any_layout_and_number_type(name):
    points = (generate("disk", 60) * 100).round()
    rows = right_answer(points)
    forms = [
        np.asfortranarray(points),
        np.repeat(points, 2, axis=1)[:, ::2],
        np.frombuffer(points.tobytes()).reshape(-1, 2),
        np.frombuffer(b"." + points.tobytes(), offset=1).reshape(-1, 2),
        points.astype(">f8"),
        points.astype(np.float32),
        points.astype(np.int8),
        points.astype(np.int64) + 2**62,  # float64 would round this, and the next.
        [(Fraction(x) / 3, Fraction(y) / 7) for x, y in points],
    ]
    assert [fast.PLANAR[name](form) for form in forms] == [rows] * len(forms)
    assert convex_hull(points, algorithm=name, threads=2).vertices.tolist() == rows


def test_a_kernel_is_compiled_only_when_it_is_first_used():
    program = """
import sys
from exacthull import fast
assert "numba" not in sys.modules
fast.PLANAR["akl_toussaint"]([(0, 0), (1, 0), (0, 1)])
assert "exacthull.fast.planar.quickhull.depth_first" not in sys.modules

from exacthull.fast.planar.registry import *
print(*sorted({
    kernel.__module__.removeprefix("exacthull.fast.planar.")
    for name, module in list(sys.modules.items()) if name.startswith("exacthull.fast.planar.")
    for kernel in vars(module).values() if getattr(kernel, "signatures", None)
}))
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stderr == ""
    used = result.stdout.split()
    assert "elimination.throw_away" in used
    others = ("graham", "jarvis", "kirk", "merging", "quickhull", "elimination.bucketing")
    assert [module for module in used if module.startswith(others)] == []
