"""A run: give each input to each subject until one is wrong, and then shrink that trial."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.random import Generator

from exacthull.fast.arrays import Array
from exacthull.proofs.fuzz.checking import check
from exacthull.proofs.fuzz.inputs import Input
from exacthull.proofs.fuzz.shrinking import shrunk
from exacthull.proofs.fuzz.trial import Fault, Prepared, Trial

# By dimension and name, how to prepare each subject's trial.
Plan: TypeAlias = Mapping[int, Mapping[str, Callable[[Generator, Array], Prepared]]]

SECONDS_TO_SHRINK = 30


class Finding(NamedTuple):
    """A failing trial, and its fault."""

    trial: Trial
    fault: Fault


def run_here(trial: Trial) -> Fault | None:
    """What is wrong, if anything."""
    try:
        check(trial.subject, trial.points, **trial.keywords())
    except Fault as fault:
        return fault
    return None


@dataclass
class Search:
    """`run` carries out the trials. The counts stay true if a search is interrupted."""

    plan: Plan
    seed: int = 0
    run: Callable[[Trial], Fault | None] = run_here
    clock: Callable[[], float] = time.monotonic
    inputs: int = 0
    trials: Counter[tuple[int, str]] = field(default_factory=Counter)

    def first_fault(self, inputs: Iterable[Input], seconds: float = math.inf) -> Finding | None:
        """None if the inputs or the time run out first."""
        deadline = self.clock() + seconds
        for points, layout in inputs:
            self.inputs += 1
            for trial in self._trials(points, layout):
                self.trials[points.shape[1], trial.subject] += 1
                if (fault := self.run(trial)) is not None:
                    return Finding(trial, fault)
            if self.clock() >= deadline:
                break
        return None

    def smallest(self, finding: Finding, seconds: float = SECONDS_TO_SHRINK) -> Finding:
        """A simpler trial with the same kind of fault."""
        deadline, latest = self.clock() + seconds, [finding]

        def fails(trial: Trial) -> bool:
            fault = self.run(trial) if self.clock() < deadline else None
            if fault is None or fault.kind != finding.fault.kind:
                return False
            latest[0] = Finding(trial, fault)
            return True

        shrunk(finding.trial, fails)
        return latest[0]

    def _trials(self, points: Array, layout: str) -> Iterator[Trial]:
        for name, prepare in self.plan[points.shape[1]].items():
            # A subject's trials do not depend on which others run.
            rng = np.random.default_rng([self.seed, self.inputs, *name.encode()])
            if (prepared := prepare(rng, points)) is not None:
                yield Trial(name, prepared[0], prepared[1] | {"layout": layout})
