from fractions import Fraction

import numpy as np
import pytest

from exacthull import generate
from exacthull._generate import GENERATORS, planar, spatial
from exacthull.reference import PLANAR

WIDTHS = {planar.__name__: 2, spatial.__name__: 3}
RANDOM_SETS = {
    name: WIDTHS[generator.__module__]
    for name, generator in GENERATORS.items()
    if generator.__module__ in WIDTHS
}
hull = PLANAR["monotone_chain"]


def radii(name):
    return np.linalg.norm(generate(name, 20_000).astype(float), axis=1)


@pytest.mark.parametrize("name", RANDOM_SETS)
@pytest.mark.parametrize("n", [0, 1, 2, 3, 9, 100])
def test_shape_and_type(name, n):
    points = generate(name, n)
    assert points.shape == (n, RANDOM_SETS[name])
    assert points.dtype == (np.int64 if name.startswith("int_") else np.float64)
    assert points.flags.c_contiguous
    assert np.isfinite(points).all()


@pytest.mark.parametrize("name", RANDOM_SETS)
def test_the_seed_decides(name):
    assert np.array_equal(generate(name, 50), generate(name, 50, seed=0))
    assert not np.array_equal(generate(name, 50), generate(name, 50, seed=1))


@pytest.mark.parametrize(
    ("name", "radius", "share_within"),
    [
        ("square", 1, np.pi / 4),
        ("rotated_square", 1, np.pi / 4),
        ("int_square", 2**31, np.pi / 4),
        ("disk", 1 / 2, 1 / 4),
        ("int_disk", 2**30, 1 / 4),
        ("gaussian", 1, 1 - np.exp(-1 / 2)),
        ("kuzmin", 3, 1 - 10**-0.5),
        ("donut", 3.2, 0.841),
        ("box", 1, np.pi / 6),
        ("ball", 1 / 2, 1 / 8),
    ],
)
def test_radial_distribution(name, radius, share_within):
    assert (radii(name) <= radius).mean() == pytest.approx(share_within, abs=0.01)


@pytest.mark.parametrize("name", ["circle", "sphere"])
def test_round_sets_have_unit_radius(name):
    assert radii(name) == pytest.approx(1, abs=1e-15)


def test_the_rotated_square_is_not_upright():
    assert generate("rotated_square", 1000).max() > 1.1


def test_the_integer_disk_keeps_within_its_radius():
    assert all(x * x + y * y <= (2**31 - 1) ** 2 for x, y in generate("int_disk", 5000).tolist())


def test_every_point_of_the_parabola_is_a_vertex():
    assert len(hull(generate("parabola", 30_000))) == 30_000


def test_the_paraboloid_is_exact():
    for x, y, z in generate("paraboloid", 500).tolist():
        assert z == -(Fraction(x) ** 2) - Fraction(y) ** 2


@pytest.mark.parametrize("name", ["bounded_square", "merge_hull_killer"])
def test_the_triangle_is_the_hull(name):
    assert hull(generate(name, 2000)) == [1997, 1998, 1999]


def test_the_cube_encloses_the_box():
    points = generate("bounded_box", 100)
    assert len(np.unique(points[-8:], axis=0)) == 8
    assert np.abs(points[:-8]).max() < np.abs(points[-8:]).min()


def test_measurements_repeat_and_have_a_small_hull():
    points = generate("measurements", 12_000)
    assert len(np.unique(points, axis=0)) < 1500
    assert 7 <= len(hull(points)) <= 16


@pytest.mark.parametrize(
    ("name", "n", "seed", "error", "message"),
    [
        ("disc", 5, 0, ValueError, "did you mean 'disk'"),
        ("disk", -1, 0, ValueError, "n must not be negative"),
        ("disk", 1e3, 0, TypeError, "n must be an integer"),
        ("disk", 5, -1, ValueError, "seed must not be negative"),
        ("disk", 5, None, TypeError, "seed must be an integer"),
        ("parabola", 2**28, 0, ValueError, "at most"),
    ],
)
def test_bad_arguments(name, n, seed, error, message):
    with pytest.raises(error, match=message):
        generate(name, n, seed=seed)
