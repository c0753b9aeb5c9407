"""The kept list still fits the source. `nox -s mutants` shows that each mutant is caught."""

from importlib import import_module

from exacthull.proofs.command import SECTIONS
from tests.mutants import __main__ as command
from tests.mutants.catalogue import ROOT, Mutant, mutants
from tests.mutants.checks import claim_named, is_test

CHECKS = {mutant.check for mutant in mutants()}


def test_every_mutant_applies():
    for mutant in mutants():
        assert mutant.source() != (ROOT / mutant.path).read_text(encoding="utf-8"), mutant


def test_every_named_test_exists():
    for check in filter(is_test, CHECKS):
        file, _, name = check.partition("::")
        assert f"def {name}" in (ROOT / file).read_text(encoding="utf-8"), check


def test_every_claim_has_a_mutant():
    named = {claim_named(check).statement for check in CHECKS if not is_test(check)}
    sections = (import_module(f"exacthull.proofs.{name}") for name in SECTIONS)
    assert named == {claim.statement for section in sections for claim in section.CLAIMS}


def test_only_a_refuted_claim_counts_as_a_catch(monkeypatch, capsys):
    check, path, old = "bounds: SUM_BITS and WINDOW", "fast/exact_sum.py", "WINDOW = 58"
    edits = [(old, "WINDOW = 60"), (old, "WINDOW = 57"), (old, "WINDOW = None"), ("gone", "")]
    monkeypatch.setattr(command, "mutants", lambda: [Mutant(check, path, *e) for e in edits])
    assert command.main([]) == 1
    _, *verdicts, total = capsys.readouterr().out.splitlines()
    assert [line.split()[0] for line in verdicts] == ["caught", "SURVIVED", "NO", "NO"]
    assert total.startswith("1 of 4")
