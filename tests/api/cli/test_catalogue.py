"""The commands that read no points: `generate`, `algorithms`, `warm-up` and the help."""

import io

import numpy as np
import pytest

import exacthull
from exacthull._generate import GENERATORS
from exacthull._routing.hulls import HIGHER_ALGORITHMS
from exacthull.fast import store
from tests.api.cli.running import output, refusal, run


@pytest.mark.parametrize("name", GENERATORS)
def test_generated_digits_read_back(name):
    expected = exacthull.generate(name, 50, seed=3)
    header, _, body = output("generate", name, 50, "--seed", 3).partition("\n")
    assert header == "x,y,z"[: 2 * expected.shape[1] - 1]
    assert np.array_equal(np.loadtxt(io.StringIO(body), expected.dtype, delimiter=","), expected)


def test_the_count_may_have_an_exponent():
    assert output("generate", "disk", "1e2") == output("generate", "disk", 100)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["disc", 5], "did you mean 'disk'?"),
        (["disk", -1], "a whole number from 0"),
        (["disk", 2.5], "a whole number from 0"),
        (["disk", "many"], "a whole number from 0"),
        (["disk", 5, "-o", "points.npy"], "cannot write .npy files, only csv"),
        (["disk", "1e17"], "out of memory"),
    ],
)
def test_bad_requests(arguments, message):
    assert message in refusal("generate", *arguments)


def test_algorithms_lists_the_registries():
    lines = [line.split() for line in output("algorithms").splitlines()]
    for width, registry in (2, exacthull.reference.PLANAR), (3, exacthull.reference.SPATIAL):
        for name, entry in registry.items():
            assert f"{width}D {name} {entry.cost} {entry.source}".split() in lines
    assert [line[1] for line in lines if line[0] == "4D+"] == list(HIGHER_ALGORITHMS)


def test_help_and_version():
    names = "hull", "verify", "generate", "steps", "algorithms", "warm-up", "2 to 12"
    assert all(name in output("--help") for name in names)
    assert output("--version") == f"exacthull {exacthull.__version__}\n"
    assert "COMMAND" in refusal()


def test_warm_up(monkeypatch):
    outcome = run("warm-up", "--dimensions", "2")
    assert (outcome.status, outcome.out) == (0, "")
    assert str(store.folder()) in outcome.err
    assert "only floats and integers" in refusal("warm-up", "--dtypes", "bool")
    for setting, cause in ("never", "nothing is compiled"), ("no", "auto, always or never"):
        monkeypatch.setenv("EXACTHULL_COMPILE", setting)
        assert cause in refusal("warm-up")
