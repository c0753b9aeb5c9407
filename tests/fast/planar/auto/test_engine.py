"""The engine against the reference, with thresholds so low that a few points reach every path."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import InputError, generate, reference
from exacthull.fast.arrays import for_kernels
from exacthull.fast.planar.auto import choice, engine
from exacthull.fast.tuning import PlanarTuning
from exacthull.proofs import strategies
from tests.benchmarks.timing import peak_bytes
from tests.cases import LADDER, hard_inputs

oracle = reference.PLANAR["monotone_chain"]

EAGER = {"sieve_rows": 8, "sample_power": 0.8, "most_vertices": 1, "page_rows": 4}
TUNINGS = {
    "default": {},
    "one sieve": EAGER | {"most_survivors": 1},
    "tasks": EAGER | {"most_survivors": 0.9, "sift_rows": 70, "page_rows": 65},
    "short tasks": EAGER | {"most_survivors": 1, "sift_rows": 16},
    "best sieve": EAGER | {"few_survivors": -1, "most_survivors": 1, "grid_ruling": 2},
    "no sieve": EAGER | {"most_survivors": -1, "cached_rows": 20},
    "mostly hull": EAGER | {"most_vertices": 0.3, "cached_rows": 9, "sift_rows": 40},
    "strips": {"cached_rows": 0, "strip_rows": 2, "task_rows": 16},
}


def assert_exact(points, expected=None):
    expected = oracle(points) if expected is None else expected
    before = points.tobytes()
    for name, sizes in TUNINGS.items():
        with PlanarTuning.tuned(**sizes):
            for threads in (1, 3):
                assert engine.hull_rows(for_kernels(points), threads).tolist() == expected, name
    assert points.tobytes() == before


@pytest.fixture
def calls(monkeypatch):
    """How often each stage ran, and how many rows the sieve read and kept."""
    counts = Counter()

    def watch(module, name):
        stage = getattr(module, name)

        def counted(*arguments):
            result = stage(*arguments)
            counts[name] += 1
            if name == "sift":
                counts["dropped"] += arguments[2] - arguments[1] - len(result)
            if name == "sift_by_grid":
                counts["dropped by a grid"] += arguments[3] - arguments[2] - len(result)
            if name == "run_tasks":
                counts["threaded"] += len(arguments[1]) > 1 and arguments[2] > 1
            if name in ("hull_in_cache", "chain_by_strips"):
                counts["finished"] += len(arguments[0])
            return result

        monkeypatch.setattr(module, name, counted)

    for name in ("run_tasks", "hull_in_cache", "chain_by_strips"):
        watch(engine, name)
    for name in ("sift", "sift_by_grid", "without_copies", "bulk_of"):
        watch(choice, name)
    return counts


@pytest.mark.parametrize("name", LADDER)
def test_degenerate_ladder(name):
    points, rows = LADDER[name]
    assert_exact(np.array(points, np.float64).reshape(-1, 2), rows)
    assert_exact(np.array(points * 9, np.int64).reshape(-1, 2), rows)


@pytest.mark.parametrize("case", hard_inputs(2))
def test_hard_inputs(case):
    assert_exact(np.array(case["points"], np.float64), case["vertices"])


@pytest.mark.parametrize("shape", strategies.SHAPES)
@settings(max_examples=25)
@given(data=st.data())
def test_every_shape(shape, data):
    assert_exact(data.draw(strategies.points(shape=shape, min_size=1)))


@pytest.mark.parametrize("twist", strategies.TWISTS)
def test_every_twist_and_that_it_reaches_every_stage(twist, calls):
    @settings(max_examples=25)
    @given(strategies.points(twist=twist, min_size=30))
    def run(points):
        assert_exact(points)

    run()
    for stage in ("dropped", "dropped by a grid", "threaded", "chain_by_strips", "bulk_of"):
        assert calls[stage] > 0, stage


@pytest.mark.parametrize(
    ("dtype", "layout"),
    [
        ("int64", "plain"),
        ("uint64", "plain"),
        ("float32", "byte_swapped"),
        ("int8", "plain"),
        ("float16", "plain"),
        ("float64", "strided"),
        ("float64", "backwards"),
        ("float64", "fortran"),
    ],
)
@settings(max_examples=40)
@given(data=st.data())
def test_dtypes_and_layouts(dtype, layout, data):
    assert_exact(data.draw(strategies.points(dtype=dtype, layout=layout)))


HUGE = np.finfo(np.float64).max
PALETTES = {
    "subnormals": ("float64", st.integers(-40, 40).map(lambda k: k * 5e-324)),
    "near the largest": (
        "float64",
        st.integers(-6, 6).map(lambda k: np.sign(k) * HUGE - k * 2.0**971),
    ),
    "mixed exponents": ("float64", st.builds(np.ldexp, st.floats(-1, 1), st.integers(-1074, 1023))),
    "signed zeros": ("float64", st.sampled_from([0.0, -0.0, 1.0, -1.0, 5e-324])),
    "int64 extremes": ("int64", st.integers(-4, 4).map(lambda k: (k % 2**64) - 2**63)),
    "uint64 extremes": (
        "uint64",
        st.builds(lambda a, k: (a * 2**63 + k) % 2**64, st.booleans(), st.integers(-3, 3)),
    ),
}


@pytest.mark.parametrize("palette", PALETTES)
@settings(max_examples=20)
@given(data=st.data())
def test_the_ends_of_each_range(palette, data):
    dtype, numbers = PALETTES[palette]
    pairs = st.lists(st.tuples(numbers, numbers), min_size=17, max_size=40)
    assert_exact(np.array(data.draw(pairs), dtype))


@pytest.mark.parametrize("value", [np.nan, -np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("name", ["disk", "circle", "shuffled clusters", "lattice"])
def test_a_bad_value_is_found_wherever_it_hides(name, value):
    for row in range(0, 150, 7):
        points = awkward(name, 150)
        points[row, row % 2] = points[-1, 0] = value
        for sizes in TUNINGS.values():
            for length in (149, 150):
                with PlanarTuning.tuned(**sizes), pytest.raises(InputError, match=f"^row {row}: "):
                    engine.hull_rows(points[:length], 2)


def awkward(name, n):
    rng, disk = np.random.default_rng(0), generate("disk", n)
    match name:
        case "track":
            return disk.cumsum(axis=0) + 6e6
        case "thin strip":
            return disk @ [[1, 1], [0, 1e-7]]
        case "far outliers":
            return np.where(rng.random((n, 1)) < 0.002, 0, disk + 1e7)
        case "far clusters":
            return disk + np.repeat([(0, 0), (1e7, 0), (0, 1e7), (1e7, 1e7)], n // 4, axis=0)
        case "shuffled clusters":
            return disk + 1e5 * generate("circle", 11)[rng.integers(11, size=n)]
        case "lattice":
            return np.rint(3 * disk)
        case "lattice on a line":
            return np.rint(30 * disk[:, :1]) * [2, 3]
    return generate(name, n)


@pytest.mark.parametrize(
    "name",
    [
        "disk",
        "kuzmin",
        "track",
        "thin strip",
        "far outliers",
        "far clusters",
        "shuffled clusters",
        "lattice",
        "lattice on a line",
        "quickhull_killer",
        "merge_hull_killer",
    ],
)
def test_few_points_reach_the_finish(name, calls):
    points = awkward(name, 600_000)
    rows = engine.hull_rows(points, 2)
    assert calls["finished"] < len(points) / 5
    assert np.array_equal(rows, engine.chain_by_strips(points, 1))


def test_points_that_are_mostly_hull_skip_the_sieve(calls):
    points = generate("circle", 40_000)
    assert engine.hull_rows(points, 2).tolist() == oracle(points)
    assert calls["sift"] == 0


def test_extra_memory_is_a_small_share_of_the_input():
    points = generate("disk", 10**7)
    engine.hull_rows(points, 1)
    peak = peak_bytes(lambda: engine.hull_rows(points, 1))
    assert points.nbytes / 1000 < peak < points.nbytes / 20
