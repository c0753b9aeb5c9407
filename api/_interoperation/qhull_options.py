"""Qhull's options: those that change what scipy reports, those that need not, and the rest."""

import re
from functools import lru_cache
from typing import NamedTuple

_NUMBER = r"(?:[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
# Options that begin with Q, F, G, P or T may share that letter, as Qtc does for Qt Qc.
_ITEMS = {
    # Scaling, rotating, joggling, the order of the work, and the merging of facets.
    "Q": rf"bb|bB|[bB]\d+(?::{_NUMBER})?|J{_NUMBER}?|[GV]-?\d+|[RT]-?\d*|\d+|[acfgimrstuvwxz]",
    "F": r"[A-DF-IM-QSVacdimnopstvx]",  # Printing.
    "G": r"D\d+|[achinoprtv]",  # Printing, for Geomview.
    "P": rf"[dD]\d+(?::{_NUMBER})?|[AM]\d+|F{_NUMBER}|[Ggop]",  # What to print.
    "T": rf"[FMPR]-?\d+|W{_NUMBER}|-?\d+|[acfsvz]",  # Tracing.
}
# Tolerances for rounding, and formats.
_ALONE = re.compile(rf"[ACERUVW]{_NUMBER}|[Gfimnops]")


class Options(NamedTuple):
    """What an exact hull has to honour."""

    takes_flat: bool = False  # QJ
    lists_coplanar: bool = False  # Qc
    lists_inside: bool = False  # Qi
    # A row, and whether the good facets are those that it sees (QGn) or the others (QG-n).
    viewer: tuple[int, bool] | None = None
    # A row, and whether the good facets are those that have it (QVn) or the others (QV-n).
    corner: tuple[int, bool] | None = None


@lru_cache(maxsize=64)
def parsed(text: str | bytes) -> Options:
    """Raises ValueError for an option that is unknown, or that asks for other than a whole hull."""
    items = [
        item
        for word in (text if isinstance(text, str) else text.decode()).split()
        for item in _items(word)
    ]
    zeros = [
        bound.groups()
        for item in items
        if (bound := re.fullmatch(r"Q([bB])(\d+):[-+]?[0.]+(?:[eE].*)?", item))
    ]
    for letter, axis in zeros:
        if letter == "b" and ("B", axis) in zeros:  # That drops the axis.
            raise _refusal(f"Qb{axis}:0B{axis}:0", "leave that column out of the points")
    return Options(
        any(item.startswith("QJ") for item in items),
        "Qc" in items,
        "Qi" in items,
        _signed_row("QG", items),
        _signed_row("QV", items),
    )


def _items(word: str) -> list[str]:
    if _ALONE.fullmatch(word):
        return [word]
    items = re.findall(_ITEMS[word[0]], word[1:]) if word[0] in _ITEMS else []
    if not items or "".join(items) != word[1:]:
        raise _refusal(word, "it is unknown, or asks for something other than a whole convex hull")
    return [word[0] + item for item in items]


def _signed_row(prefix: str, items: list[str]) -> tuple[int, bool] | None:
    given = [item.removeprefix(prefix) for item in items if item.startswith(prefix)]
    return (abs(int(given[-1])), not given[-1].startswith("-")) if given else None


def _refusal(option: str, reason: str) -> ValueError:
    return ValueError(f"the Qhull option {option!r} is not supported: {reason}")
