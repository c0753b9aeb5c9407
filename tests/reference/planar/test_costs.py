"""Counted operations show that each algorithm, and each option, is what it claims to be."""

import inspect
import sys
from functools import cache
from math import cos, log2, pi, sin

import pytest

from exacthull import generate
from exacthull.reference import PLANAR, count_constraints, measure
from exacthull.reference.planar.elimination.throw_away import EIGHT_DIRECTIONS, outside_polygon
from tests.reference.planar.variants import each_variant

approx = pytest.approx


@cache
def run(name, data, n, **options):
    return measure(PLANAR[name], generate(data, n), **options)


def per_point(name, data, n, **options):
    """Orientation tests for each point."""
    return run(name, data, n, **options).orientation_tests / n


def halving_parabola(n):
    """Each of Quickhull's apexes leaves all other points on one side."""
    return [(0, 0), *((2**i, 4**i) for i in range(n - 1))]


def test_naive_is_cubic_at_worst():
    # In this order, most pairs meet the point that refutes them only after many that do not.
    small, large = (measure(PLANAR["naive"], [(x, x * x) for x in range(n)]) for n in (20, 40))
    assert large.orientation_tests / small.orientation_tests > 6


@pytest.mark.parametrize(
    ("data", "n"),
    [("bounded_square", 100), ("bounded_square", 2000), ("disk", 500), ("circle", 99)],
)
def test_jarvis_makes_nh_tests(data, n):
    result = run("jarvis", data, n)
    assert result.orientation_tests == n * len(result.rows)


def test_graham_sorts_by_orientation_and_monotone_chain_by_coordinates():
    n = 2048
    assert per_point("graham", "disk", n) > log2(n) - 2
    assert run("graham", "disk", n).comparisons < 2 * n
    assert per_point("monotone_chain", "disk", n) < 4
    assert run("monotone_chain", "disk", n).comparisons > n * (log2(n) - 2)


@pytest.mark.parametrize("phases", [1, 2])
def test_bucket_sort_is_linear_and_moves_each_point_once_a_phase(phases):
    for n in (256, 4096):
        result = run("plane_sweep", "square", n, phases=phases)
        assert result.comparisons < (4.5 + 2 * phases) * n
        assert result.moves / n == approx(3 + phases, abs=0.05)  # Split, sort, scan, and phases.


@pytest.mark.parametrize("name", ["chan", "refined_chan", "simple_refined_chan"])
def test_chan_and_its_kin_are_linear_on_the_killer(name):
    small, large = (per_point(name, "merge_hull_killer", n) for n in (128, 2048))
    assert large == approx(small, rel=0.05)


@pytest.mark.parametrize("name", ["merge_hull", "merge_hull_iterative"])
def test_merge_hull_is_n_log_n_on_the_killer(name):
    a, b, c = (per_point(name, "merge_hull_killer", n) for n in (64, 256, 1024))
    assert b - a > 8
    assert c - b == approx(b - a, rel=0.1)


@pytest.mark.parametrize("name", ["refined_chan", "merge_hull", "divide_and_conquer", "quickhull"])
def test_linear_on_the_disk(name):
    assert per_point(name, "disk", 4096) == approx(per_point(name, "disk", 512), rel=0.06)


@pytest.mark.parametrize(("h", "guesses"), [(4, 1), (5, 2), (16, 2), (17, 3), (256, 3), (257, 4)])
def test_chan_squares_its_guess(h, guesses):
    assert run("chan", "parabola", h).depth == guesses


@pytest.mark.parametrize(
    ("name", "options", "h", "rounds"),
    [
        ("refined_chan", {}, 4, 4),
        ("refined_chan", {}, 5, 8),
        ("refined_chan", {}, 32, 8),
        ("refined_chan", {}, 33, 10),
        ("refined_chan", {"base": 256}, 32, 0),
        ("refined_chan", {"base": 256}, 33, 2),
        ("refined_chan", {"ways": 3}, 33, 6),
        ("simple_refined_chan", {}, 8, 3),
        ("simple_refined_chan", {}, 9, 4),
        ("simple_refined_chan", {"root": 2}, 8, 6),
        ("simple_refined_chan", {"root": 2}, 9, 8),
        ("simple_refined_chan", {"root": 3}, 4, 6),
    ],
)
def test_refined_chan_stops_at_the_first_try_whose_cap_admits_the_hull(name, options, h, rounds):
    vertices = [(1000 * x, 1000 * x * x) for x in range(h)]
    inside = [(1000, 1001 + i) for i in range(600 - h)]
    assert measure(PLANAR[name], vertices + inside, **options).depth == rounds


@pytest.mark.parametrize("name", ["bucketing", "grid_bucketing"])
@pytest.mark.parametrize("data", ["int_square", "int_disk"])
def test_bucketing_makes_about_root_n_orientation_tests(name, data):
    small, large = (run(name, data, n).orientation_tests for n in (1024, 16384))
    assert 3 < large / small < 6


def test_what_elimination_leaves_of_a_disk():
    left = {
        name: run(name, "disk", 4096).survivors / 4096 for name in ("akl_toussaint", "throw_away")
    }
    assert left == approx({"akl_toussaint": 0.363, "throw_away": 0.100}, abs=0.02)
    assert run("bucketing", "disk", 4096).survivors < run("grid_bucketing", "disk", 4096).survivors


