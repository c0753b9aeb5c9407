"""The floating-point filters never vouch for a wrong sign.

Each function that holds a filter is run on `Rounded` numbers, up to the comparison that decides.
That gives an upper bound on the error of its estimate and a lower bound on its threshold, both as
polynomials in the magnitudes of the differences of coordinates. The threshold must be the larger,
coefficient by coefficient.

Premise: nothing overflows. Where something does, the threshold is infinite or NaN.
"""

from fractions import Fraction
from itertools import repeat
from typing import Any

import numpy as np
import sympy as sp

from exacthull.fast import predicates as planar
from exacthull.fast.groups import small
from exacthull.fast.measures import polygon_distance
from exacthull.fast.planar import scan, steps
from exacthull.fast.planar.quickhull import edge
from exacthull.fast.spatial import insertion
from exacthull.fast.spatial import predicates as spatial
from exacthull.fast.spatial.mesh import CORNERS, Mesh
from exacthull.proofs.bounds.algebra import Expr
from exacthull.proofs.bounds.kernels.branches import Comparison, first_comparison, follow
from exacthull.proofs.bounds.kernels.rounding import (
    UNDERFLOW,
    UNIT,
    MagnitudeOfSum,
    Magnitudes,
    Rounded,
    exact_sum,
    floats,
    needs,
    rounded_often,
    shares,
    substituted,
    vector,
)
from exacthull.proofs.bounds.kernels.tracing import noting, traced
from exacthull.proofs.claims import OURS, Claim, Method, require


def check_cross() -> str:
    """The filter of all planar predicates, and its uses in wrapping, the scan and distances."""
    a, c, u, v = (vector(name, 2) for name in "acuv")
    determinant = u.row_join(v).det()
    test = first_comparison(traced(steps.better_hull_point), *map(floats, (a, a + u, a + v)))
    _shares_needed(test, determinant)
    path = np.array([(*floats(point), 0) for point in (a, a + u, a + v)])
    bound, estimate = first_comparison(traced(scan._keep_left_turns), path, 2, 2, 3)
    _shares_needed(Comparison(bound, MagnitudeOfSum(estimate)), determinant)
    ends = list(map(floats, (a, a + u, c, c + v)))
    _shares_needed(first_comparison(traced(polygon_distance._dot_sign), *ends), u.dot(v))
    test = first_comparison(traced(planar.cross_sign), *ends)
    relative, absolute = _shares_needed(test, determinant)
    return (
        needs(relative, planar.CROSS_RELATIVE_ERROR, UNIT, "u")
        + "; "
        + needs(absolute, planar.CROSS_ABSOLUTE_ERROR, UNDERFLOW, "·2^-1075")
    )


def check_merged_tests() -> str:
    """A point is no rival only if its true height is under a number that the leader's is not."""
    a, u, v = (vector(name, 2) for name in "auv")
    start, point, end = map(floats, (a, a + u, a + v))
    height, least = u.row_join(v).det(), Rounded.exactly(sp.Symbol("least"))
    arguments = None, (start, end), point, 0, (edge.UNKNOWN, least), True
    path = follow(traced(edge.weigh), *arguments, answers=[True, True, False])
    side, _, rivalry = path.comparisons
    _shares_needed(side, height)
    require(rivalry.larger is least, "a rival is not held against the leader's least height")
    _, (_, floor) = path.result
    taken: list[Fraction] = []
    for above in exact_sum(rivalry.smaller, -height), exact_sum(height, -floor):
        taken += shares(above.error(above.ideal), Rounded.exactly(above.ideal).least()).values()
    return f"needs {float(max(taken)):.1%} of the room on each side"


def check_shared_bound() -> str:
    """Small groups use one bound for all their tests, from the sides of their bounding box."""
    sides = {"x": sp.Symbol("width", positive=True), "y": sp.Symbol("height", positive=True)}
    spans = {("right x", "left x"): sides["x"], ("top y", "bottom y"): sides["y"]}
    sizes = {}

    def difference(a: str, b: str) -> Rounded:
        unknown = sp.Symbol(f"{a} − {b}", real=True)
        sizes[abs(unknown)] = sides[a[-1]]
        return rounded_often(spans.get((a, b), unknown), 1)

    *extremes, point = ((f"{p} x", f"{p} y") for p in ("left", "bottom", "right", "top", "p"))
    stand_ins: dict[str, Any] = {
        "_extremes": lambda *_: extremes,
        "difference": difference,
        "point_at": lambda *_: point,
        "store": lambda *_: None,
    }
    path = follow(traced(small._throw_away, **stand_ins), None, 0, 1, None, answers=repeat(True))
    require(len(path.comparisons) == len(extremes), "a point is not tried on every edge")
    taken: list[Fraction] = []
    for bound, estimate in path.comparisons:
        error = substituted(_error_in_sign(estimate, estimate.ideal), sizes)
        taken += shares(error, Rounded.exactly(bound).least()).values()
    return needs(max(taken), planar.CROSS_RELATIVE_ERROR, UNIT, "u")


