"""What the fuzzer tries, on what, and what it may find."""

import reprlib
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from numpy.random import Generator

from exacthull.fast.arrays import Array

Settings: TypeAlias = dict[str, Any]
Prepared: TypeAlias = tuple[Array, Settings] | None

_BRIEF = reprlib.Repr()
_BRIEF.maxlist = _BRIEF.maxtuple = _BRIEF.maxdict = 40
_BRIEF.maxstring = _BRIEF.maxother = 200


class Subject(NamedTuple):
    """Some code under test.

    `prepare` turns a drawn array into the points and settings of a trial, or into None if the
    code is not for such input. `compare` takes them, and raises Fault if the code is wrong.
    Every setting is optional, and `labels` has an entry for each row.
    """

    prepare: Callable[[Generator, Array], Prepared]
    compare: Callable[..., None]


class Trial(NamedTuple):
    """The arguments of one call of `check`."""

    subject: str
    points: Array
    settings: Settings

    def keywords(self) -> Settings:
        """The settings, and `ndim` where few points would look transposed."""
        rows, width = self.points.shape
        return self.settings | ({"ndim": width} if rows <= width > 3 else {})


class Fault(AssertionError):
    """The code under test is wrong. `kind` says how, in words that do not depend on the input."""

    def __init__(self, kind: str, *details: str) -> None:
        super().__init__(kind, *details)
        self.kind = kind

    def __str__(self) -> str:
        return "\n".join(self.args)


class BadTarget(ValueError):
    """A user's function cannot be found or called, so nothing can be said about its answers."""


def require_equal(what: str, found: Any, expected: Any) -> None:
    """Raise Fault unless an answer is the reference's."""
    if found != expected:
        raise Fault(f"wrong {what}", f"found: {brief(found)}", f"right: {brief(expected)}")


def brief(value: Any) -> str:
    """A repr that leaves out the ends of long lists."""
    return _BRIEF.repr(value)
