"""The claims about running times refuse code that gives the right hull at the wrong cost."""

import pytest

from exacthull.proofs.bounds import crossing, linear_programs, marriage, merging
from exacthull.proofs.claims import Refuted
from exacthull.proofs.tables import growth
from exacthull.reference import PLANAR, selection
from exacthull.reference.lp import bridges, partition, seidel
from exacthull.reference.planar import kirkpatrick_seidel as ks
from exacthull.reference.planar.merging import chan, merge_hull
from tests.editing import edit

SORT_FIRST = chan.refined_chan, "    size, next", "    points = sorted(points)\n    size, next"
SORT_FOR_X = (
    ks.marriage_before_conquest,
    "median(x for x, _ in pool)",
    "sorted(x for x, _ in pool)[(len(pool) - 1) // 2]",
)
LEVEL = growth.TRIALS[0]._replace(large=(1024, 4), worse=["graham"])


@pytest.fixture(autouse=True)
def _nothing_remembered():
    yield
    growth._per_point.cache_clear()


@pytest.mark.parametrize(
    ("name", "change"), [("refined_chan", SORT_FIRST), ("kirkpatrick_seidel", SORT_FOR_X)]
)
def test_a_hidden_sort_is_seen(name, change, monkeypatch):
    growth.check_growth(LEVEL, [name])
    growth._per_point.cache_clear()
    edit(monkeypatch, *change)
    with pytest.raises(Refuted, match=f"^{name}'s comparisons"):
        growth.check_growth(LEVEL, [name])


def test_a_trial_that_passes_the_worse_algorithm_fails():
    with pytest.raises(Refuted, match="cannot tell"):
        growth.check_growth(LEVEL._replace(worse=["chan"]), ["chan"])


def test_a_sort_does_not_pass_for_selection():
    growth.check_selection(selection.median, 2**9, 2**13)
    with pytest.raises(Refuted):
        growth.check_selection(sorted, 2**9, 2**13)


def test_every_planar_algorithm_is_held_to_its_bound():
    tried = {name for trial in growth.TRIALS for name in growth.algorithms_of(trial.cost)}
    assert tried == set(PLANAR)


CHAN, MERGE_HULL, REFINED, LOWER_CAP = (claim.check for claim in merging.CLAIMS)
SELECTION, MARRIAGE = (claim.check for claim in marriage.CLAIMS)
CROSSING, PROGRAM = crossing.check_crossing_number, linear_programs.check_costs


@pytest.mark.parametrize(
    ("check", "function", "old", "new", "complaint"),
    [
        (CHAN, chan.chan, "guess *= guess", "guess *= 2", "hulls and caps"),
        (MERGE_HULL, merge_hull.merge_hull, "(points, m", "(sorted(points), m", "comparisons"),
        (REFINED, *SORT_FIRST, "comparisons"),
        (REFINED, chan.refined_chan, " // (size.bit_length() - 1)", "", "hulls and caps"),
        (LOWER_CAP, chan.simple_refined_chan, "(i // root)", "i", "hulls and caps"),
        (SELECTION, selection._position, "[len(group) // 2]", "[0]", "a round keeps"),
        (MARRIAGE, *SORT_FOR_X, "does not select"),
        (MARRIAGE, ks.median_slope_bridge, "steeper >= 0", "steeper == 0", "a round keeps"),
        (CROSSING, partition._cell, "_clip(region, cut)", "region", "exponent|opens"),
        (CROSSING, bridges.violators, "if not any(", "if False and any(", "opens 16"),
        (PROGRAM, seidel.minimise_shuffled, "random.shuffle(shuffled)", "pass", "violations"),
        (PROGRAM, seidel.minimise, "constraints[:seen]", "constraints[:seen] * 2", "costs"),
    ],
)
def test_a_derivation_is_held_to_the_code(check, function, old, new, complaint, monkeypatch):
    edit(monkeypatch, function, old, new)
    with pytest.raises(Refuted, match=complaint):
        check()
