"""CrossHair finds a fault in each function that a law is about, and a time-out proves nothing."""

import pytest

from exacthull.proofs.claims import Refuted, Undecided
from exacthull.proofs.symbolic import laws
from exacthull.proofs.symbolic.engine import prove
from exacthull.reference import predicates
from exacthull.reference.lp import seidel
from exacthull.reference.planar import bucket_sort, monotone_chain
from exacthull.reference.planar.merging import merge

orientation = predicates.orientation


def wrong_at_one_value(value):
    """No sample would find this."""
    return 1 if value > 0 and value != 123456789 else -1 if value < 0 else 0


def blind_to_collinear_points(origin, best, rival):
    return best == origin != rival or orientation(origin, best, rival) < 0


def one_slab_too_many(x, low, high, count):
    return 0 if low == high else (x - low) * count // (high - low)


def collinear_turns_left(a, b, c):
    return orientation(a, b, c) or 1


def never_violated(vertex, constraint):
    return False


@pytest.mark.parametrize(
    ("law", "module", "name", "fault"),
    [
        (laws.orientation_is_the_sign_of_the_area, predicates, "sign", wrong_at_one_value),
        (laws.orientation_is_symmetric, predicates, "orientation", collinear_turns_left),
        (laws.orientation_has_an_inside, predicates, "sign", lambda value: int(value != 0)),
        (
            laws.better_hull_point_is_right_or_farther,
            predicates,
            "better_hull_point",
            blind_to_collinear_points,
        ),
        (laws.better_hull_point_is_an_order, predicates, "between", lambda a, b, c: True),
        (laws.slab_index_is_in_range_and_monotone, bucket_sort, "slab_index", one_slab_too_many),
        (laws.line_program_is_solved, seidel, "violates", never_violated),
        (laws.scan_finds_the_lower_hull, monotone_chain, "orientation", collinear_turns_left),
        (laws.merge_finds_the_hull, merge, "slide_tangent", lambda vertex, hull, index: 0),
    ],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_a_broken_function_is_rejected(monkeypatch, law, module, name, fault):
    monkeypatch.setattr(module, name, fault)
    with pytest.raises(Refuted, match=f"false when calling {law.__name__}"):
        prove(law)


def test_a_law_that_holds_is_confirmed():
    assert prove(laws.orientation_is_the_sign_of_the_area) == "confirmed over all paths"


def test_a_time_out_is_undecided():
    with pytest.raises(Undecided):
        prove(laws.scan_finds_the_lower_hull, seconds=0.001)


def test_premises_that_nothing_meets_prove_nothing():
    def law(x: int) -> bool:
        """
        pre: x < x
        post: __return__
        """
        return False

    with pytest.raises(Undecided):
        prove(law)


def test_a_law_without_a_conclusion_proves_nothing():
    def law(x: int) -> bool:
        return False

    with pytest.raises(Refuted, match="no postcondition"):
        prove(law)
