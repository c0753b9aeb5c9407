"""What the reference's functions must do, for any integers.

The reference scales every input to integers, or works with fractions that could be so scaled.
A law's first line is its claim, and its `pre:` lines are its premises.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from exacthull.reference import predicates
from exacthull.reference.coordinates import Number, Point
from exacthull.reference.lp import seidel
from exacthull.reference.lp.constraints import Constraint
from exacthull.reference.planar import bucket_sort, monotone_chain
from exacthull.reference.planar.merging import merge

P: TypeAlias = tuple[int, int]


def _turn(a: Point, b: Point, c: Point) -> Number:
    """Twice the signed area, by the shoelace formula."""
    return a[0] * b[1] - b[0] * a[1] + b[0] * c[1] - c[0] * b[1] + c[0] * a[1] - a[0] * c[1]


def _distance(a: P, b: P) -> int:
    """Manhattan's, which the thesis allows. Squares would make the solver's time erratic."""
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def orientation_is_the_sign_of_the_area(a: P, b: P, c: P) -> bool:
    """orientation is the sign of the shoelace formula.

    post: __return__
    """
    area = _turn(a, b, c)
    return predicates.orientation(a, b, c) == (1 if area > 0 else -1 if area < 0 else 0)


def orientation_is_symmetric(a: P, b: P, c: P, shift: P) -> bool:
    """A translation or a rotation of the arguments keeps orientation, and a swap reverses it.

    post: __return__
    """
    turn = predicates.orientation(a, b, c)
    moved = [(x + shift[0], y + shift[1]) for x, y in (a, b, c)]
    return (
        predicates.orientation(b, c, a) == turn
        and predicates.orientation(b, a, c) == -turn
        and predicates.orientation(*moved) == turn
    )


def orientation_has_an_inside(a: P, b: P, c: P, d: P) -> bool:
    """A point left of all three sides makes the triangle counter-clockwise.

    post: __return__
    """
    inside = all(predicates.orientation(p, q, d) > 0 for p, q in ((a, b), (b, c), (c, a)))
    return not inside or predicates.orientation(a, b, c) > 0


def better_hull_point_is_right_or_farther(origin: P, best: P, rival: P) -> bool:
    """From the smallest point, better_hull_point prefers the right one, or else the farther.

    pre: origin <= best and origin <= rival
    post: __return__
    """
    turn = _turn(origin, best, rival)
    farther = _distance(origin, best) < _distance(origin, rival)
    return predicates.better_hull_point(origin, best, rival) == (
        turn < 0 or (turn == 0 and farther)
    )


def better_hull_point_is_an_order(a: P, b: P, c: P) -> bool:
    """From a smallest point at the origin, better_hull_point is a strict total order.

    pre: (0, 0) <= a and (0, 0) <= b and (0, 0) <= c
    post: __return__
    """

    def beats(rival: P, best: P) -> bool:
        return predicates.better_hull_point((0, 0), best, rival)

    if a == b:
        return not beats(a, b)
    if beats(a, b):
        return not beats(b, a) and (not beats(b, c) or beats(a, c))
    return beats(b, a)


def slab_index_is_in_range_and_monotone(low: int, x: int, y: int, high: int, count: int) -> bool:
    """slab_index is in range, and never decreases.

    pre: low <= x <= y <= high and count >= 1
    post: __return__
    """
    first, second = (bucket_sort.slab_index(value, low, high, count) for value in (x, y))
    return 0 <= first <= second < count


def line_program_is_solved(first: P, second: P, witness: P) -> bool:
    """On two constraints, minimise_on_line finds the optimum, a conflict or an open end.

    It minimises v subject to a·v ≥ b. The witness is any fraction.

    pre: witness[1] > 0
    post: __return__
    """
    rows = first, second
    outcome = seidel.minimise_on_line(-1, [Constraint((a,), b) for a, b in rows])
    feasible = all(a * witness[0] >= b * witness[1] for a, b in rows)
    if isinstance(outcome, seidel.Conflict):
        return not feasible
    if outcome.far != (0,):  # At −Ω: every number that is small enough must be feasible.
        return outcome.far == (-1,) and all(a < 0 or (a == 0 and b <= 0) for a, b in rows)
    (near,), weight = outcome.near, outcome.weight
    return (
        weight > 0
        and all(a * near >= b * weight for a, b in rows)
        and (not feasible or near * witness[1] <= witness[0] * weight)
    )


def scan_finds_the_lower_hull(a: P, b: P, c: P, d: P) -> bool:
    """On four sorted points, scan returns the lower hull.

    pre: a < b < c < d
    post: __return__
    """
    points = [a, b, c, d]
    chain = monotone_chain.scan(points)
    return chain[0] is a and chain[-1] is d and _supports(chain, points)


def merge_finds_the_hull(a: P, b: P, c: P) -> bool:
    """Of a segment and a point, merge returns the hull.

    pre: a < b and c != a and c != b
    post: __return__
    """
    hull = merge.merge([[a, b], [c]])
    if len(hull) == 2:
        return _turn(a, b, c) == 0 and hull == [min(a, c), max(b, c)]
    return len(hull) == 3 and hull[0] == min(a, c) and _supports([*hull, hull[0]], [a, b, c])


def _supports(path: Sequence[Point], points: Sequence[Point]) -> bool:
    """Whether a path of input points turns left throughout, and has no point on its right."""
    return (
        all(any(corner is point for point in points) for corner in path)
        and all(_turn(*path[i : i + 3]) > 0 for i in range(len(path) - 2))
        and all(_turn(p, q, point) >= 0 for p, q in pairwise(path) for point in points)
    )
