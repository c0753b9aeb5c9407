"""The screen drops only what is strictly inside, and drops most of that."""

from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import WrongHull, convex_hull, generate, verify
from exacthull._routing.choice import fresh_ledger
from exacthull._routing.thinning import thin
from exacthull.fast.screen import enclosure
from exacthull.fast.screen.planes import Planes
from exacthull.fast.screen.rounds import Screening
from exacthull.fast.tuning import ScreenTuning
from exacthull.proofs import strategies
from exacthull.reference.higher.quickhull import Quickhull
from tests.conftest import EAGER_SCREEN

NUMBERS = {
    "float": lambda points: points,
    "float32": lambda points: points.astype(np.float32),
    "long double": lambda points: points.astype(np.longdouble) / 3,
    "wide integers": lambda points: (points * 2**61).astype(np.int64),
    "decimals": np.frompyfunc(lambda x: Decimal(f"{x:.6f}"), 1, 1),
    "fractions": np.frompyfunc(lambda x: Fraction(x).limit_denominator(50), 1, 1),
    "integers beyond floats": np.frompyfunc(lambda x: int(x * 2**40) * 10**400, 1, 1),
}


def on(route, call, *arguments):
    with fresh_ledger(route):
        return call(*arguments)


@pytest.mark.parametrize("name", ["disk", "box"])
@pytest.mark.parametrize("numbers", NUMBERS)
def test_every_number_type_is_thinned_and_keeps_its_hull(name, numbers):
    points = NUMBERS[numbers](generate(name, 3000))
    screening = Screening(points)
    thin(screening)
    assert len(screening.rows) < 600
    hull = on("reference", convex_hull, points)
    assert on("screen", convex_hull, points) == hull
    inner = convex_hull(points[:40])
    assert np.array_equal(*(on(route, inner.locate, points) for route in ("screen", "reference")))


@pytest.mark.parametrize("dimension", [2, 3])
@given(data=st.data())
def test_extreme_numbers(dimension, data):
    points = data.draw(strategies.points(dimension, max_size=80, dtype=strategies.dtypes()))
    with ScreenTuning.tuned(**EAGER_SCREEN, sample_rows=16, cached_heights=200):
        assert on("screen", convex_hull, points) == on("reference", convex_hull, points)


@pytest.mark.parametrize("dimension", [2, 3, 4, 6])
def test_planes_in_any_dimension_are_sure_only_where_they_are_right(dimension):
    """The cross-polytope |x|/3 + |y|/5 + … = 1, and points within a few ulps of it."""
    radii, rng = np.arange(3, 3 + 2 * dimension, 2), np.random.default_rng(0)
    signs = product((-1, 1), repeat=dimension)
    planes = Planes.rounded([(tuple(map(Fraction, s, radii.tolist())), -1) for s in signs], 1)
    points = rng.dirichlet(np.ones(dimension), 600) * radii * rng.choice((-1, 1), (600, dimension))
    points *= 1 + rng.integers(-60, 60, (600, 1)) * 2.0**-53
    sizes = np.array(
        [sum(abs(Fraction(x)) / r for x, r in zip(p, radii.tolist(), strict=True)) for p in points]
    )
    below, above = planes.surely_below_all(points), planes.surely_above_one(points)
    assert (sizes[below] < 1).all()
    assert (sizes[above] > 1).all()
    assert planes.surely_below_all(points * (1 - 1e-13)).all()
    assert planes.surely_above_one(points * (1 + 1e-13)).all()


@pytest.mark.parametrize("name", ["disk", "box"])
def test_verify_names_every_row_that_is_left_out(name):
    points = generate(name, 4000)
    claim = convex_hull(points[:100]).vertices
    faults = []
    for route in "screen", "reference":
        with pytest.raises(WrongHull) as caught:
            on(route, verify, points, claim)
        faults.append((str(caught.value), caught.value.rows))
    assert faults[0] == faults[1]


def test_a_surface_with_a_hole_is_not_believed(monkeypatch):
    hull = enclosure.guarded_quickhull
    monkeypatch.setattr(enclosure, "guarded_quickhull", lambda points: hull(points)[1:])
    with pytest.raises(RuntimeError, match="not closed"):
        Screening(generate("box", 500)).prepare()


def test_nor_is_one_above_three_dimensions(monkeypatch):
    insertions = Quickhull.insertions

    def and_then_a_hole(hull):
        yield from insertions(hull)
        hull.simplices.popitem()

    monkeypatch.setattr(Quickhull, "insertions", and_then_a_hole)
    with pytest.raises(RuntimeError, match="open or folded"):
        Screening(np.random.default_rng(0).standard_normal((5000, 4))).prepare()


def test_points_at_one_height_are_screened_in_their_plane(monkeypatch):
    sizes = []
    monkeypatch.setattr("exacthull._routing.hulls._for_kit", lambda p, rent: sizes.append(len(p)))
    points = np.insert(generate("disk", 5000), 1, 7.0, axis=1)
    assert on("screen", convex_hull, points) == on("reference", convex_hull, points)
    assert min(sizes) < 500


@pytest.mark.parametrize("width", [2, 3])
def test_a_user_may_have_numpy_raise_on_underflow(width):
    points = np.random.default_rng(0).integers(0, 9, (300, width)) * 1e-20
    points[0] = 1e-300

    def answers():
        hull = convex_hull(points)
        return hull, hull.diameter, hull.distance(points[:9]).tolist()

    with np.errstate(all="raise"):
        assert on("screen", answers) == on("reference", answers)
