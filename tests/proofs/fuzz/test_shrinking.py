import numpy as np
import pytest

from exacthull.proofs.fuzz.report import program_for
from exacthull.proofs.fuzz.shrinking import shrunk
from exacthull.proofs.fuzz.trial import Trial
from exacthull.proofs.strategies import DTYPES
from exacthull.proofs.strategies.numbers import limits


@pytest.mark.parametrize("dtype", DTYPES)
def test_rows_and_numbers_become_few_and_short(dtype):
    points = (np.random.default_rng(0).random((500, 3)) * limits(np.dtype(dtype))[1]).astype(dtype)
    small = shrunk(Trial("any", points, {}), lambda trial: len(set(trial.points[:, 1])) >= 3)
    assert small.points.dtype == dtype
    assert len(small.points) == 3
    assert np.abs(small.points).max() <= 2


def test_labels_stay_with_their_rows_and_idle_settings_go():
    points = np.arange(200.0).reshape(100, 2)
    settings = {"labels": list(range(100)), "threads": 7, "tuning": {"a": 1, "b": 2}}

    def fails(trial):
        return 37 in trial.settings.get("labels", []) and "b" in trial.settings.get("tuning", {})

    small = shrunk(Trial("any", points, settings), fails)
    assert small.settings == {"labels": [37], "tuning": {"b": 2}}
    assert small.points.tolist() == [[0, 0]]


@pytest.mark.parametrize(
    "points",
    [
        np.empty((0, 3)),
        np.array([(-0.0, 5e-324), (0.1, -np.inf), (np.nan, 1.7976931348623157e308)]),
        np.array([(0.1, 1e-45)], np.float32),
        np.array([(2**64 - 1, 0, 1)], np.uint64),
    ],
)
def test_the_printed_program_repeats_the_very_trial(points, monkeypatch):
    calls, settings = [], {"tuning": {"planar.task_rows": 2}, "layout": "fortran"}
    monkeypatch.setattr("exacthull.proofs.fuzz.check", lambda *a, **k: calls.append((*a, k)))
    exec(program_for(Trial("auto", points, settings)), {})
    ((subject, again, keywords),) = calls
    assert (subject, keywords) == ("auto", settings)
    assert (again.shape, again.dtype) == (points.shape, points.dtype)
    assert again.tobytes() == points.tobytes()