def test_throw_away_finds_each_corner_of_a_regular_octagon():
    points = [(round(1e6 * cos(k * pi / 32)), round(1e6 * sin(k * pi / 32))) for k in range(64)]
    assert outside_polygon(points, EIGHT_DIRECTIONS)[:8] == points[32::8] + points[:32:8]


@pytest.mark.parametrize("name", ["akl_toussaint", "throw_away", "quarter_hull"])
def test_a_polygon_of_extremes_leaves_its_corners_and_nothing_on_its_edges(name):
    diamond = [(x, y) for x in range(-20, 21) for y in range(-20, 21) if abs(x) + abs(y) <= 20]
    assert measure(PLANAR[name], diamond).survivors == 4
    beyond = [(x, y) for x in (-11, 11) for y in (-10, 10)]
    assert measure(PLANAR[name], diamond + beyond).survivors == 8


def test_workers_of_quarter_hull_first_reduce_their_own_pieces():
    # With one worker a survivor is moved by the split, the sort and the scan; with more, twice.
    alone, shared = (run("quarter_hull", "circle", 400, parts=parts).moves for parts in (1, 16))
    assert (alone / 400, shared / 400) == approx((3, 5), abs=0.1)


def test_divide_and_conquer_shuffles_once_and_sorts_up_to_16_points():
    few, more = (run("divide_and_conquer", "parabola", n) for n in (16, 17))
    assert (few.depth, more.depth) == (1, 2)
    # 15 swaps, the split, and a sort and a scan of each side: one of 16 points, one of the ends.
    assert few.moves == 2 * 15 + 14 + 2 * (16 + 2)


@pytest.mark.parametrize("name", ["kirkpatrick_seidel", "kirkpatrick_seidel_lp"])
def test_kirkpatrick_seidel_follows_h_and_not_n(name):
    def cost(data, n):
        return per_point(name, data, n, prune=False)

    assert cost("bounded_square", 2048) < 1.35 * cost("bounded_square", 256)
    assert cost("circle", 512) > 3 * cost("bounded_square", 512)


def test_the_two_bridge_finders_share_one_recursion_and_the_program_is_cheaper():
    by_slopes = run("kirkpatrick_seidel", "disk", 512)
    with count_constraints() as counts:
        by_program = measure(PLANAR["kirkpatrick_seidel_lp"], generate("disk", 512))
    assert by_program.points_per_depth == by_slopes.points_per_depth
    assert counts.legal[2] + counts.violated[2] == sum(by_program.points_per_depth)
    assert counts.tests < by_program.orientation_tests < by_slopes.orientation_tests / 2


def test_pruning_leaves_kirkpatrick_seidel_fewer_points():
    pruned, plain = (run("kirkpatrick_seidel", "disk", 512, prune=p) for p in (True, False))
    assert (pruned.points_per_depth[0], plain.points_per_depth[0]) == (512 + 2, 2 * 512)
    assert pruned.orientation_tests < plain.orientation_tests / 2


@pytest.mark.parametrize(
    "name", ["quickhull_breadth_first", "quickhull_parallel", "quickhull_scan"]
)
def test_all_quickhulls_make_the_same_splits(name):
    splits = run("quickhull", "disk", 512).splits
    assert len(splits) == len(run("quickhull", "disk", 512).rows) - 2
    assert run(name, "disk", 512).splits == splits


def test_quickhull_options_trade_tests_for_comparisons():
    def counts(**options):
        result = run("quickhull", "circle", 512, **options)
        return result.orientation_tests, result.comparisons

    (i, _), (ii, by_x), (iii, plain), (iv, sorting) = (
        counts(partition=partition) for partition in ("i", "ii", "iii", "iv")
    )
    assert iv == ii < iii == i
    assert plain < min(by_x, sorting) / 2
    assert iv < counts(sort_depth=3)[0] < counts(sort_depth=6)[0] < iii
    searches = sum(run("quickhull", "circle", 512).points_per_depth)
    assert counts(merged_tests=True)[0] == iii - searches


def test_compaction_rules_move_points_when_they_say():
    def moves(data, **options):
        return run("quickhull_breadth_first", data, 512, **options).moves

    always, never = moves("disk", compaction="always"), moves("disk", compaction="at_end")
    for rule in ("depth", "marked"):
        assert never < moves("disk", compaction=rule) < always
        assert moves("disk", compaction=rule, threshold=10**6) == never
    assert moves("disk", compaction="depth", threshold=0) == always
    assert moves("circle", compaction="marked") == moves("circle", compaction="at_end")


def test_introhull_escapes_the_input_that_makes_quickhull_quadratic():
    n = 256
    quick, intro = (
        measure(PLANAR[name], halving_parabola(n)) for name in ("quickhull", "introhull")
    )
    assert (quick.depth, intro.depth) == (n - 2, log2(n) + 1)
    assert quick.orientation_tests == (n - 1) * (n - 2)
    assert intro.orientation_tests < 3 * n * log2(n)


@pytest.mark.parametrize(("parts", "rounds"), [(1, 0), (2, 1), (3, 2), (7, 3), (9, 4)])
def test_strips_are_joined_pairwise(parts, rounds):
    assert run("tangent_merge", "circle", 100, parts=parts).depth == rounds


@each_variant([name for name in PLANAR if name != "naive"])
def test_the_call_stack_stays_shallow(name, options):
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 60)
    try:
        rows = PLANAR[name](halving_parabola(100), **options)
    finally:
        sys.setrecursionlimit(limit)
    assert rows == list(range(100))
