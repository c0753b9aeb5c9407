"""Seidel's algorithm: its cost, and its steps between dimensions run on symbols."""

from itertools import product
from random import Random
from statistics import fmean

import sympy as sp

from exacthull.proofs.bounds.algebra import Expr, require_at_most, require_equal, shown
from exacthull.proofs.claims import MORTENSEN, Claim, Method, require
from exacthull.reference.lp import seidel
from exacthull.reference.lp.constraints import Constraint, Vertex, dot, lift, restrict, unit
from exacthull.reference.lp.counts import Counts, count_constraints

n, i = sp.symbols("n i", integer=True, positive=True)
_OMEGA = sp.Symbol("Omega", positive=True)


def expected_violations(variables: int) -> Expr:
    """A bound for n constraints in random order: d of the first i pin their optimum."""
    return sp.summation(variables / i, (i, 1, n))


def check_costs() -> str:
    """Constraint i costs a test and, if it is violated, a program in one variable fewer."""
    for variables in (2, 3):
        _require_steps(_closing_in(12, variables))
    _require_shuffling(_closing_in(60, 2))

    expected, worst = [n], [n]
    for variables in (2, 3):
        expected.append(sp.summation(1 + variables / i * expected[-1].subs(n, i), (i, 1, n)))
        worst.append(sp.summation(1 + worst[-1].subs(n, i), (i, 1, n)))
    for variables in (1, 2, 3):
        limit = 2 * sp.factorial(variables) * n
        require_at_most(expected[variables - 1], limit, "the expected cost")
        require_equal(sp.degree(worst[variables - 1], n), variables, "the worst order's degree")
    costs = ", ".join(map(shown, expected))
    return f"{costs} expected in 1, 2, 3 variables; degree d in the worst order"


def _closing_in(size: int, variables: int) -> list[Constraint]:
    """Points of a paraboloid that spiral in on its top, so that each cuts off the last optimum."""
    rays = [(1,), (-1,)] if variables == 2 else [(1, 0), (-1, 2), (-1, -2)]
    places = [tuple((size - j) * part for part in rays[j % len(rays)]) for j in range(size)]
    return [Constraint((*place, 1), -dot(place, place)) for place in places]


def _counts(constraints: list[Constraint], random: Random | None = None) -> Counts:
    """The tests that find the lowest line or plane over the origin, in this order or shuffled."""
    size = len(constraints[0].normal)
    height = [unit(size - 1, size)]
    with count_constraints() as counts:
        if random:
            seidel.minimise_shuffled(height, constraints, random)
        else:
            seidel.minimise(seidel.with_axes(height), constraints)
    return counts


def _require_steps(constraints: list[Constraint]) -> None:
    """Of the first i constraints, each is put last in turn. At most d are then violated."""
    variables = len(constraints[0].normal)
    # The variable that goes leaves two walls behind, and a program on a line tests its own two.
    walls = 4 if variables == 2 else 2
    for size in range(2, len(constraints) + 1):
        violated = 0
        for last in range(size):
            others = constraints[:last] + constraints[last + 1 : size]
            before, after = _counts(others), _counts([*others, constraints[last]])
            more = (after.legal + after.violated) - (before.legal + before.violated)
            if after.violated[variables] > before.violated[variables]:
                violated += 1
                found, expected = [more[variables], more[variables - 1]], [1, size - 1 + walls]
            else:
                found, expected = [more.total()], [1]
            require(found == expected, f"constraint {size} costs {found} tests, not {expected}")
        require(0 < violated <= variables, f"{violated} of {size} constraints pin the optimum")


def _require_shuffling(constraints: list[Constraint]) -> None:
    """Even in the worst order, few are violated."""
    violated = fmean(_counts(constraints, Random(seed)).violated[2] for seed in range(30))
    limit = expected_violations(2).subs(n, len(constraints))
    require_at_most(violated, limit, "the mean number of violations")


def _slack(constraint: Constraint, vertex: Vertex) -> Expr:
    point = [near + _OMEGA * far for near, far in zip(vertex.near, vertex.far, strict=True)]
    weight: Expr = vertex.weight
    return dot(constraint.normal, tuple(point)) / weight - constraint.near - _OMEGA * constraint.far


def check_reductions() -> str:
    """Lifting lands on the tight constraint, where any other has the slack of its restriction."""
    size_of_pivot, weight = sp.symbols("pivot weight", positive=True)
    cases = [(size, axis) for size in (2, 3) for axis in range(size)]
    for (size, axis), side in product(cases, (1, -1)):
        normal = list(sp.symbols(f"t:{size}", real=True))
        normal[axis] = side * size_of_pivot
        tight = Constraint(tuple(normal), *sp.symbols("t_near t_far"))
        other = Constraint(sp.symbols(f"a:{size}"), *sp.symbols("a_near a_far"))
        vertex = Vertex(sp.symbols(f"near:{size - 1}"), sp.symbols(f"far:{size - 1}"), weight)

        lifted = lift(vertex, tight, axis)
        require(sp.S(lifted.weight).is_positive, "a lifted weight may not be positive")
        require_equal(_slack(tight, lifted), 0, "the slack of the tight constraint")
        ratio = sp.cancel(_slack(restrict(other, tight, axis), vertex) / _slack(other, lifted))
        require(ratio.is_positive, f"restricting multiplies a slack by {ratio}")
    return f"slacks keep their sign, for all {2 * len(cases)} choices of axis and pivot's sign"


def check_bridge_reduction() -> str:
    """The line a·x + b through point i, against point j."""
    xi, yi, xj, yj = sp.symbols("x_i y_i x_j y_j", real=True)
    reduced = restrict(Constraint((xj, 1), yj), Constraint((xi, 1), yi), axis=1)
    require_equal(reduced.normal[0], xj - xi, "the coefficient")
    require_equal(reduced.near, yj - yi, "the right-hand side")
    return f"a·({shown(reduced.normal[0])}) ≥ {shown(reduced.near)}; the paper drops the −y_i"


CLAIMS = [
    Claim(
        "The incremental LP takes O(d!·n) in random order",
        f"{MORTENSEN} §3.3.5.1",
        Method.DERIVED,
        check_costs,
    ),
    Claim(
        "restrict and lift reduce 3 variables to 2, and 2 to 1",
        f"{MORTENSEN} §3.3.5",
        Method.DERIVED,
        check_reductions,
    ),
    Claim(
        "A bridge's program reduces to a·(x_j − x_i) ≥ y_j − y_i",
        f"{MORTENSEN} §3.3.5",
        Method.DERIVED,
        check_bridge_reduction,
    ),
]
