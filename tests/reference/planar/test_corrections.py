"""Each planar entry of docs/corrections.md: the step as printed fails where ours does not."""

import math
from fractions import Fraction
from statistics import mean

import numpy as np
import pytest

from exacthull import generate
from exacthull.reference import PLANAR, measure, tally
from exacthull.reference.planar.bucket_sort import slab_index
from exacthull.reference.planar.elimination import bucketing
from exacthull.reference.planar.kirkpatrick_seidel import median_slope_bridge
from exacthull.reference.planar.monotone_chain import scan
from exacthull.reference.planar.parallel.tangent_merge import searched_tangent
from exacthull.reference.planar.quickhull import partitions
from exacthull.reference.planar.quickhull.edge import Edge
from exacthull.reference.predicates import cross, orientation
from exacthull.reference.selection import median
from tests.cases import LADDER

quickhull = PLANAR["quickhull"]
PARABOLA = [(x, x * x) for x in range(12)]


class TestMagnussonAndAmirellEklof:
    def test_algorithm_9_skips_a_point(self, monkeypatch):
        def as_printed(array, span, apex, first, second):
            partitions.swap(array, apex, span[-1])
            front, back, i = span.start, max(span[-1] - 1, span.start), span.start
            while i < back:
                if first.sees(array[i]):
                    partitions.swap(array, i, front)
                    front, i = front + 1, i + 1
                elif second.sees(array[i]):
                    back -= 1
                    partitions.swap(array, i, back)
                else:
                    i += 1
            partitions.swap(array, span[-1], back)
            return range(span.start, front), range(back + 1, span.stop)

        points = [(0, 0), (6, 0), (3, -3), (3, -1)]
        assert quickhull(points) == [0, 2, 1]
        monkeypatch.setitem(partitions.STRATEGIES, "iii", as_printed)
        assert 3 in quickhull(points)

    def test_algorithm_10_needs_a_stable_partition(self, monkeypatch):
        stable = partitions.extract

        def unstable(array, span, test):
            kept = stable(array, span, test)
            if len(kept) > 1:
                partitions.swap(array, kept[0], kept[-1])
            return kept

        assert quickhull(PARABOLA, partition="iv") == list(range(12))
        monkeypatch.setattr(partitions, "extract", unstable)
        assert len(quickhull(PARABOLA, partition="iv")) < 12

    def test_algorithm_11_lists_each_side_backwards(self):
        def as_printed(points, left, right):
            points = [point for point in points if orientation(left, right, point) > 0]
            if not points:
                return []
            apex = max(points, key=lambda point: cross(left, right, left, point))
            return [*as_printed(points, left, apex), apex, *as_printed(points, apex, right)]

        west, *below, east = PARABOLA
        assert [west, *as_printed(below, east, west), east] == [west, *below[::-1], east]
        assert quickhull(PARABOLA) == list(range(12))

    def test_algorithm_12_makes_a_vertex_of_a_point_on_the_first_line(self):
        west, middle, east = points = [(0, 0), (1, 0), (2, 0)]
        above = [point for point in [middle] if not orientation(west, east, point) < 0]
        assert Edge(east, west).farthest(above) == middle
        assert quickhull(points) == [0, 2]

    def test_the_farthest_point_needs_a_tie_break(self, monkeypatch):
        points, rows = LADDER["three equally far"]
        assert quickhull(points, partition="i") == rows
        monkeypatch.setattr(Edge, "farthest", lambda edge, points: max(points, key=edge.height))
        assert 2 in quickhull(points, partition="i")

    def test_strategy_i_tests_the_side_that_it_extracts_first_only_once(self):
        asked = []

        class Counting(Edge):
            def sees(self, point):
                asked.append(point)
                return super().sees(point)

        first, second = Counting(PARABOLA[0], PARABOLA[11]).through(PARABOLA[2])
        right, left = partitions.two_passes(list(PARABOLA), range(1, 11), 2, first, second)
        assert len(asked) == len(right) + 2 * len(left) != len(left) + 2 * len(right)

    def test_exact_quickhull_goes_deeper_than_1025_on_doubles(self):
        ts = (Fraction(618, 1000) ** i for i in range(1030))
        points = [(0, 0), *((float(t * 2**500), float(-t * t * 2**1023)) for t in ts)]
        # Counting numbers would be slow here, and the depth needs none.
        token = tally.ACTIVE.set(counts := tally.Tally())
        try:
            quickhull(points, partition="iv", merged_tests=True)
        finally:
            tally.ACTIVE.reset(token)
        assert len(counts.points_per_depth) == 1029

    def test_the_killers_cannot_be_generated_by_the_plain_formulas(self):
        points, angle = generate("shifted_killer", 602), math.pi / 2**600
        radius = -points[1, 0] / 2
        assert radius * (math.cos(angle) - 1) == radius * (angle * angle / 2) == 0
        exact = -Fraction(radius) * Fraction(angle) ** 2 / 2
        assert points[601, 0] / float(exact) == pytest.approx(1)


