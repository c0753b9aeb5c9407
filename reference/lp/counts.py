"""How often the solver found a constraint legal, and how often violated."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass
class Counts:
    """Tests of constraints, by the number of variables of the program that made them."""

    legal: Counter[int] = field(default_factory=Counter)
    violated: Counter[int] = field(default_factory=Counter)

    @property
    def tests(self) -> int:
        """All of them."""
        return self.legal.total() + self.violated.total()


_ACTIVE: ContextVar[Counts | None] = ContextVar("constraint counts", default=None)


@contextmanager
def count_constraints() -> Iterator[Counts]:
    """Count the tests of all the programs that this thread solves within the block.

    >>> from exacthull.reference import solve_lp
    >>> with count_constraints() as counts:
    ...     _ = solve_lp([1, 1], [[1, 0], [0, 1], [1, 1]], [0, 0, -1], shuffle=False)
    >>> counts.violated[2], counts.legal[2]
    (2, 1)
    """
    counts = Counts()
    token = _ACTIVE.set(counts)
    try:
        yield counts
    finally:
        _ACTIVE.reset(token)


def tested(variables: int, violated: bool) -> None:
    """Report one test. Outside `count_constraints` this does nothing."""
    if counts := _ACTIVE.get():
        (counts.violated if violated else counts.legal)[variables] += 1
