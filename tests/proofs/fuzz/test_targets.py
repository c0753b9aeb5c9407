"""What `check` makes of a function's answers."""

from types import SimpleNamespace

import numpy as np
import pytest

from exacthull.proofs.fuzz import Fault, check
from tests.proofs.fuzz import kernels

# Rows 0 to 3 are the corners, 4 is on an edge, 5 is inside, and 6 is a copy of 0.
SQUARE = np.array([(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (1, 1), (-0.0, 0)])
TETRAHEDRON = np.array([(0, 0, 0), (8, 0, 0), (0, 8, 0), (0, 0, 8), (1, 1, 0), (1, 1, 1.0)])


@pytest.mark.parametrize(
    ("points", "answer"),
    [
        (SQUARE, [0, 1, 2, 3]),
        (SQUARE, (2, 1, 6, 3)),
        (SQUARE, [1, 2, 3, 0, 1]),
        (SQUARE, iter(np.arange(4, dtype=np.uint8))),
        (SQUARE, np.arange(4, dtype=np.int32).reshape(4, 1)),
        (SQUARE, SQUARE[3::-1]),
        (SQUARE, SQUARE[:4, np.newaxis].astype(np.float32)),
        (SQUARE, [(0, 0), (2, 0), (2, 2), (0, 2), (0, 0)]),
        (SQUARE, SimpleNamespace(vertices=[3, 0, 1, 2])),
        (SQUARE[:0], []),
        (SQUARE[:1], SQUARE[:1]),
        (SQUARE[:2], [1, 0]),
        (np.array([(2**62 + 1, 0), (2**62, 0)]), [(2**62, 0), (2**62 + 1, 0)]),
        (TETRAHEDRON, {3, 1, 0, 2}),
        (TETRAHEDRON, TETRAHEDRON[[2, 0, 3, 1]]),
    ],
)
def test_any_convention_is_accepted(points, answer):
    assert check(lambda _: answer, points) is None


@pytest.mark.parametrize(
    ("points", "answer", "message"),
    [
        (SQUARE, [0, 1, 2], "a vertex is missing\nat row 3"),
        (SQUARE, [], "a vertex is missing"),
        (SQUARE, [0, 4, 1, 2, 3], "on the boundary.*\nat row 4"),
        (SQUARE, [0, 1, 5, 2, 3], "an inner point.*\nat row 5"),
        (SQUARE, [0, 6, 1, 2, 3], "a vertex is repeated"),
        (SQUARE, [0, 2, 1, 3], "not in order"),
        (SQUARE, [0, 1, 2, 7], "out of range"),
        (SQUARE, [0, 1, 2, -4], "out of range"),
        (SQUARE, SQUARE[:4] + 1e-9, "not one of the points"),
        (SQUARE, SQUARE[:4] * np.nan, "not one of the points"),
        (SQUARE, None, "neither rows nor coordinates"),
        (SQUARE, "0123", "neither rows nor coordinates"),
        (SQUARE, [0.0, 1.0, 2.0, 3.0], "neither rows nor coordinates"),
        (SQUARE, np.arange(7) < 4, "neither rows nor coordinates"),
        (SQUARE, SQUARE[:4].T, "neither rows nor coordinates"),
        (SQUARE, [(0, 0), (2,)], "neither rows nor coordinates"),
        (TETRAHEDRON, [0, 1, 2], "a vertex is missing"),
        (TETRAHEDRON, [0, 1, 2, 3, 4], "on the boundary"),
        (TETRAHEDRON, [0, 1, 2, 3, 5], "an inner point"),
    ],
)
def test_a_wrong_answer_is_named_beside_the_right_one(points, answer, message):
    with pytest.raises(Fault, match=message) as caught:
        check(lambda _: answer, points)
    assert "right: rows [0, 1, 2, 3]" in str(caught.value)


@pytest.mark.parametrize(
    ("function", "points", "allowance", "message"),
    [
        (kernels.raises, SQUARE, "errors", "it raised RuntimeError\nnot today\nright"),
        (kernels.raises, SQUARE[:2], "flat", "--allow flat"),
        (lambda _: [0, 6, 4, 1, 2, 3], SQUARE, "collinear", "--allow collinear"),
    ],
)
def test_an_allowance_excuses_its_own_fault_only(function, points, allowance, message):
    check(function, points, allow=[allowance])
    with pytest.raises(Fault, match=message):
        check(function, points)
    with pytest.raises(Fault, match="missing"):
        check(lambda _: [0, 4, 2, 3], SQUARE, allow=[allowance])


def test_collinear_points_must_be_in_order_too():
    with pytest.raises(Fault, match="not in order"):
        check(lambda _: [0, 1, 4, 2, 3], SQUARE, allow=["collinear"])


def test_changing_the_input_is_a_fault_and_spares_the_callers_array():
    points = SQUARE.copy()
    with pytest.raises(Fault, match="the input was changed"):
        check(kernels.sorts_in_place, points)
    assert np.array_equal(points, SQUARE)


@pytest.mark.parametrize(
    ("subject", "points", "settings", "message"),
    [
        ("absent.py:hull", SQUARE, {}, "No such file"),
        (f"{kernels.__file__}:hull", SQUARE, {}, "has no attribute 'hull'"),
        ("math:", SQUARE, {}, "expected module:function"),
        ("math:hull", SQUARE, {}, "has no attribute 'hull'"),
        ("math:pi", SQUARE, {}, "is no function"),
        (f"{kernels.__name__}:needs_two", SQUARE, {}, "as its one argument"),
        ("auot", SQUARE, {}, "did you mean 'auto'"),
        ("auto", SQUARE.T, {}, "transposed"),
        ("auto", SQUARE, {"layout": "sideways"}, "unknown layout"),
        (kernels.right, SQUARE, {"allow": ["all"]}, "unknown allowance"),
        (kernels.right, SQUARE * np.nan, {}, "row 0: NaN"),
        (kernels.right, [(2**60 + 1, 0.5)], {}, "object"),
    ],
)
def test_bad_arguments_are_no_fault(subject, points, settings, message):
    with pytest.raises(ValueError, match=message):
        check(subject, points, **settings)
