"""Running one named check. The package is imported only then, so that it may be a mutated copy."""

import io
from contextlib import redirect_stdout
from importlib import import_module

import pytest

from tests.mutants.catalogue import ROOT


def is_test(check):
    return check.startswith("tests/")


def claim_named(check):
    section, _, start = check.partition(": ")
    claims = import_module(f"exacthull.proofs.{section}").CLAIMS
    found = [claim for claim in claims if claim.statement.startswith(start)]
    if len(found) != 1:
        raise LookupError(f"{len(found)} claims match {check!r}")
    return found[0]


def complaint(check):
    """Why the check fails, or None if it passes. A claim that crashes has caught nothing."""
    if is_test(check):
        return _complaint_of_test(check)
    try:
        claim_named(check).check()
    except import_module("exacthull.proofs.claims").Refuted as reason:
        return str(reason)
    return None


def _complaint_of_test(check):
    with redirect_stdout(io.StringIO()) as output:
        status = pytest.main([str(ROOT / check), "-qx", "--tb=no", "-p", "no:cacheprovider"])
    if status not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        raise RuntimeError(output.getvalue())
    return output.getvalue().splitlines()[-3] if status else None
