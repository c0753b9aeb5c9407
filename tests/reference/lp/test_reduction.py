"""The step to one variable fewer, where the thesis's formulas go wrong."""

from fractions import Fraction

from hypothesis import assume, given
from hypothesis import strategies as st

from exacthull.reference import certifies, solve_lp
from exacthull.reference.lp.constraints import Constraint, Vertex, dot, lift, restrict, violates
from exacthull.reference.lp.seidel import minimise_on_line

SMALL = st.integers(-3, 3)


@given(st.data(), st.integers(2, 3))
def test_a_restricted_constraint_judges_as_the_original_does(data, size):
    constraints = st.builds(Constraint, st.tuples(*[SMALL] * size), SMALL, SMALL, st.just(()))
    tight, other = data.draw(constraints), data.draw(constraints)
    axis, known = data.draw(st.integers(0, size - 1)), st.tuples(*[SMALL] * (size - 1))
    assume(tight.normal[axis] != 0)
    vertex = Vertex(data.draw(known), data.draw(known), data.draw(st.integers(1, 3)))
    lifted = lift(vertex, tight, axis)
    assert dot(tight.normal, lifted.near) == tight.near * lifted.weight
    assert dot(tight.normal, lifted.far) == tight.far * lifted.weight
    assert violates(vertex, restrict(other, tight, axis)) == violates(lifted, other)


def test_the_reduced_program_needs_the_pivots_y():
    # The least slope through (1, 2) that passes over (3, 6) is 2.
    reduced = restrict(Constraint((3, 1), 6), Constraint((1, 1), 2), axis=1)
    assert reduced == Constraint((3 - 1,), 6 - 2)
    slopes = [minimise_on_line(-1, [row]) for row in (reduced, reduced._replace(near=6))]
    assert [Fraction(slope.near[0], slope.weight) for slope in slopes] == [2, 3]


def test_the_coefficient_that_the_thesis_divides_by_can_be_zero():
    rows = [[0, 0, 1], [2, 0, 1], [0, 2, 1]]
    assert restrict(Constraint((0, 0, 1), 0), Constraint((2, 0, 1), 2), axis=2).normal == (-2, 0)
    program = [1, 1, 2], rows, [0, 2, 4]
    solution = solve_lp(*program, shuffle=False)
    assert solution.point == (1, 2, 0)
    assert certifies(solution, *program)


def test_a_program_can_be_unbounded_until_its_last_row():
    c, A, b = [0, 0, 1], [[-1, -1, 1], [1, 0, 1], [2, 0, 1], [0, 1, 1]], [0, 0, 0, 0]
    statuses = [solve_lp(c, A[:n], b[:n], shuffle=False).status for n in range(5)]
    assert statuses == ["unbounded"] * 4 + ["optimal"]
