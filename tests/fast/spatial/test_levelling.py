"""Solids as thin as rounding are sieved too."""

from fractions import Fraction
from unittest.mock import patch

import numpy as np
import pytest

from exacthull import fast
from exacthull.fast.grid import Grid
from exacthull.fast.spatial.auto import engine, levelling
from tests.fast.spatial.shapes import shape

THIN = ["nearly flat", "nearly straight"]
exact = np.vectorize(Fraction)


@pytest.mark.parametrize("exponent", [0, -960, 1000])
@pytest.mark.parametrize("name", THIN)
def test_the_blur_bounds_the_error_closely(name, exponent):
    points = np.ldexp(shape(name, 300), exponent)
    turn, shift = levelling._turn_of(points)
    image, blur = levelling.levelled(points)
    errors = abs(exact(points) @ exact(turn).T - exact(shift) - exact(image)).max(axis=0)
    assert (errors <= exact(blur)).all()
    assert (blur < 2.0**-40 * np.ptp(image, axis=0)).all()


@pytest.mark.parametrize("name", THIN)
def test_few_points_are_left_to_quickhull(name):
    with patch.object(engine, "surface_by", wraps=engine.surface_by) as finish:
        fast.SPATIAL["auto"](shape(name, 50_000))
    assert len(finish.call_args.args[0]) < 5000


@pytest.mark.parametrize("name", ["ball", "flat", "tilted plane", "uneven axes", "overflowing"])
def test_other_shapes_are_left_as_they_are(name):
    assert levelling.levelled(shape(name, 1000)) is None


def test_levelled_points_get_no_grid():
    points = shape("far clusters", 10_000)
    assert isinstance(engine.sieve_for(points, 1000), Grid)
    assert not isinstance(engine.sieve_for(points, 1000, np.full(3, 1e-12)), Grid)


def test_a_sieve_refuses_a_blur_that_it_would_magnify_too_much():
    sieve = engine.sieve_for(shape("ball", 10_000), 1000)
    assert sieve.tolerates(np.full(3, 1e-9))
    assert not sieve.tolerates(np.array([0, 1e-5, 0]))
    assert not sieve.tolerates(np.array([0, np.nan, 0]))


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_point_that_is_not_finite_stops_it(bad):
    points = shape("nearly flat", 1000)
    points[501, 1] = bad
    assert levelling.levelled(points) is None
