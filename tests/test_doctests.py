"""The examples in the docstrings and in the manual run, and print what they show."""

import ast
import doctest
import importlib
import inspect
import re

import pytest

from tests.cases import ROOT

PACKAGES = {
    "api": "exacthull",
    "fast": "exacthull.fast",
    "proofs": "exacthull.proofs",
    "reference": "exacthull.reference",
}
MODULES = sorted(
    ".".join([package, *path.relative_to(ROOT / folder).with_suffix("").parts])
    for folder, package in PACKAGES.items()
    for path in (ROOT / folder).rglob("*.py")
    if ">>>" in path.read_text(encoding="utf-8")
)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    if ">>>" in page.read_text(encoding="utf-8")
]


def assert_examples_pass(text, names, label):
    examples = doctest.DocTestParser().get_doctest(text, names, label, label, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert result.attempted > 0
    assert result.failed == 0


@pytest.mark.parametrize("name", MODULES)
def test_docstrings(name):
    module = importlib.import_module(name.removesuffix(".__init__"))
    # From the source: doctest's own finder passes over classes that set their __module__.
    with open(module.__file__, encoding="utf-8") as source:
        nodes = ast.walk(ast.parse(source.read()))
    documented = (ast.Module, ast.ClassDef, ast.FunctionDef)
    docstrings = [ast.get_docstring(node) or "" for node in nodes if isinstance(node, documented)]
    # Not `vars`, which lacks the names that are imported on first use.
    assert_examples_pass("\n\n".join(docstrings), dict(inspect.getmembers(module)), name)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = re.sub(r"^```.*$", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE)
    assert_examples_pass(text, {}, page.name)
