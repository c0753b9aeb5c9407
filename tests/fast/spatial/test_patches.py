"""Quickhull in patches gives the one answer, and the patches keep out of one another's way."""

from functools import cache

import numpy as np
import pytest

from exacthull import fast
from exacthull.fast.spatial import patches, quickhull
from exacthull.fast.spatial.mesh import TWINS
from exacthull.fast.spatial.progress import FIRST, LIMIT, VERTICES
from exacthull.fast.tuning import SpatialTuning
from tests.fast.spatial.shapes import shape

EAGER = {"patch_rows": 1, "sieve_rows": 10**6, "small_rows": 10**6}
SHAPES = ["sphere", "ball three times", "paraboloid", "turned cube surface", "cylinder", "helix"]


@cache
def on_one_thread(name, size):
    return fast.SPATIAL["quickhull"].polytope(shape(name, size))


def assert_exact(name, size, threads, **sizes):
    with SpatialTuning.tuned(**EAGER | sizes):
        hull = fast.SPATIAL["auto"].polytope(shape(name, size), threads=threads)
    assert hull == on_one_thread(name, size)


@pytest.mark.parametrize("threads", [2, 3, 7, 40])
@pytest.mark.parametrize("faces", [3, 30, 200])
@pytest.mark.parametrize("name", SHAPES)
def test_any_number_of_patches(name, faces, threads):
    assert_exact(name, 4000, threads, patch_faces=faces)


@pytest.mark.parametrize("sizes", [{"task_work": 50}, {"spare_blocks": 0}, {"cached_faces": 0}])
def test_pauses_shortages_and_depth_first(sizes):
    for size in range(40, 1000, 60):
        assert_exact("sphere", size, 3, patch_faces=size // 30 + 3, **sizes)


def test_a_patch_that_runs_over_its_budget_ends_in_random_order(monkeypatch):
    outcomes = []

    def watched(*arguments):
        outcomes.append(patches.grow_in_patches(*arguments))
        return outcomes[-1]

    monkeypatch.setattr(quickhull, "grow_in_patches", watched)
    assert_exact("sphere", 4000, 2, patch_faces=30, patience=3)
    assert outcomes == [None]


@pytest.mark.parametrize("name", ["sphere", "paraboloid"])
def test_a_patch_writes_only_what_is_its_own_and_they_do_most_of_the_work(name, monkeypatch):
    """So the order of their steps cannot matter. Here they run one by one, to be watched."""
    inserted = []

    def one_by_one(work, tasks, threads):
        seams = tasks[0].args[3].counts[FIRST]
        statuses, twins_written = [], np.zeros((seams, 3), int)
        for task in tasks:
            (_, faces), _, _, (counts, *_), _ = task.args
            before, vertices = faces.copy(), counts[VERTICES]
            statuses.append(work(task))
            inserted.append(counts[VERTICES] - vertices)
            changed = faces != before
            twins_written += changed[:seams, TWINS : TWINS + 3]
            changed[counts[FIRST] : counts[LIMIT]] = changed[:seams, TWINS : TWINS + 3] = False
            assert not changed.any()
        assert twins_written.max() == 1
        return statuses

    monkeypatch.setattr(patches, "run_tasks", one_by_one)
    assert_exact(name, 10_000, 3, patch_faces=300)
    assert len(inserted) == 3
    assert sum(inserted) > 5000