class TestGambyAndKatajainen:
    def test_the_slab_formula_fails_in_floats(self):
        def in_floats(x, low, high, count):
            return math.floor((x - low) * (count - 1) / (high - low))

        with pytest.raises(ValueError, match="NaN"):
            in_floats(1e308, -1e308, 1e308, 4)
        with pytest.raises(ZeroDivisionError):
            in_floats(1.0, 1.0, 1.0, 4)
        assert slab_index(10**308, -(10**308), 10**308, 4) == 3
        assert slab_index(1, 1, 1, 4) == 0

    def test_the_slab_with_the_top_needs_the_lower_of_its_two_roofs(self, monkeypatch):
        def from_one_side(tops):
            peak = tops.index(max(tops))
            return [
                max(tops[:i] if i <= peak else tops[i + 1 :], default=-math.inf)
                for i in range(len(tops))
            ]

        points = [(0, 9), (0, -1), (20, 0), (11, 10), (19, 8)]
        assert 4 in PLANAR["bucketing"](points)
        monkeypatch.setattr(bucketing, "_roof", from_one_side)
        assert 4 not in PLANAR["bucketing"](points)

    @pytest.mark.parametrize(
        ("data", "n", "percent"),
        [
            ("int_square", 2**10, 8.07),
            ("int_square", 2**15, 1.18),
            ("int_disk", 2**10, 12.2),
            ("int_disk", 2**15, 2.07),
        ],
    )
    def test_table_9_reproduces(self, data, n, percent):
        samples = (generate(data, n, seed=seed).tolist() for seed in range(2**16 // n))
        left = mean(len(bucketing.outside_staircases(points)) for points in samples)
        assert 100 * left / n == pytest.approx(percent, rel=0.05)


class TestMortensen:
    def test_the_unpaired_point_can_be_an_end_of_the_bridge(self):
        points = [(0, 0), (1, 1), (2, 0), (3, 1), (9, 30)]
        assert median_slope_bridge(points, 2) == ((0, 0), (9, 30))
        assert median_slope_bridge(points[:-1], 2) == ((1, 1), (3, 1))

    def test_a_round_can_have_no_slope_at_all(self):
        assert median_slope_bridge([(0, 0), (0, 1), (2, 5), (2, 3)], 1) == ((0, 1), (2, 5))

    def test_the_median_x_can_be_the_greatest(self):
        points = [(0, 0), (1, 0), (1, 1), (1, 2)]
        assert median(x for x, _ in points) == max(points)[0]  # No edge ends right of it.
        assert PLANAR["kirkpatrick_seidel"](points, prune=False) == [0, 1, 3]

    def test_the_recurrence_needs_the_sum_of_the_halves(self):
        # With their maximum, the calls would get under n + n/2 + n/4 + ... = 2n points in all.
        n = 128
        run = measure(PLANAR["kirkpatrick_seidel"], [(x, -x * x) for x in range(n)])
        assert sum(run.points_per_depth) >= n * math.log2(n)

    def test_a_tolerance_would_lose_a_vertex(self):
        points = [(0.0, 0.0), (1.0, 5e-324), (2.0, 0.0), (1.0, -1.0)]
        assert PLANAR["kirkpatrick_seidel"](points) == [0, 3, 2, 1]


class TestMolterAndAmbiaGarrido:
    def test_the_scan_must_pop_in_a_loop(self):
        points, chain = [(0, 0), (1, -2), (2, -3), (3, -20)], []
        for point in points:
            if len(chain) >= 2 and orientation(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        assert (1, -2) in chain
        assert scan(points) == [(0, 0), (3, -20)]

    def test_halving_on_both_chains_at_once_can_miss_the_tangent(self):
        first = list(enumerate([10, 5, 1, -2, -4, -3, 1]))
        second = list(enumerate([-18, -24, -21, -15, -6, 10, 45], start=7))
        # Of the line between the middles, only the right neighbour is on the wrong side. So the
        # search moves right, and its later, shorter steps cannot bring it back past the middle.
        assert [orientation(first[3], second[3], first[i]) for i in (2, 4)] == [1, -1]
        assert searched_tangent(first, second) == (1, 1)
        assert scan(first + second) == first[:2] + second[1:]

    def test_the_tangent_points_are_vertices(self):
        points = [(0, 0), (1, -2), (2, -2), (3, 0)]
        assert searched_tangent(points[:2], points[2:]) == (1, 0)
        assert PLANAR["tangent_merge"](points, parts=2) == [0, 1, 2, 3]


class TestSchlunegger:
    @pytest.mark.parametrize(("reach", "survives"), [(20_000, True), (100_000, False)])
    def test_the_cross_product_overflows_32_bits(self, reach, survives, monkeypatch):
        def wrapped(edge, point, exact=Edge.height):
            return (exact(edge, point) + 2**31) % 2**32 - 2**31

        points = np.random.default_rng(0).integers(-reach, reach, (200, 2))
        rows = quickhull(points)
        monkeypatch.setattr(Edge, "height", wrapped)
        assert (quickhull(points) == rows) == survives

    def test_quickhull_is_linear_on_a_square(self):
        for n in (128, 8192):
            assert measure(quickhull, generate("square", n)).orientation_tests < 7 * n
