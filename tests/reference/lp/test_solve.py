"""`solve_lp` against vertex enumeration, and its certificates against their checker."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from operator import mul

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import InputError
from exacthull.reference import certifies, solve_lp

SMALL = st.integers(-2, 2)
ANY_NUMBER = st.one_of(SMALL, st.floats(allow_nan=False, allow_infinity=False), st.fractions())


@st.composite
def programs(draw, size, entries=SMALL):
    vector = st.tuples(*[entries] * size)
    rows = draw(st.lists(st.tuples(vector, entries), max_size=7))
    return draw(vector), [normal for normal, _ in rows], [bound for _, bound in rows]


def determinant(matrix):
    if not matrix:
        return 1
    return sum(
        (-1) ** k * entry * determinant([row[:k] + row[k + 1 :] for row in matrix[1:]])
        for k, entry in enumerate(matrix[0])
    )


def best_vertex(c, A, b, reach):
    """The least (value, point) of all vertices, once each variable is held within ±reach."""
    axes = range(len(c))
    box = [(tuple(side * (k == axis) for k in axes), -reach) for axis in axes for side in (1, -1)]
    rows = [*zip(A, b, strict=True), *box]
    found = []
    for basis in combinations(rows, len(c)):
        if scale := determinant([normal for normal, _ in basis]):
            cramer = [determinant([(*a[:k], y, *a[k + 1 :]) for a, y in basis]) for k in axes]
            if all((sum(map(mul, a, cramer)) - y * scale) * scale >= 0 for a, y in rows):
                point = tuple(Fraction(value, scale) for value in cramer)
                found.append((sum(map(mul, c, point)), point))
    return min(found, default=None)


@pytest.mark.parametrize("size", [1, 2, 3])
@settings(max_examples=300)
@given(data=st.data())
def test_agrees_with_vertex_enumeration(size, data):
    program = data.draw(programs(size))
    solution = solve_lp(*program)
    assert certifies(solution, *program)
    # No minor of these entries exceeds 3!·2³, so both boxes meet every face of the program.
    best, best_of_wider = best_vertex(*program, 100), best_vertex(*program, 200)
    if best is None:
        assert solution.status == "infeasible"
    elif best_of_wider[0] < best[0]:
        assert solution.status == "unbounded"
    else:
        assert (solution.status, solution.value) == ("optimal", best[0])
        if best == best_of_wider:
            assert solution.point == best[1]


@pytest.mark.parametrize("size", [1, 2, 3])
@given(data=st.data())
def test_certificates_hold_for_numbers_of_any_size(size, data):
    program = data.draw(programs(size, ANY_NUMBER))
    assert certifies(solve_lp(*program), *program)


@given(st.integers(1, 3).flatmap(programs), st.integers())
def test_the_order_changes_only_the_certifying_rows(program, seed):
    shuffled, in_order = solve_lp(*program, seed=seed), solve_lp(*program, shuffle=False)
    assert certifies(in_order, *program)
    assert replace(shuffled, rows=in_order.rows, multipliers=in_order.multipliers) == in_order


@given(st.integers(1, 3).flatmap(programs))
def test_a_conflict_needs_each_of_its_rows(program):
    c, A, b = program
    c, A, b = c, [*A, tuple(-sum(row[k] for row in A) for k in range(len(c)))], [*b, 1 - sum(b)]
    conflict = solve_lp(c, A, b).rows
    assert 1 <= len(conflict) <= len(c) + 1
    for rest in combinations(conflict, len(conflict) - 1):
        assert solve_lp(c, [A[k] for k in rest], [b[k] for k in rest]).status != "infeasible"


@pytest.mark.parametrize(
    ("program", "status", "point"),
    [
        pytest.param(([0, 0], [], []), "optimal", (0, 0), id="nothing at all"),
        pytest.param(([0, 1], [[0, 0], [0, 1]], [0, 2]), "optimal", (0, 2), id="true zero row"),
        pytest.param(([1, 1], [[0, 0]], [1]), "infeasible", None, id="false zero row"),
        pytest.param(([1, 0], [[1, 1], [-2, -2]], [1, -1]), "infeasible", None, id="parallel"),
        pytest.param(([1], [[2]] * 4, [1] * 4), "optimal", (0.5,), id="repeated"),
        pytest.param(
            ([0, 1], [[0, 1], [1, 0], [-1, 0]], [0, 3, -5]), "optimal", (3, 0), id="optimal edge"
        ),
        pytest.param(
            ([-1, 0], [[-1, 10**400], [0, -1]], [0, -1]),
            "optimal",
            (10**400, 1),
            id="beyond any big constant",
        ),
    ],
)
def test_degenerate_programs(program, status, point):
    solution = solve_lp(*program)
    assert (solution.status, solution.point) == (status, point)
    assert certifies(solution, *program)


def test_numbers_mean_their_exact_values():
    assert solve_lp([1], [[1], [-1]], [0.1, Decimal("-0.1")]).status == "infeasible"
    assert solve_lp(np.ones(2), np.eye(2), np.array([2**63 - 1, 1])).value == 2**63


OPTIMAL = [1, 1], [[2, 1], [1, 3], [1, 0]], [4, 6, 0]
INFEASIBLE = [1, 1], [[1, 0], [0, 1], [-1, -1]], [0, 0, 1]
UNBOUNDED = [-1, 0], [[0, 1], [1, -1]], [0, 0]


@pytest.mark.parametrize(
    ("program", "forgery"),
    [
        (OPTIMAL, {"value": 3}),
        (OPTIMAL, {"point": (0, 4), "value": 4}),
        (OPTIMAL, {"point": (0, Fraction(14, 5))}),
        (OPTIMAL, {"point": (0, 4), "value": 4, "rows": (0, 2), "multipliers": (1, -1)}),
        (OPTIMAL, {"point": (0, 4), "value": 4, "rows": (0,), "multipliers": (1,)}),
        (OPTIMAL, {"rows": (0, 7)}),
        (OPTIMAL, {"status": "infeasible"}),
        (OPTIMAL, {"status": "unbounded"}),
        (INFEASIBLE, {"multipliers": (0, 0, 0)}),
        (INFEASIBLE, {"multipliers": (1, 2, 1)}),
        (INFEASIBLE, {"status": "optimal"}),
        (UNBOUNDED, {"ray": (0, 0)}),
        (UNBOUNDED, {"ray": (1, 2)}),
        (UNBOUNDED, {"point": (0, 1)}),
        (UNBOUNDED, {"status": "solved"}),
        (([1], [[3]], [1]), {"point": (1 / 3,), "value": 1 / 3, "multipliers": (1 / 3,)}),
    ],
)
def test_a_forged_certificate_is_rejected(program, forgery):
    solution = solve_lp(*program)
    assert certifies(solution, *program)
    assert not certifies(replace(solution, **forgery), *program)


@pytest.mark.parametrize(
    ("program", "message"),
    [
        (([], [], []), "expected 1, 2 or 3 variables, found 0"),
        (([1] * 4, [], []), "expected 1, 2 or 3 variables, found 4"),
        ((1, [[1]], [1]), "c: expected a sequence"),
        (([1], [1, 2], [1, 2]), r"A\[0\]: expected a sequence"),
        (([1, 1], [[1, 1], [1]], [0, 0]), r"A\[1\] has length 1, but c has 2"),
        (([1], [[1]], [0, 0]), "b has length 2, but A has 1"),
        (([1], [[1], [float("nan")]], [0, 0]), r"A\[1\]\[0\]: NaN"),
        (([1], [[1]], [-float("inf")]), r"b\[0\]: infinity"),
        ((["1"], [[1]], [0]), r"c\[0\]: '1' is not a real number"),
    ],
)
def test_bad_input_is_named(program, message):
    with pytest.raises(InputError, match=message):
        solve_lp(*program)
