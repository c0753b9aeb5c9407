"""The incremental algorithm for linear programs in few variables (Seidel 1991).

The objectives come as a list: each breaks the ties of those before it, and together they span
the space. Inside the box the optimum is then a single vertex, whatever the order of the
constraints, which is all that the algorithm and its analysis ask for.
"""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple, TypeAlias

from exacthull.reference.lp.constraints import (
    Basis,
    Constraint,
    Vector,
    Vertex,
    lift,
    restrict,
    restrict_objective,
    unit,
    violates,
    walls,
)


class Conflict(NamedTuple):
    """Rows that no point satisfies together."""

    rows: Basis


Outcome: TypeAlias = Vertex | Conflict


def minimise_shuffled(
    objectives: Sequence[Vector], constraints: Sequence[Constraint], random: Random
) -> Outcome:
    """The optimum in the box, in expected linear time. The axes break the last ties."""
    shuffled = list(constraints)
    random.shuffle(shuffled)
    return minimise(with_axes(objectives), shuffled)


def with_axes(objectives: Sequence[Vector]) -> list[Vector]:
    """The objectives, then each variable in turn: of equal optima the least stands."""
    size = len(objectives[0])
    return [*objectives, *(unit(axis, size) for axis in range(size))]


def minimise(objectives: Sequence[Vector], constraints: Sequence[Constraint]) -> Outcome:
    """The optimum in the box, taking the constraints in the order given.

    A legal constraint costs one test. A violated one is tight at the new optimum, which a
    program in one variable fewer finds. At most d of the first i constraints pin their optimum,
    so in random order the i-th is violated with probability at most d/i, and the expected time
    is O(d!·n). In the worst order it is Θ(n^d).
    """
    size = len(objectives[0])
    if size == 1:
        return minimise_on_line(_downhill(objectives, 0), constraints)
    optimum = Vertex((0,) * size, tuple(_downhill(objectives, axis) for axis in range(size)))
    for seen, constraint in enumerate(constraints):
        if violates(optimum, constraint):
            outcome = minimise_on_boundary(constraint, objectives, constraints[:seen])
            if isinstance(outcome, Conflict):
                return outcome
            optimum = outcome
    return optimum


def minimise_on_boundary(
    tight: Constraint, objectives: Sequence[Vector], constraints: Sequence[Constraint]
) -> Outcome:
    """The optimum among the points where `tight`, a violated constraint, is an equality."""
    axes = [axis for axis, coefficient in enumerate(tight.normal) if coefficient != 0]
    if not axes:
        return Conflict(tight.rows)
    axis = axes[-1]
    # The variable that goes is still in the box, so its walls become ordinary constraints.
    outcome = minimise(
        [restrict_objective(objective, tight, axis) for objective in objectives],
        [restrict(each, tight, axis) for each in (*walls(axis, len(tight.normal)), *constraints)],
    )
    if isinstance(outcome, Conflict):
        return Conflict(outcome.rows + tight.rows)
    return lift(outcome, tight, axis)


def minimise_on_line(downhill: int, constraints: Sequence[Constraint]) -> Outcome:
    """One variable: go as far as the constraints allow in the direction `downhill`, 1 or −1.

    Those that face against the direction choose the point, and the others can only reject it.

    >>> minimise_on_line(-1, [Constraint((1,), 0, rows=(0,)), Constraint((2,), 3, rows=(1,))])
    Vertex(near=(3,), far=(0,), weight=2, rows=(1,))
    """
    optimum = Vertex((0,), (downhill,))
    others = walls(0, 1)
    for constraint in constraints:
        resistance = -downhill * constraint.normal[0]
        if resistance <= 0:
            others.append(constraint)
        elif violates(optimum, constraint):
            near, far = -downhill * constraint.near, -downhill * constraint.far
            optimum = Vertex((near,), (far,), resistance, constraint.rows)
    for constraint in others:
        if violates(optimum, constraint):
            return Conflict(optimum.rows + constraint.rows)
    return optimum


def _downhill(objectives: Sequence[Vector], axis: int) -> int:
    """The way along an axis in which the first objective that cares gets smaller."""
    return next(-1 if objective[axis] > 0 else 1 for objective in objectives if objective[axis])
