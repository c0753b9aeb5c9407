"""What only a real process shows."""

import os
import signal
import subprocess
import sys
from subprocess import PIPE

import pytest

from tests.api.cli.running import COMMAND, SAMPLE, output

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and devices")


@pytest.mark.parametrize("options", ["", "--columns x,y --group z --keep-collinear"])
def test_a_small_file_loads_no_heavy_library(options, tmp_path):
    output("generate", "ball", 4000, "-o", tmp_path / "ball.csv")
    script = (
        "import sys; from exacthull._command import main; assert main(sys.argv[1:]) == 0; "
        "assert not {'numba', 'pandas', 'pyarrow', 'shapely', 'matplotlib'} & set(sys.modules)"
    )
    command = [sys.executable, "-c", script, "hull", "ball.csv", *options.split()]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr


@posix_only
def test_a_closed_pipe_is_no_error_to_report():
    command = [*COMMAND, "generate", "disk", "100000"]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE) as process:
        assert process.stdout.readline() == b"x,y\n"
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


@posix_only
def test_ctrl_c_leaves_one_line_and_no_file(tmp_path):
    with subprocess.Popen(
        [*COMMAND, "hull", "-", "-o", tmp_path / "hull.csv"],
        stdin=PIPE,
        stderr=PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(b"1,2\n" * 100_000)  # More than a pipe holds: it is being read.
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert process.communicate()[1].endswith(b"exacthull: interrupted\n")
    assert process.returncode == 130
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_one_message():
    command = [*COMMAND, "hull", SAMPLE, "--columns", "longitude,latitude"]
    with open("/dev/full", "wb") as full:
        done = subprocess.run(command, stdout=full, stderr=PIPE)
    assert (done.returncode, done.stderr) == (2, b"exacthull: error: No space left on device\n")


@posix_only
def test_names_survive_an_ascii_locale():
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(
        [*COMMAND, "hull", "-", "--columns", "Länge,Höhe".encode()],
        input="Höhe,Länge\n1,2\n".encode(),
        env=os.environ | locale,
        capture_output=True,
    )
    assert done.stdout.decode() == "Länge,Höhe\n2,1\n"
