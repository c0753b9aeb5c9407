"""The benchmark's own machinery. Nothing here depends on a time."""

import subprocess
import sys

import numpy as np
import pytest

from exacthull import generate
from tests.benchmarks import workloads
from tests.benchmarks.methods import Method, measure, ours, right_answer
from tests.benchmarks.page import markdown, page_of, with_table
from tests.benchmarks.sections import SECTIONS
from tests.cases import ROOT


def test_the_benchmark_needs_none_of_the_test_tools():
    code = (
        "import sys, tests.benchmarks.sections; print({'pytest', 'hypothesis'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "set()\n"


def test_a_wrong_kernel_stops_the_run_and_a_wrong_peer_is_marked():
    sets, short = [generate("disk", 50)], lambda points: ours().run(points)[1:]
    times, inexact = measure({"auto": ours(), "peer": Method(short, len)}, sets)
    assert (list(times), inexact) == (["auto", "peer"], {"peer"})
    with pytest.raises(AssertionError, match="kernel is wrong"):
        measure({"kernel": Method(short)}, sets)


def test_auto_is_right_on_the_awkward_inputs():
    for name, points in workloads.awkward(150_000):
        assert np.array_equal(ours().run(points), right_answer(points)), name


@pytest.mark.parametrize("name", SECTIONS)
def test_each_table_replaces_its_own_place_on_the_page(name):
    page, table = page_of(name).read_text("utf-8"), markdown([("a", "b"), ("1", "2")])
    rewritten = with_table(page, name, table)
    assert f"<!-- {name} -->\n\n{table}\n" in rewritten + "\n"
    assert rewritten.count("| --- |") == page.count("| --- |")
