"""Memory, threads and the length of a kernel's call, all counted and none timed."""

import math
import threading
from functools import partial

import numpy as np
import pytest

from exacthull import fast, generate
from exacthull.fast.arrays import read_only, require_finite
from exacthull.fast.planar import dealing
from exacthull.fast.planar.bucket_sort import one_phase_bucket_sort, two_phase_bucket_sort
from exacthull.fast.planar.elimination.bucketing import bucketing
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.parallel import quickhull_parallel, shares
from exacthull.fast.planar.parallel.quarter_hull import pieces_of
from exacthull.fast.planar.parallel.sample_sort import sorted_strips
from exacthull.fast.planar.parallel.shares import SOLO, Crew
from exacthull.fast.planar.quickhull import depth_first
from exacthull.fast.planar.sides import sides_of
from exacthull.fast.threads import run_tasks
from exacthull.fast.tuning import PlanarTuning
from tests.benchmarks.timing import peak_bytes
from tests.fast.planar.twins.pairs import PARALLEL


def peak_words(hull, points):
    hull(points[:100])  # Compiling takes memory too.
    return peak_bytes(lambda: hull(points)) / 8


def sides(points, directions):
    points = read_only(points)
    return sides_of(points, extremes(points, directions, SOLO), SOLO)


def spy_on_descend(monkeypatch, module):
    """The visits allowed, and the size of the subproblem, in each call of Quickhull's kernel."""
    calls, descend = [], module.descend

    def spy(side, variant, visits, problem):
        calls.append((visits, problem[1] - problem[0]))
        return descend(side, variant, visits, problem)

    monkeypatch.setattr(module, "descend", spy)
    return calls


@pytest.mark.parametrize("size", [2**14, 2**18, 2**22])
def test_bucketing_needs_root_n_words(size):
    points = read_only(generate("square", size))  # Of which O(√n) survive.
    bound = 64 * math.sqrt(size)
    assert peak_words(partial(bucketing, threads=1), points) < bound
    # The whole call adds only the fixed buffers of the check for NaN: the input is not copied.
    assert peak_words(fast.PLANAR["bucketing"], points) < bound + peak_words(require_finite, points)


def test_two_phases_sort_in_place_with_root_n_words():
    size = 2**18
    records = np.column_stack([generate("square", size), np.arange(size)])
    expected = records[records[:, 0].argsort()]
    assert peak_words(one_phase_bucket_sort, records) > 3 * size
    assert peak_words(two_phase_bucket_sort, records) < 16 * math.sqrt(size)
    assert np.array_equal(records, expected)


def test_the_measure_of_memory_sees_what_kernels_allocate():
    points = generate("square", 2**16)
    # Two arrays of records come from numpy, and the third from the compiled sort.
    assert peak_words(fast.PLANAR["graham"], points) > 9 * len(points)


@pytest.mark.parametrize("threads", [2, 3, 7])
@pytest.mark.parametrize("name", PARALLEL)
def test_as_many_threads_as_asked_for_work_at_once(name, threads, monkeypatch):
    together = []

    def run_in_step(work, tasks, allowed):
        """The first tasks wait for one another, which only threads of their own can do."""
        barrier = threading.Barrier(min(allowed, len(tasks)), timeout=60)

        def meet_and_work(index):
            if index < barrier.parties:
                barrier.wait()
            return work(tasks[index])

        together.append(barrier.parties)
        return run_tasks(meet_and_work, range(len(tasks)), allowed)

    points = generate("circle", 2000)
    rows = fast.PLANAR[name](points, threads=1)
    for module in shares, dealing:
        monkeypatch.setattr(module, "run_tasks", run_in_step)
    assert fast.PLANAR[name](points, threads=threads) == rows
    # Three passes make the sides, and so the later ones are the algorithm's own.
    assert max(together[3:]) == threads


@pytest.mark.parametrize("name", PARALLEL)
def test_callers_on_several_threads_share_nothing(name):
    inputs = [generate("donut", 5000, seed=seed) for seed in range(8)]
    answers = run_tasks(lambda points: fast.PLANAR[name](points, threads=3), inputs, 4)
    assert answers == [fast.PLANAR["monotone_chain"](points) for points in inputs]


@pytest.mark.parametrize("parts", [2, 3, 7])
class TestSharesAreBalancedOnLopsidedInput:
    @pytest.fixture
    def points(self):
        """A convex curve with most of its points near one end."""
        x = np.random.default_rng(0).random(50_000) ** 6
        return np.column_stack([x, x * x])

    def test_strips(self, points, parts):
        side = sides(points, 2)[0]
        _, strips = sorted_strips(side, Crew(parts, 1))
        sizes = [stop - start for start, stop in strips]
        assert sizes == pytest.approx([len(side) / parts] * parts, rel=0.15)

    def test_quarters(self, points, parts):
        sizes = [len(piece) for few in pieces_of(sides(points, 4), parts) for piece in few]
        assert sum(sizes) == len(points) - 2
        assert max(sizes) <= math.ceil(sum(sizes) / parts)

    def test_quickhull_calls(self, points, parts, monkeypatch):
        calls = spy_on_descend(monkeypatch, quickhull_parallel)
        fast.PLANAR["quickhull_parallel"](points, threads=1, parts=parts)
        sizes = [size for visits, size in calls if visits > 1]  # The others only fork.
        assert max(sizes) <= sum(sizes) / parts


@pytest.mark.parametrize(
    ("name", "options", "least", "most"),
    [
        ("quickhull", {}, 830, 850),
        ("introhull", {"depth_limit": 20}, 20, 22),
        ("introhull", {}, 4, 7),
    ],
)
def test_levels_that_read_all_of_the_killer(name, options, least, most, monkeypatch):
    """Each level here is long enough to end the kernel's call, which is where Ctrl-C gets in."""
    points = generate("quickhull_killer", 4000)
    calls = spy_on_descend(monkeypatch, depth_first)
    with PlanarTuning.tuned(task_rows=100):
        fast.PLANAR[name](points, **options)
    assert least <= sum(size > 3000 for _, size in calls) <= most
