"""The fuzzer catches the classic mistakes, in others' code and planted in ours."""

from functools import partial

import numpy as np
import pytest

import exacthull
from exacthull.fast import grid, predicates
from exacthull.fast.planar.auto import choice, engine, sieve
from exacthull.fast.screen import planes
from exacthull.fast.spatial import patches, quickhull
from exacthull.fast.spatial.auto import engine as spatial_engine
from exacthull.fast.spatial.auto import sieve as spatial_sieve
from exacthull.fast.spatial.mesh import LIST
from exacthull.proofs.fuzz.oracle import is_flat
from exacthull.proofs.fuzz.subjects import SUBJECTS
from exacthull.proofs.fuzz.subjects import predicates as subject
from tests.proofs.fuzz.searching import KERNELS, smallest_fault

INPUTS = 3000  # A search stops at its first fault, which comes far sooner.


@pytest.mark.parametrize("name", ["chain", "quickhull", "bucketing"])
def test_without_their_mistakes_the_kernels_pass(name):
    assert smallest_fault(f"{KERNELS}:{name}", 150, max_size=30) is None


@pytest.mark.parametrize(
    ("name", "most_rows"),
    [("float_chain", 5), ("quickhull_taking_any_tie", 7), ("bucketing_off_by_one", 12)],
)
def test_a_classic_mistake_is_caught_and_shrunk(name, most_rows):
    trial, fault = smallest_fault(f"{KERNELS}:{name}", INPUTS, allow=["flat"])
    assert "vertex" in fault.kind
    assert len(trial.points) <= most_rows


@pytest.mark.parametrize("dimension", [2, 3])
def test_scipy_is_wrong_on_a_small_solid_input(dimension):
    spatial = pytest.importorskip("scipy.spatial")
    trial, _ = smallest_fault(
        "scipy.spatial:ConvexHull", INPUTS, dimension=dimension, allow=["flat", "errors"]
    )
    assert len(trial.points) <= 2 * dimension + 2
    assert not is_flat(trial.points)
    with pytest.raises(exacthull.WrongHull):
        exacthull.verify(trial.points, spatial.ConvexHull(trial.points).vertices)


@pytest.mark.parametrize(
    ("dimension", "module", "step"),
    [
        *((2, choice, step) for step in ("sift", "sift_by_grid", "without_copies")),
        (2, engine, "chain_by_strips"),
        *((3, spatial_engine, step) for step in ("sift", "sift_by_grid", "without_copies")),
    ],
)
def test_a_few_points_reach_the_steps_for_large_input(dimension, module, step, monkeypatch):
    real = getattr(module, step)

    def losing_a_row(*arguments):
        result = real(*arguments)
        return tuple(part[1:] for part in result) if isinstance(result, tuple) else result[1:]

    monkeypatch.setattr(module, step, losing_a_row)
    trial, _ = smallest_fault("auto", INPUTS, dimension=dimension)
    assert len(trial.points) <= 50
    assert trial.settings["tuning"]


def test_a_few_points_reach_the_patches(monkeypatch):
    def losing_the_seams(run, mesh, *others):
        grown = patches.grow_in_patches(run, mesh, *others)
        mesh.faces[:, LIST] = 0
        return grown

    monkeypatch.setattr(quickhull, "grow_in_patches", losing_the_seams)
    trial, _ = smallest_fault("auto", INPUTS, dimension=3)
    assert trial.settings["threads"] > 1


def test_a_few_points_reach_several_threads(monkeypatch):
    def losing_a_task(work, tasks, threads):
        return [work(task) for task in (tasks if threads == 1 else tasks[:1])]

    monkeypatch.setattr(engine, "run_tasks", losing_a_task)
    trial, _ = smallest_fault("auto", INPUTS)
    assert trial.settings["threads"] > 1


@pytest.mark.parametrize(("relative", "absolute"), [(2.0**-53, 2.0**-1022), (2.0**-51, 0.0)])
def test_a_filter_with_too_small_a_bound_is_caught(relative, absolute, monkeypatch):
    def orientation(a, b, c, exact=predicates.orientation):
        left, right = (b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0])
        is_sure = abs(left - right) > relative * (abs(left) + abs(right)) + absolute
        return np.sign(left - right) if is_sure else exact(a, b, c)

    planted = subject._planar_predicates()
    planted["predicates:orientation"] = (orientation, *planted["predicates:orientation"][1:])
    monkeypatch.setitem(
        SUBJECTS[2],
        "predicates",
        subject.PLANAR._replace(compare=partial(subject._compare, lambda: planted)),
    )
    trial, fault = smallest_fault("predicates", 5 * INPUTS)
    assert (fault.kind, len(trial.points)) == ("wrong predicates:orientation", 3)


@pytest.mark.parametrize("dtype", ["float64", "int64"])
def test_a_planar_sieve_a_hair_too_wide_is_caught(dtype, monkeypatch):
    def widened(*arguments, build=sieve.build_sieve):
        built, share = build(*arguments)
        built[-1][:] += np.array([-1e-12, 1e-12])
        return built, share

    monkeypatch.setattr(sieve, "build_sieve", widened)
    assert "not inside" in smallest_fault("sieve", INPUTS, dtype=dtype).fault.kind


def test_a_spatial_sieve_without_its_margin_is_caught(monkeypatch):
    monkeypatch.setattr(spatial_sieve, "MARGIN", 0.0)
    assert "not inside" in smallest_fault("sieve", INPUTS, dimension=3).fault.kind


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_grid_without_its_margin_is_caught(dimension, monkeypatch):
    monkeypatch.setattr(grid, "MARGIN", 0)
    assert "not inside" in smallest_fault("grid", INPUTS, dimension=dimension).fault.kind


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("subject", ["screen", "screened_auto", "screened_locate"])
def test_a_screen_without_its_margin_is_caught(subject, dimension, monkeypatch):
    monkeypatch.setattr(planes, "UNIT_ROUNDOFF", 0.0)
    assert smallest_fault(subject, INPUTS, dimension=dimension) is not None
