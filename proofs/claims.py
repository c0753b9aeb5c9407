"""A claim, the way in which it is established, and what checking it can yield."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple, TypeVar

from exacthull.proofs.figures import Table

THESIS = "Magnusson and Amirell Eklöf"
GAMBY = "Gamby and Katajainen"
MORTENSEN = "Mortensen"
OURS = "exacthull"

Value = TypeVar("Value")


class Method(Enum):
    """How much a successful check says."""

    DERIVED = "derived"
    """Computed from the premises, in exact algebra."""
    PROVED = "proved for all inputs"
    """The real function, executed on symbols along every one of its paths."""
    PROVED_TO_SIZE = "proved up to a size"
    """Likewise for all coordinates, but for a fixed number of points."""
    CHECKED = "checked exactly"
    """True of the stated inputs, without a tolerance. It says nothing of others."""
    MEASURED = "measured"
    """Seen on seeded random inputs, within a stated tolerance. It is no proof."""


class Finding(NamedTuple):
    """The result in a line, and the figures behind it."""

    summary: str
    table: Table | None = None


@dataclass(frozen=True)
class Claim:
    """`check` returns what it found, or raises Refuted or Undecided."""

    statement: str
    source: str
    method: Method
    check: Callable[[], str | Finding]


class Refuted(Exception):
    """The claim does not follow, or has a counterexample."""


class Undecided(Exception):
    """The check ended without an answer, which establishes nothing."""


def require(condition: object, complaint: str) -> None:
    """Refute the claim unless the condition is true. Unlike `assert`, this survives -O."""
    if not condition:
        raise Refuted(complaint)


def required(value: Value | None, complaint: str) -> Value:
    """A value that must not be None."""
    if value is None:
        raise Refuted(complaint)
    return value
