"""Seidel's algorithm: its cost, and its steps between dimensions run on symbols."""

from itertools import product

import sympy as sp

from exacthull.proofs.bounds.algebra import Expr, require_at_most, require_equal, shown
from exacthull.proofs.claims import MORTENSEN, Claim, Method, require
from exacthull.reference.lp.constraints import Constraint, Vertex, dot, lift, restrict

n, i = sp.symbols("n i", integer=True, positive=True)
_OMEGA = sp.Symbol("Omega", positive=True)


def expected_violations(variables: int) -> Expr:
    """A bound for n constraints in random order: d of the first i pin their optimum."""
    return sp.summation(variables / i, (i, 1, n))


def check_costs() -> str:
    """Constraint i costs a test and, if it is violated, a program in one variable fewer."""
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
