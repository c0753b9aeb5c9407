"""However a file is cut into chunks, the answer is that of one call."""

import json

import numpy as np
import pytest

import exacthull
from tests.api.cli.running import output, rows, run
from tests.benchmarks.timing import peak_bytes


@pytest.fixture(autouse=True)
def _small_chunks(monkeypatch):
    monkeypatch.setattr("exacthull._files.text.lines.BLOCK_CHARACTERS", 64)
    monkeypatch.setattr("exacthull._command.hull.CHUNK_ROWS", 20)


def lattice(width):
    """Many copies and ties, and late in the file an integer that no float holds."""
    points = np.random.default_rng(width).integers(0, 5, (300, width))
    points[250, 0] = 2**53 + 1
    return points


def as_csv(points):
    return "".join(",".join(map(str, point)) + "\n" for point in points.tolist())


@pytest.mark.parametrize(
    ("width", "flags", "options"),
    [
        (2, [], {}),
        (3, [], {}),
        (2, ["--exact"], {}),
        (2, ["--keep-collinear"], {"keep_collinear": True}),
        (2, ["--algorithm", "jarvis"], {"algorithm": "jarvis"}),
        (3, ["--algorithm", "lp_facets"], {"algorithm": "lp_facets"}),
    ],
)
def test_chunks_change_nothing(width, flags, options):
    points = lattice(width)
    expected = exacthull.convex_hull(points, **options).vertices.tolist()
    assert rows("-", *flags, stdin=as_csv(points)) == expected

    labels = np.random.default_rng(0).integers(0, 3, len(points))
    text = as_csv(np.column_stack([labels, points]))
    hulls = json.loads(output("hull", "-", "--group", 1, "--format", "json", *flags, stdin=text))
    assert len(hulls) == 3
    for hull in hulls:
        members = np.flatnonzero(labels == int(hull["group"]))
        alone = exacthull.convex_hull(points[members], **options)
        assert hull["vertices"] == members[alone.vertices].tolist()
        assert hull["coordinates"] == alone.coordinates.tolist()


def test_skipped_rows_are_counted_and_keep_their_numbers():
    text = "x,y,z\n?,0,0\n0,0,0\n\n1,0,0\n,,1\n1,1\n0,1,0\n0,0,1\nNA,1,1\n"
    status, out, err = run("hull", "-", "--skip-invalid", "--format", "json", stdin=text)
    hull = json.loads(out)
    assert (status, hull["vertices"], hull["volume"]) == (0, [1, 2, 5, 6], 1 / 6)
    assert hull["facets"] == [[1, 2, 6], [1, 5, 2], [1, 6, 5], [2, 5, 6]]
    assert "skipped 4 invalid rows, the first at line 2, column x" in err


@pytest.mark.parametrize("flags", [[], ["--group", "3"]], ids=["one hull", "groups"])
def test_memory_does_not_grow_with_the_file(flags, tmp_path, monkeypatch):
    monkeypatch.setattr("exacthull._files.text.lines.BLOCK_CHARACTERS", 4096)
    monkeypatch.setattr("exacthull._command.hull.CHUNK_ROWS", 2000)
    monkeypatch.setenv("EXACTHULL_COMPILE", "always")
    block = as_csv(np.random.default_rng(0).integers(0, (999, 999, 3), (10_000, 3)))

    def peak(copies):
        (path := tmp_path / "points.csv").write_text(block * copies)
        return peak_bytes(lambda: output("hull", path, "--columns", "1,2", *flags))

    output("hull", "-", "--columns", "1,2", *flags, stdin=block)  # Loads the compiled code.
    assert peak(10) < 1.5 * peak(1)
