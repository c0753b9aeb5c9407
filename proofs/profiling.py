"""The calls that a function of the reference makes, and the operations counted in each."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from types import ModuleType
from typing import Any, NamedTuple
from unittest.mock import patch

from exacthull.proofs.claims import require
from exacthull.reference.coordinates import Point
from exacthull.reference.measurement import counting_points
from exacthull.reference.tally import Tally, reporting_to


class Operations(NamedTuple):
    """As `measure` counts them."""

    orientation_tests: int = 0
    comparisons: int = 0
    moves: int = 0

    def without(self, parts: Iterable["Operations"]) -> "Operations":
        """What is left of each kind."""
        return Operations(*(whole - sum(rest) for whole, *rest in zip(self, *parts, strict=True)))


@dataclass
class Call:
    """A call, with all that it cost, and the watched calls that it made, in order."""

    name: str
    arguments: tuple[Any, ...]
    result: Any = None
    cost: Operations = field(default_factory=Operations)
    inner: list["Call"] = field(default_factory=list)

    @property
    def own(self) -> Operations:
        """The cost outside the inner calls."""
        return self.cost.without(call.cost for call in self.inner)

    def calls(self, name: str) -> list["Call"]:
        """The inner calls of one function."""
        return [call for call in self.inner if call.name == name]

    def walk(self) -> Iterator["Call"]:
        """This call, and those within it at any depth."""
        yield self
        for call in self.inner:
            yield from call.walk()


def profile(
    function: Callable[[list[Point]], Any], points: list[Point], *watched: tuple[ModuleType, str]
) -> Call:
    """Run a function on counting points, and watch some names of some modules meanwhile.

    >>> from exacthull.reference.planar import monotone_chain as chain
    >>> run = profile(chain.monotone_chain, [(0, 0), (1, 1), (2, 0)], (chain, "scan"))
    >>> [len(call.result) for call in run.calls("scan")], run.own
    ([2, 3], Operations(orientation_tests=0, comparisons=2, moves=3))
    """
    tally, stack = Tally(), [Call("", ())]

    def so_far() -> Operations:
        return Operations(tally.products // 2, tally.comparisons, tally.moves)

    def watching(name: str, real: Callable[..., Any]) -> Callable[..., Any]:
        def run(*arguments: Any, **options: Any) -> Any:
            call, before = Call(name, arguments), so_far()
            stack[-1].inner.append(call)
            stack.append(call)
            call.result = real(*arguments, **options)
            stack.pop().cost = so_far().without([before])
            return call.result

        return run

    with ExitStack() as undo:
        for module, name in watched:
            undo.enter_context(patch.object(module, name, watching(name, getattr(module, name))))
        undo.enter_context(reporting_to(tally))
        watching("", function)(counting_points(points, tally))
    return stack[0].inner[0]


def require_cost(cost: Operations, what: str, **limits: float) -> None:
    """Refute the claim if a kind of operation exceeds its limit."""
    for kind, limit in limits.items():
        count = getattr(cost, kind)
        require(count <= limit, f"{what} makes {count} {kind.replace('_', ' ')}, not ≤ {limit}")
