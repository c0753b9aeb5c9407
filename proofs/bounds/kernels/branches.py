"""Steering a kernel that runs on symbols: each comparison is noted, and answered from a script."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from exacthull.proofs.claims import require


class Comparison(NamedTuple):
    """The question whether one number is under another."""

    smaller: Any
    larger: Any


@dataclass
class Path:
    """What a run asked, and what it returned if it came to its end."""

    answers: Iterator[bool]
    comparisons: list[Comparison] = field(default_factory=list)
    equalities: list[tuple[Any, Any]] = field(default_factory=list)
    divisors: list[Any] = field(default_factory=list)  # The sums whose reciprocals it took.
    result: Any = None


class _OutOfAnswers(Exception):
    pass


_PATH: ContextVar[Path] = ContextVar("path")


def follow(function: Callable[..., Any], *arguments: Any, answers: Iterable[bool] = ()) -> Path:
    """Run a function until it returns, or makes a comparison for which no answer is left."""
    path = Path(iter(answers))
    token = _PATH.set(path)
    try:
        with suppress(_OutOfAnswers):
            path.result = function(*arguments)
    finally:
        _PATH.reset(token)
    return path


def first_comparison(function: Callable[..., Any], *arguments: Any) -> Comparison:
    """The first that a function makes."""
    comparisons = follow(function, *arguments).comparisons
    require(comparisons, f"{function.__name__} compares nothing")
    return comparisons[0]


def current() -> Path:
    """The path that is being followed."""
    return _PATH.get()


def is_under(smaller: Any, larger: Any) -> bool:
    """The script's next answer."""
    current().comparisons.append(Comparison(smaller, larger))
    if (answer := next(current().answers, None)) is None:
        raise _OutOfAnswers
    return answer


def is_equal(left: Any, right: Any) -> bool:
    """Never: symbols stand for numbers in general position."""
    current().equalities.append((left, right))
    return False
