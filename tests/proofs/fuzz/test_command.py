"""`python -m exacthull.proofs fuzz`, with its worker process."""

import numpy as np
import pytest

from exacthull.proofs.__main__ import main
from exacthull.proofs.fuzz import Fault
from exacthull.proofs.fuzz.trial import Trial
from exacthull.proofs.fuzz.worker import Worker
from tests.proofs.fuzz.searching import KERNELS

READS_TOO_FAR = """
import numba
from tests.proofs.fuzz.kernels import right

@numba.njit
def peek(values):
    return values[len(values)]

def hull(points):
    peek(points.repeat(2)[: points.size]) if len(points) else None
    return right(points)
"""


@pytest.fixture
def fuzz(capfd):
    def run(*arguments):
        status = main(["fuzz", "--seed", "0", *arguments])
        return status, *capfd.readouterr()

    return run


def test_a_clean_run_counts_its_trials(fuzz):
    status, out, _ = fuzz("--inputs", "50", "--only", "reference", "--max-size", "8")
    assert status == 0
    assert out.splitlines()[1].split() == ["reference", "40", "10"]
    assert out.endswith("No fault found.\n")


def test_a_right_target_passes_in_its_time_and_keeps_out_of_the_report(fuzz):
    arguments = "--dimension", "2", "3", "--dtype", "int8", "float32", "--layout", "read_only"
    status, out, err = fuzz("--target", f"{KERNELS}:chatty", "--seconds", "0.5", *arguments)
    assert status == 0
    assert "progress" not in out
    assert "progress" in err


@pytest.mark.parametrize("name", ["float_chain", "raises"])
def test_the_report_of_a_fault_can_be_pasted(name, fuzz):
    status, out, _ = fuzz("--target", f"{KERNELS}:{name}", "--inputs", "3000")
    assert status == 1
    with pytest.raises(Fault) as caught:
        exec(out[out.index("import numpy") :], {})
    assert f"2D: {caught.value.kind}\n" in out


def test_bounds_checking_is_real(fuzz, tmp_path):
    (tmp_path / "mine.py").write_text(READS_TOO_FAR)
    arguments = "--target", f"{tmp_path / 'mine.py'}:hull", "--inputs", "20"
    assert fuzz(*arguments)[0] == 0
    status, out, _ = fuzz(*arguments, "--boundscheck")
    assert status == 1
    assert "on 1 point in 2D: it raised IndexError" in out


@pytest.mark.parametrize(
    ("name", "timeout", "kind"), [("hangs", 1, "it does not return"), ("dies", 60, "died")]
)
def test_the_worker_outlives_a_hang_and_a_crash(name, timeout, kind):
    with Worker(timeout) as worker:
        assert kind in worker.run(Trial(f"{KERNELS}:{name}", np.eye(4, 2), {})).kind
        assert worker.run(Trial(f"{KERNELS}:{name}", np.eye(3, 2), {})) is None


def test_a_slow_first_call_is_no_hang(fuzz):
    arguments = "--target", f"{KERNELS}:slow_to_start", "--timeout", "1", "--inputs", "5"
    assert fuzz(*arguments)[0] == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--target hull", "must be module:function"),
        ("--target absent:hull", "No module named 'absent'"),
        (f"--target {KERNELS}:returns_nothing", "return the hull's rows or coordinates"),
        (f"--target {KERNELS}:raises --allow errors", "not today"),
        ("--target a:b --only auto", "not allowed with"),
        ("--only quikhull", "did you mean 'quickhull'"),
        ("--only bridges --dimension 3", "unknown subject 'bridges'"),
        ("--allow flat", "is for a --target"),
        ("--seconds nan", "must be above 0"),
        ("--inputs 0", "must be at least 1"),
        ("--seed x", "invalid number"),
    ],
)
def test_bad_usage(arguments, message, fuzz):
    status, out, err = fuzz(*arguments.split())
    assert (status, out) == (2, "")
    assert message in err
    assert "Traceback" not in err
