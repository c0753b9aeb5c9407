"""Each derivation refuses a wrong constant, a wrong premise or a wrong kernel."""

import random
from fractions import Fraction

import pytest
import sympy as sp

from exacthull._generate import killers
from exacthull.fast import exact_sum
from exacthull.fast import predicates as planar
from exacthull.fast.measures import balls as ball_arithmetic
from exacthull.fast.planar.auto import sieve as sieve_2d
from exacthull.fast.spatial import insertion
from exacthull.fast.spatial import predicates as spatial
from exacthull.fast.spatial.auto import levelling
from exacthull.fast.spatial.auto import sieve as sieve_3d
from exacthull.proofs.bounds import (
    algebra,
    constructions,
    depth,
    linear_programs,
    marriage,
    merging,
    quartering,
    throw_away,
)
from exacthull.proofs.bounds.kernels import (
    balls,
    cone,
    exact_sums,
    filters,
    planar_sieve,
    spatial_sieve,
)
from exacthull.proofs.bounds.kernels import levelling as blur
from exacthull.proofs.bounds.kernels.rounding import Rounded, at_most
from exacthull.proofs.claims import Refuted
from exacthull.reference.lp.constraints import restrict

R = sp.Rational


@pytest.mark.parametrize(
    ("check", "right", "wrong"),
    [
        (quartering.check_quartering, [R(1, 4)], [R(1, 5)]),
        (quartering.check_shrinkage, [4], [5]),
        (depth.check_exact_bounds, [279, 2100, 1], [279, 1025, 1]),
        (depth.check_exact_bounds, [279, 2100, 1], [279, 2100, 0]),
        (constructions.check_bisection, [8, R(2, 3)], [4, R(2, 3)]),
        (constructions.check_bisection, [8, R(2, 3)], [8, R(3, 4)]),
        (merging.check_chan, [4], [3]),
        (merging.check_refined_chan, [4], [2]),
        (merging.check_lower_cap, [2], [1]),
        (marriage.check_selection, [36], [35]),
        (marriage.check_kirkpatrick_seidel, [4], [3]),
        (throw_away.check_throw_away, [1 - 2 * sp.sqrt(2) / sp.pi], [1 - 2 / sp.pi]),
    ],
)
def test_a_wrong_constant_is_rejected(check, right, wrong):
    check(*right)
    with pytest.raises(Refuted):
        check(*wrong)


@pytest.mark.parametrize(
    ("name", "factor", "check", "complaint"),
    [
        ("GOLDEN_FACTOR", 0.63, "One-sided", "0.63 is not under 0.618034"),
        ("ALTERNATING_FACTOR", 0.57, "Alternating", "0.57 is not under 0.569840"),
    ],
)
def test_too_large_a_factor_is_rejected(monkeypatch, name, factor, check, complaint):
    (claim,) = (claim for claim in constructions.CLAIMS if claim.statement.startswith(check))
    claim.check()
    monkeypatch.setattr(killers, name, factor)
    with pytest.raises(Refuted, match=complaint):
        claim.check()


def test_a_misprinted_limit_is_rejected():
    with pytest.raises(Refuted, match="largest factor"):
        constructions.check_factor(constructions.ONE_SIDED, 0.618, "0.61804", "0.96")


@pytest.mark.parametrize(
    ("check", "module", "constant", "factor"),
    [
        (filters.check_cross, planar, "CROSS_RELATIVE_ERROR", 1 / 2),
        (filters.check_cross, planar, "CROSS_RELATIVE_ERROR", 3 / 4),  # The u² terms count.
        (filters.check_cross, planar, "CROSS_ABSOLUTE_ERROR", 0),
        (filters.check_orientation, spatial, "ORIENTATION_RELATIVE_ERROR", 1 / 2),
        (filters.check_orientation, spatial, "UNDERFLOW_ALLOWANCE", 0),
        (filters.check_refined_orientation, spatial, "REFINED_RELATIVE_ERROR", 1 / 4),
        (cone.check_heights, insertion, "HEIGHT_RELATIVE_ERROR", 1 / 2),
        (filters.check_merged_tests, planar, "CROSS_RELATIVE_ERROR", 1 / 2),
        (balls.check_rounding, ball_arithmetic, "UNIT_ROUNDOFF", 1 / 4),
        (planar_sieve.check_margin, sieve_2d, "MARGIN", 1 / 4),
        (planar_sieve.check_margin, sieve_2d, "LEAST_MARGIN", 2.0**-40),
        (spatial_sieve.check_map, sieve_3d, "MAP_ERROR", 1 / 2),
        (spatial_sieve.check_whole_numbers, sieve_3d, "RADIUS", 2),
        (spatial_sieve.check_table, sieve_3d, "TABLE_ERROR", 1 / 4),
        (spatial_sieve.check_margin, sieve_3d, "MARGIN", 1 / 2),
        (spatial_sieve.check_margin, sieve_3d, "MOST_ECCENTRICITY", 4),
        (blur.check_constants, levelling, "TERMS_ERROR", 1 / 4),
        (blur.check_constants, levelling, "RESULT_ERROR", 1 / 2),
        (exact_sums.check_widths, exact_sum, "SUM_BITS", 0.99),
        (exact_sums.check_splitting, planar, "_LEAST_SPLITTABLE_PRODUCT", 2.0**-9),
    ],
)
def test_an_unsafe_kernel_constant_is_rejected(monkeypatch, check, module, constant, factor):
    check()
    used = getattr(module, constant)
    monkeypatch.setattr(module, constant, type(used)(used * factor))
    with pytest.raises(Refuted):
        check()


def test_a_filter_with_a_wrong_estimate_is_rejected(monkeypatch):
    monkeypatch.setattr(spatial, "dot", lambda u, v: u[0] * v[0] + u[1] * v[1] + u[2] * v[1])
    with pytest.raises(Refuted):
        filters.check_orientation()


def test_an_exact_path_that_lacks_a_term_is_rejected(monkeypatch):
    monkeypatch.setattr(spatial, "_determinant", lambda sign, u, v, w: (sign * u[0] * v[1] * w[2],))
    with pytest.raises(Refuted, match="sum of the terms"):
        exact_sums.check_terms()


def test_the_papers_reduction_is_rejected(monkeypatch):
    def without_the_tight_side(constraint, tight, axis):
        return restrict(constraint, tight._replace(near=0), axis)

    monkeypatch.setattr(linear_programs, "restrict", without_the_tight_side)
    for check in linear_programs.check_bridge_reduction, linear_programs.check_reductions:
        with pytest.raises(Refuted):
            check()


def test_what_sympy_cannot_decide_is_not_accepted():
    with pytest.raises(Refuted):
        algebra.require_at_most(sp.Symbol("x", real=True), 1, "x")


@pytest.mark.parametrize("scale", [1.0, 2.0**-530], ids=["normal", "underflowing"])
def test_the_model_of_rounding_bounds_real_errors_closely(scale):
    def formula(a, b, c, d):
        return (a + b) * c - b * d

    symbols = sp.symbols("a b c d", real=True)
    bound = formula(*map(Rounded.exactly, symbols)).error(formula(*symbols))
    rng, shares = random.Random(0), []
    for _ in range(100):
        values = [scale * rng.uniform(-1, 1) for _ in symbols]
        exact = [Fraction(value) for value in values]
        sizes = {abs(symbol): abs(R(value)) for symbol, value in zip(symbols, exact, strict=True)}
        shares.append(abs(Fraction(formula(*values)) - formula(*exact)) / at_most(bound, sizes))
    assert 0.3 < max(shares) <= 1
