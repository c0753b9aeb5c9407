"""The checks of the killers refuse a chain that is off in any of the ways they look for."""

from fractions import Fraction

import numpy as np
import pytest

from exacthull import generate
from exacthull._generate import killers
from exacthull.proofs.claims import Refuted
from exacthull.proofs.killers import chains, plain_floats
from exacthull.proofs.observing import descent, exact_points
from exacthull.reference import PLANAR, measure

LEVELS = 30
GOLDEN = generate("golden_killer", LEVELS + 2)


@pytest.mark.parametrize(
    ("chain", "right", "wrong"),
    [(killers.one_sided_chain, 0.618, 0.63), (killers.alternating_chain, 0.5698, 0.57)],
)
def test_too_large_a_factor_is_rejected(chain, right, wrong):
    chains.check_chain(chain(right)[: LEVELS + 2], LEVELS)
    with pytest.raises(Refuted, match="the reference has"):
        chains.check_chain(chain(wrong)[: LEVELS + 2], LEVELS)


def test_a_point_that_is_no_vertex_is_rejected():
    dented = GOLDEN.copy()
    dented[10] = (dented[9] + dented[11]) / 2 * 0.99 + dented[1] * 0.01
    with pytest.raises(Refuted, match="31 vertices and the chain 32"):
        chains.check_chain(dented, LEVELS)


def test_an_apex_out_of_turn_is_rejected():
    swapped = GOLDEN.copy()
    swapped[[10, 11]] = swapped[[11, 10]]
    with pytest.raises(Refuted, match="level 8 has another apex"):
        chains.check_chain(swapped, LEVELS)


def test_padding_that_is_dropped_early_is_rejected():
    with pytest.raises(Refuted, match="padding"):
        chains.check_chain(np.vstack([GOLDEN, GOLDEN[:3].mean(axis=0)]), LEVELS)


def test_a_fifth_for_a_quarter_is_rejected():
    points = exact_points(GOLDEN)
    splits, _ = descent(points)
    shares = chains.check_areas(points, splits, Fraction(1, 4))
    assert shares[-1] == pytest.approx(0.618**3)
    with pytest.raises(Refuted, match="a level keeps"):
        chains.check_areas(points, splits, Fraction(1, 5))


def test_a_tie_is_rejected():
    chain = killers.deepest_chain(0, 31)
    assert chains.check_without_ties(chain[1:]) == "32 levels"
    assert measure(PLANAR["quickhull"], chain[1:]).depth == 32
    with pytest.raises(Refuted, match="does not win"):
        chains.check_without_ties(np.roll(chain[:-1], -1, axis=0))


def test_a_killer_shallower_than_the_thesis_is_rejected():
    with pytest.raises(Refuted, match="reports 834"):
        chains.check_killer("quickhull_killer", 833, reported=834)


@pytest.mark.parametrize(("intact", "levels"), [(27, 27), (29, 27), (28, 28)])
def test_a_wrong_level_of_breakdown_is_rejected(intact, levels):
    with pytest.raises(Refuted):
        chains.check_bisection(intact, levels)


@pytest.mark.parametrize(
    ("name", "matters"), [("golden_killer", False), ("quickhull_killer", True)]
)
def test_the_wrong_verdict_on_the_order_of_arguments_is_rejected(name, matters):
    with pytest.raises(Refuted):
        plain_floats.check_order(name, matters=matters)


@pytest.mark.parametrize("rotation", range(3))
def test_the_plain_quickhull_is_a_quickhull(rotation):
    points = generate("disk", 300)
    run = measure(PLANAR["quickhull"], points)
    assert plain_floats.plain_quickhull(points, rotation) == (sorted(run.rows), run.depth)


@pytest.mark.parametrize("points", [generate("disk", 300), killers.deepest_chain(0, 31)])
def test_descent_sees_the_steps_of_the_default_quickhull(points):
    run = measure(PLANAR["quickhull"], points)
    assert descent(exact_points(points)) == (run.splits, run.points_per_depth)