def check_orientation() -> str:
    """The first filter of the spatial orientation."""
    points, determinant = tetrahedron()
    test = first_comparison(traced(spatial.orientation), *points)
    relative, _ = _shares_needed(test, determinant)
    return needs(relative, spatial.ORIENTATION_RELATIVE_ERROR, UNIT, "u")


def check_refined_orientation() -> str:
    """The second filter, and the bound on the determinant that it passes on where it fails."""
    points, determinant = tetrahedron()
    calls: list[Any] = []
    orientation = traced(spatial.orientation, _plainly_coplanar=noting(calls, lambda *_: True))
    # The first filter fails, the permanent is in range, the second fails, and nothing overflowed.
    test = follow(orientation, *points, answers=[False, True, True, False, True]).comparisons[3]
    relative, absolute = _shares_needed(test, determinant)

    ((*_, passed_on),) = calls
    spare = exact_sum(passed_on, -test.smaller).least()
    # The estimate was within the threshold once it was rounded.
    rounding = {monomial: c * 2 * UNIT for monomial, c in test.smaller.error(0).items()}
    spare = {monomial: c - rounding.get(monomial, 0) for monomial, c in spare.items()}
    shares(test.larger.estimate.unrounded.error(determinant), spare)
    return (
        needs(relative, spatial.REFINED_RELATIVE_ERROR, UNIT**2, "u²")
        + "; "
        + needs(absolute, spatial.UNDERFLOW_ALLOWANCE, UNDERFLOW, "·2^-1075")
    )


def check_close_orphans() -> str:
    """Quickhull's own use of the second filter: an orphan moves, goes, or stays in doubt."""
    (*corners, point), determinant = tetrahedron()
    faces = np.zeros((1, 8), np.int64)
    faces[0, CORNERS : CORNERS + 3] = range(3)
    sort_out = traced(insertion._sort_out_finely, assume=lambda _: None)
    for answers, counts in (
        ((False, True), (1, 0)),
        ((True, False), (0, 0)),
        ((False, False), (0, 1)),
    ):
        scratch = insertion.empty_scratch(4, 0)
        scratch = insertion.Scratch(*(np.zeros(part.shape, object) for part in scratch))
        arguments = Mesh(np.array(corners), faces), np.array([(*point, 0)]), scratch, 1, 0, 1
        path = follow(sort_out, *arguments, answers=answers)
        require(path.result == counts, "an orphan is not dealt with as the filter says")
    (height, floor), (ceiling, same) = path.comparisons
    require(same is height, "the two tests are not of one height")
    for bound in -Rounded.exactly(floor), ceiling:
        relative, _ = _shares_needed(Comparison(bound, MagnitudeOfSum(height)), determinant)
    return needs(relative, spatial.REFINED_RELATIVE_ERROR, UNIT**2, "u²")


def tetrahedron() -> tuple[list[tuple[Rounded, ...]], Expr]:
    """Four points whose differences from the first are u, v and w; and their determinant."""
    a, u, v, w = (vector(name, 3) for name in "auvw")
    return [floats(point) for point in (a, a + u, a + v, a + w)], u.cross(v).dot(w)


def _error_in_sign(estimate: Rounded, exact: Expr) -> Magnitudes:
    # The last addition keeps the sign, and can only lift the magnitude by a factor of 1 + u.
    return {m: c * (1 + UNIT) for m, c in estimate.unrounded.error(exact).items()}


def _shares_needed(test: Comparison, exact: Expr) -> tuple[Fraction, Fraction]:
    """The share of the threshold that rounding needs, and the share that underflow does."""
    bound, size = test
    require(isinstance(size, MagnitudeOfSum), "the filter does not test an estimate's magnitude")
    taken = shares(_error_in_sign(size.estimate, exact), Rounded.exactly(bound).least())
    products = Rounded.exactly(exact).error(0)
    return (
        max(share for monomial, share in taken.items() if monomial in products),
        max(share for monomial, share in taken.items() if monomial not in products),
    )


CLAIMS = [
    Claim(statement, OURS, Method.DERIVED, check)
    for statement, check in (
        ("The planar filter's threshold covers its error", check_cross),
        ("Quickhull's merged tests enclose the true height", check_merged_tests),
        ("The bound that a small group shares covers each test's error", check_shared_bound),
        ("The spatial filter's threshold covers its error", check_orientation),
        ("The refined spatial filter's threshold covers its error", check_refined_orientation),
        ("Orphans close to a cone are placed only beyond that threshold", check_close_orphans),
    )
]
