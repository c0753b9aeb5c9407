"""The pages on the algorithms say what the code does."""

import re

import pytest

from exacthull._generate import GENERATORS, planar
from exacthull.reference import PLANAR
from tests.cases import ROOT


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def table_rows(name):
    """The rows of the tables of algorithms.md that have `name` in their first cell."""
    rows = (line.split(" | ") for line in page("algorithms.md").splitlines() if line[:2] == "| ")
    return [cells for cells in rows if f"`{name}`" in cells[0]]


@pytest.mark.parametrize("name", PLANAR)
def test_each_algorithm_is_listed_with_its_cost_source_and_defaults(name):
    algorithm, (entry, *options) = PLANAR[name], table_rows(name)
    assert entry[1:3] == [algorithm.cost, algorithm.source]
    defaults = {f"`{option}={value!r}`" for option, value in algorithm.settings().items()}
    assert {cells[1].replace('"', "'") for cells in options} == defaults


def test_each_planar_data_set_is_listed():
    names = [name for name, make in GENERATORS.items() if make.__module__ == planar.__name__]
    assert {name: len(table_rows(name)) for name in names} == dict.fromkeys(names, 1)


@pytest.mark.parametrize("citing", ["corrections.md", "linear-programming.md"])
def test_a_page_cites_tests_that_exist(citing):
    sources = (path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    defined = {name for source in sources for name in re.findall(r"def (test_\w+)", source)}
    cited = set(re.findall(r"`(test_\w+)`", page(citing)))
    assert cited
    assert cited <= defined
