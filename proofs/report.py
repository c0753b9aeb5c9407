"""Checking claims, and printing a row for each as soon as it is known."""

import textwrap
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from exacthull.proofs.claims import Claim, Finding, Refuted, Undecided
from exacthull.proofs.figures import Table

_COLUMNS = {"claim": 40, "source": 15, "how": 10, "result": 47}


class Outcome(NamedTuple):
    """Whether a claim was established, and what to say about it."""

    holds: bool
    result: str
    table: Table | None = None


def judge(claim: Claim) -> Outcome:
    """Run a claim's check. One that crashes has failed, and does not stop the others."""
    try:
        found = claim.check()
    except Refuted as reason:
        return Outcome(False, f"FAILED: {reason}")
    except Undecided as reason:
        return Outcome(False, f"UNDECIDED: {reason}")
    except Exception as error:
        return Outcome(False, f"FAILED: the check raised {error!r}")
    summary, table = Finding(found) if isinstance(found, str) else found
    return Outcome(True, f"ok: {summary}", table)


def report(title: str, claims: Iterable[Claim], coming: Iterable[Outcome]) -> list[Outcome]:
    """Print the claims with their outcomes as those come, and then the figures."""
    print(f"{title.upper()}\n")
    _print_row(list(_COLUMNS))
    _print_row(["-" * width for width in _COLUMNS.values()])
    outcomes = []
    for claim, outcome in zip(claims, coming, strict=True):
        outcomes.append(outcome)
        _print_row([claim.statement, claim.source, claim.method.value, outcome.result])
        print(flush=True)
    for outcome in outcomes:
        if outcome.table:
            print(*outcome.table.lines(), "", sep="\n")
    return outcomes


def _print_row(cells: Sequence[str]) -> None:
    widths = _COLUMNS.values()
    for line in zip_longest(*map(textwrap.wrap, cells, widths), fillvalue=""):
        print("  ".join(map(str.ljust, line, widths)).rstrip())
