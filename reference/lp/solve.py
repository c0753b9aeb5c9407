"""`solve_lp`: from the optimum in the symbolic box to an answer with a certificate."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any, Literal

from exacthull.reference.coordinates import Number, Rows
from exacthull.reference.lp.constraints import Constraint, Vector, Vertex, dot
from exacthull.reference.lp.program import Program, read_program, without_denominators
from exacthull.reference.lp.seidel import Conflict, minimise, minimise_shuffled, with_axes


@dataclass(frozen=True)
class Solution:
    """The answer to a linear program, with its certificate. What does not apply is None or ().

    optimal: `point` is feasible and has the objective `value`. The `rows` are tight there, and
        weighted by the positive `multipliers` they add up to c·v ≥ value.
    infeasible: weighted by the positive `multipliers`, the `rows` add up to 0 ≥ 1.
    unbounded: `point` is feasible, and stays so along `ray`, on which the objective falls.
    """

    status: Literal["optimal", "infeasible", "unbounded"]
    value: Fraction | None = None
    point: tuple[Fraction, ...] | None = None
    ray: tuple[Fraction, ...] | None = None
    rows: tuple[int, ...] = ()
    multipliers: tuple[Fraction, ...] = ()


def solve_lp(
    c: Iterable[Any], A: Rows, b: Iterable[Any], *, seed: int = 0, shuffle: bool = True
) -> Solution:
    """Minimise c·v subject to A v ≥ b, exactly, in 1, 2 or 3 free variables (Seidel 1991).

    The rows are added in an order drawn from `seed`, in expected O(n) time. Without `shuffle`
    they are added as given, which can take Θ(n^d). The order may change which rows certify the
    answer, and nothing else. Of several optimal points the lexicographically least is returned,
    if there is a least.

    >>> solution = solve_lp([1, 1], [[2, 1], [1, 3], [1, 0]], [4, 6, 0])
    >>> solution.status, solution.value, solution.point
    ('optimal', Fraction(14, 5), (Fraction(6, 5), Fraction(8, 5)))
    >>> solution.rows, solution.multipliers
    ((0, 1), (Fraction(2, 5), Fraction(1, 5)))
    """
    program = read_program(c, A, b)
    augmented = [(*normal, bound) for normal, bound in zip(program.A, program.b, strict=True)]
    constraints = [
        Constraint(whole[:-1], whole[-1], rows=(row,))
        for row, whole in enumerate(map(without_denominators, augmented))
    ]
    if shuffle:
        outcome = minimise_shuffled([program.c], constraints, Random(seed))
    else:
        outcome = minimise(with_axes([program.c]), constraints)

    # The walls of the box drop out of both sums below: a wall with a positive multiplier would
    # leave a multiple of Ω on the right-hand side.
    if isinstance(outcome, Conflict):
        absurdity = (*(0 for _ in program.c), 1)
        weights = _combination({row: augmented[row] for row in outcome.rows}, absurdity)
        return Solution("infeasible", rows=tuple(weights), multipliers=tuple(weights.values()))
    point, ray = _without_the_box(outcome, program)
    if dot(program.c, ray) < 0:
        return Solution("unbounded", point=point, ray=ray)
    weights = _combination({row: program.A[row] for row in outcome.rows}, program.c)
    value = Fraction(dot(program.c, point))
    return Solution("optimal", value, point, None, tuple(weights), tuple(weights.values()))


def _without_the_box(
    optimum: Vertex, program: Program
) -> tuple[tuple[Fraction, ...], tuple[Fraction, ...]]:
    """The optimum for the least feasible value of Ω, and its direction as Ω grows."""
    near, far, weight = optimum.near, optimum.far, optimum.weight
    lower_bounds = (
        Fraction(bound * weight - dot(normal, near), gain)
        for normal, bound in zip(program.A, program.b, strict=True)
        if (gain := dot(normal, far)) > 0
    )
    omega = max(lower_bounds, default=0)
    point = tuple(Fraction(n + omega * f, weight) for n, f in zip(near, far, strict=True))
    return point, tuple(Fraction(f, weight) for f in far)


def _combination(vectors: Mapping[int, Vector], target: Vector) -> dict[int, Fraction]:
    """The nonzero weights by which independent vectors sum to a target in their span."""
    rows = sorted(vectors)
    equations: list[Sequence[Number]] = list(zip(*(vectors[k] for k in rows), target, strict=True))
    for column in range(len(rows)):  # Gauss–Jordan elimination.
        found = next(k for k in range(column, len(equations)) if equations[k][column])
        pivot = equations.pop(found)
        pivot = [Fraction(value, pivot[column]) for value in pivot]
        equations = [
            [value - equation[column] * p for value, p in zip(equation, pivot, strict=True)]
            for equation in equations
        ]
        equations.insert(column, pivot)
    return {row: Fraction(equations[k][-1]) for k, row in enumerate(rows) if equations[k][-1]}
