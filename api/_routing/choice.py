"""The one place where a route is chosen. All three give the same answer.

The reference and the screen cost a little at every call. Compiled code costs next to nothing once
it is there, but a large price before that: a fraction of a second to load, or many to compile.
So a process rents, as a skier does, until the rent for the jobs so far and for the one at hand
reaches the price. It never spends much over twice what hindsight would have.
"""

import os
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Literal, TypeAlias

from exacthull._routing import prices
from exacthull._routing.kits import Kit
from exacthull.fast import kernels, notice, store
from exacthull.fast.tuning import ScreenTuning

Route: TypeAlias = Literal["reference", "screen", "compiled"]

_MODES = ("auto", "always", "never")


class Ledger:
    """What a process has spent, and what it has bought."""

    def __init__(self, forced: Route | None = None) -> None:
        self.forced = forced
        self.ready: set[Kit] = set()
        self.rehearsed: set[Kit] = set()
        self.rents: dict[Kit, float] = defaultdict(float)
        self.on_disk: dict[Kit, bool] = {}
        self.is_broken = False


_ledger = Ledger()


def compiles(kit: Kit, rent: float) -> bool:
    """Whether to use a kit for a step that would otherwise take so many seconds."""
    ledger = _ledger
    if kit in ledger.ready:
        return True
    if ledger.forced:
        ledger.ready.update([kit] if ledger.forced == "compiled" else [])
        return ledger.forced == "compiled"
    if ledger.is_broken or (setting := mode()) == "never":
        return False
    ledger.rents[kit] += rent
    if setting == "auto" and not _is_due(kit):
        return False
    try:
        acquire(kit)
    except Exception as error:  # Whatever a missing or changed numba may raise.
        ledger.is_broken = True
        cause = f"{type(error).__name__}: {error}".splitlines()[0]
        message = f"exacthull cannot use numba, and goes on without it, more slowly ({cause})"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return not ledger.is_broken


def is_ready(kit: Kit) -> bool:
    """Whether a kit has been bought, so that nothing is left to decide."""
    return kit in _ledger.ready


def screens(rows: int) -> bool:
    """Whether a job that is not compiled should begin with the screen."""
    if _ledger.forced == "screen":
        return rows > 0
    return _ledger.forced != "reference" and rows >= ScreenTuning.fewest_rows


def mode() -> str:
    """The user's EXACTHULL_COMPILE."""
    setting = os.environ.get("EXACTHULL_COMPILE") or "auto"
    if setting not in _MODES:
        raise ValueError(f"EXACTHULL_COMPILE must be auto, always or never; got {setting!r}")
    return setting


def acquire(kit: Kit, load_now: bool = False) -> None:
    """Compile what is not on disk. The rest is loaded on first use, unless `load_now`."""
    missing = _missing(kit)
    seconds = sum(part.seconds for part in missing)
    probe = kernels.probe  # If numba is not there, this fails before anything is announced.
    if seconds:
        notice.announce(f"about {seconds:.0f} s")
    with notice.expecting() if seconds else nullcontext():
        probe()
        for part in kit.parts:
            if part in missing or (load_now and part not in _ledger.rehearsed):
                part.rehearse()
                _ledger.rehearsed.add(part)
            if part in missing:
                store.write(store.receipt(part.name), b"")
            _ledger.ready.add(part)


@contextmanager
def fresh_ledger(forced: Route | None = None) -> Iterator[None]:
    """For tests and the fuzzer: choose as a new process does, or else keep to one route."""
    global _ledger
    before, _ledger = _ledger, Ledger(forced)
    try:
        yield
    finally:
        _ledger = before


def _is_due(kit: Kit) -> bool:
    """All kits share the price of loading numba. Until that is due, the disk is not looked at."""
    if not _ledger.ready and sum(list(_ledger.rents.values())) < prices.LOADING:
        return False
    return _ledger.rents[kit] >= sum(part.seconds for part in _missing(kit))


def _missing(kit: Kit) -> list[Kit]:
    """The parts that would have to be compiled."""
    for part in kit.parts:
        if part not in _ledger.on_disk:
            _ledger.on_disk[part] = store.read(store.receipt(part.name)) is not None
    return [part for part in kit.parts if not (_ledger.on_disk[part] or part in _ledger.ready)]
