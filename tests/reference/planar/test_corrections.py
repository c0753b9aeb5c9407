"""Each planar entry of docs/corrections.md: the step as printed fails where ours does not."""

import itertools
import math
import sys
from fractions import Fraction
from statistics import mean

import numpy as np
import pytest

from exacthull import generate
from exacthull.proofs.observing import tally_of
from exacthull.reference import PLANAR, measure
from exacthull.reference.planar import bucket_sort
from exacthull.reference.planar import kirkpatrick_seidel as ks
from exacthull.reference.planar.elimination import bucketing
from exacthull.reference.planar.monotone_chain import scan
from exacthull.reference.planar.parallel import tangent_merge
from exacthull.reference.planar.quickhull import partitions
from exacthull.reference.planar.quickhull.edge import Edge
from exacthull.reference.predicates import cross, orientation
from tests.cases import LADDER
from tests.editing import edit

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

    def test_algorithm_12_makes_a_vertex_of_a_point_on_the_first_line(self, monkeypatch):
        points = [(0, 0), (1, 0), (2, 0)]
        assert quickhull(points) == [0, 2]
        edit(monkeypatch, partitions.two_passes, "second.sees", "lambda p: not first.sees(p)")
        assert quickhull(points) == [0, 2, 1]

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

    def test_subnormal_areas_allow_25_more_levels(self):
        def levels(least):
            span = Fraction(sys.float_info.max) / Fraction(least)
            return next(depth for depth in itertools.count(1) if 4 ** (depth - 1) >= span)

        assert levels(sys.float_info.min) <= 1025 < levels(math.ulp(0)) == 1050

    def test_exact_quickhull_goes_deeper_than_1025_on_doubles(self):
        ts = (Fraction(618, 1000) ** i for i in range(1030))
        points = [(0, 0), *((float(t * 2**500), float(-t * t * 2**1023)) for t in ts)]
        # Counting numbers would be slow here, and the depth needs none.
        counts = tally_of(quickhull, points, partition="iv", merged_tests=True)
        assert len(counts.points_per_depth) == 1029

    def test_the_killers_cannot_be_generated_by_the_plain_formulas(self):
        points, angle = generate("shifted_killer", 602), math.pi / 2**600
        radius = -points[1, 0] / 2
        assert radius * (math.cos(angle) - 1) == radius * (angle * angle / 2) == 0
        exact = -Fraction(radius) * Fraction(angle) ** 2 / 2
        assert points[601, 0] / float(exact) == pytest.approx(1)


class TestGambyAndKatajainen:
    @staticmethod
    def slab_as_printed(x, low, high, count):
        return math.floor((x - low) * (count - 1) / (high - low))

    def test_a_bucket_can_have_no_width(self, monkeypatch):
        points = [(0, 0), (1, -1), (1, -2), (2, 0)]
        assert PLANAR["plane_sweep"](points) == [0, 2, 3]
        monkeypatch.setattr(bucket_sort, "slab_index", self.slab_as_printed)
        with pytest.raises(ZeroDivisionError):
            PLANAR["plane_sweep"](points)

    def test_the_slab_formula_suits_32_bit_integers_and_not_all_floats(self):
        assert self.slab_as_printed(2.0**31, -(2.0**31), 2.0**31, 4) == 3
        with pytest.raises(ValueError, match="NaN"):
            self.slab_as_printed(1e308, -1e308, 1e308, 4)
        assert bucket_sort.slab_index(10**308, -(10**308), 10**308, 4) == 3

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
    def test_the_unpaired_point_can_be_an_end_of_the_bridge(self, monkeypatch):
        points = [(0, 0), (1, 1), (2, 0), (3, 1), (9, 30)]
        assert ks.median_slope_bridge(points, 1) == ((0, 0), (9, 30))
        # Among the pairs it has no slope, and so no step passes it on.
        edit(monkeypatch, ks._pair_up, "points[-1:]", "[]")
        assert ks.median_slope_bridge(points, 1) == ((0, 0), (2, 0))

    def test_a_round_can_have_no_slope_at_all(self, monkeypatch):
        points = [(0, 0), (0, 1), (2, 5), (2, 3)]
        assert ks.median_slope_bridge(points, 1) == ((0, 1), (2, 5))
        edit(monkeypatch, ks.median_slope_bridge, "if pairs:", "if True:")
        with pytest.raises(IndexError, match="among 0 items"):
            ks.median_slope_bridge(points, 1)

    def test_the_median_x_can_be_the_greatest(self, monkeypatch):
        def bridge(pool, x):
            if not any(point[0] > x for point in pool):
                raise LookupError("no bridge ends right of the median")
            return ks.median_slope_bridge(pool, x)

        points = [(0, 0), (1, 0), (1, 1), (1, 2)]
        assert set(ks.marriage_before_conquest(points, bridge, False)) == {(0, 0), (1, 0), (1, 2)}
        between_the_ends, all_others = "first[0] < point[0] < last[0]", "point not in (first, last)"
        edit(monkeypatch, ks.marriage_before_conquest, between_the_ends, all_others)
        with pytest.raises(LookupError, match="no bridge"):
            ks.marriage_before_conquest(points, bridge, False)

    def test_the_recurrence_needs_the_sum_of_the_halves(self):
        # With their maximum, the calls would get under n + n/2 + n/4 + ... = 2n points in all.
        n = 128
        run = measure(PLANAR["kirkpatrick_seidel"], [(x, -x * x) for x in range(n)])
        assert sum(run.points_per_depth) >= n * math.log2(n)

    def test_a_tolerance_would_lose_a_vertex(self, monkeypatch):
        hull = PLANAR["kirkpatrick_seidel"].ring  # Which, unlike a call, keeps the scale.
        points = [(0, 0), (1, -1), (2, 0), (1, Fraction(1, 10**12))]
        assert hull(points) == points
        edit(monkeypatch, ks._touching, "height == top", "top - height < 1e-9")
        assert hull(points) == points[:3]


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
        def as_printed(first, second):
            """The pairs of indices that the search visits."""
            i, j, step = len(first) // 2, len(second) // 2, (len(first) + 1) // 4
            yield i, j
            while step:
                line = first[i], second[j]
                i, j = i + step * way(first, i, line), j + step * way(second, j, line)
                step //= 2
                yield i, j

        def way(chain, index, line):
            """Towards the neighbour that is on the wrong side of the line, if one is."""
            return next((d for d in (-1, 1) if orientation(*line, chain[index + d]) < 0), 0)

        first = list(enumerate([10, 5, 1, -2, -4, -3, 1]))
        second = list(enumerate([-18, -24, -21, -15, -6, 10, 45], start=7))
        assert scan(first + second) == first[:2] + second[1:]
        assert tangent_merge.searched_tangent(first, second) == (1, 1)
        # The first step leads away from the tangent, and all later ones add up to less.
        assert [i for i, _ in as_printed(first, second)] == [3, 5, 4]

    def test_the_tangent_points_are_vertices(self, monkeypatch):
        points = [(0, 0), (1, -2), (2, -2), (3, 0)]
        assert PLANAR["tangent_merge"](points, parts=2) == [0, 1, 2, 3]
        edit(monkeypatch, tangent_merge._join, "[: i + 1] + second[j:]", "[:i] + second[j + 1 :]")
        assert not {1, 2} & set(PLANAR["tangent_merge"](points, parts=2))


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
