"""The manual holds together. Its examples are run by test_doctests.py."""

import re

import pytest

import exacthull
from tests.cases import ROOT

README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/([\w-]+\.md)", README.read_text("utf-8")))
    assert listed == {page.name for page in PAGES[1:]}


def test_ci_runs_the_command_of_the_readme():
    command = (ROOT / ".ci/run").read_text().splitlines()[-1]
    assert f"```sh\n{command}\n```" in README.read_text("utf-8")


def test_every_public_name_is_listed():
    text = (ROOT / "docs/interface.md").read_text("utf-8")
    assert [name for name in exacthull.__all__ if f"`{name}`" not in text] == []
