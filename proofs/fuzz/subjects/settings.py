"""Drawing the settings that subjects share."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeVar, get_args, get_origin, get_type_hints

import numpy as np
from numpy.random import Generator

from exacthull.fast.arrays import Array
from exacthull.proofs.fuzz.knobs import drawn_tuning
from exacthull.proofs.fuzz.trial import Settings
from exacthull.reference.options import defaults_of

Choice = TypeVar("Choice")

THREADS = (1, 1, 2, 3, 7)
_ABOVE_LEAST = (0, 0, 1, 2, 3, 6, 30, 255)


def one_of(rng: Generator, choices: Sequence[Choice]) -> Choice:
    """Unlike `rng.choice`, this leaves Python's values as they are."""
    return choices[int(rng.integers(len(choices)))]


def engine_settings(rng: Generator, points: Array) -> Settings:
    """A number of threads, and thresholds."""
    return {"threads": one_of(rng, THREADS), "tuning": drawn_tuning(rng, *points.shape)}


def drawn_options(rng: Generator, body: Callable[..., Any]) -> Settings:
    """Values for most of a reference algorithm's options, as its annotations allow."""
    names = [name for name in defaults_of(body) if rng.random() < 0.8]
    hints = get_type_hints(body, include_extras=True) if names else {}
    return {name: one_of(rng, _values_of(hints[name])) for name in names}


def drawn_labels(rng: Generator, rows: int) -> list[int]:
    """A few groups, scattered or in runs, of like or of unlike sizes."""
    count = one_of(rng, (1, 2, 2, 3, 9))
    labels = rng.choice(count, rows, p=rng.dirichlet(np.ones(count)))
    drawn: list[int] = (np.sort(labels) if rng.random() < 0.5 else labels).tolist()
    return drawn


def _values_of(hint: Any) -> Sequence[Any]:
    if type(None) in get_args(hint):
        return [None, *_values_of(get_args(hint)[0])]
    if hint is bool or get_origin(hint) is Literal:
        return get_args(hint) or (False, True)
    least = max((limit.least for limit in get_args(hint)[1:]), default=0)
    return [least + more for more in _ABOVE_LEAST]
