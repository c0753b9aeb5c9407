"""The check of a linear program's answer. It shares no step with the solver."""

from collections.abc import Iterable
from typing import Any

from exacthull.reference.coordinates import Rows
from exacthull.reference.lp.constraints import dot
from exacthull.reference.lp.program import read_program, read_vector
from exacthull.reference.lp.solve import Solution


def certifies(solution: Solution, c: Iterable[Any], A: Rows, b: Iterable[Any]) -> bool:
    """Whether the solution proves its status and value for: minimise c·v subject to A v ≥ b.

    >>> from exacthull.reference import solve_lp
    >>> solution = solve_lp([1], [[1], [-1]], [3, -2])
    >>> solution.status, certifies(solution, [1], [[1], [-1]], [3, -2])
    ('infeasible', True)
    >>> certifies(solution, [1], [[1], [-1]], [3, -4])
    False
    """
    c, A, b = read_program(c, A, b)
    # A solution from elsewhere may hold floats, and their products would be rounded.
    point, ray, weights = (
        () if (given := getattr(solution, name)) is None else read_vector(given, name)
        for name in ("point", "ray", "multipliers")
    )
    rows = solution.rows
    if len(rows) != len(weights) or not all(row in range(len(A)) for row in rows):
        return False
    if any(weight < 0 for weight in weights):
        return False
    # Every feasible point satisfies this sum of rows: implied·v ≥ floor.
    implied = tuple(dot(weights, tuple(A[row][axis] for row in rows)) for axis in range(len(c)))
    floor = dot(weights, tuple(b[row] for row in rows))
    if solution.status == "infeasible":
        return not any(implied) and floor > 0

    if len(point) != len(c):
        return False
    if any(dot(normal, point) < bound for normal, bound in zip(A, b, strict=True)):
        return False
    if solution.status == "optimal":
        return implied == c and floor == dot(c, point) == solution.value
    if solution.status != "unbounded" or len(ray) != len(c):
        return False
    return dot(c, ray) < 0 and all(dot(normal, ray) >= 0 for normal in A)
