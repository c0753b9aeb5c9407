"""The strategies keep their promises, and reach the inputs that they are named for."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

from exacthull import reference
from exacthull.proofs.strategies import DTYPES, LAYOUTS, SHAPES, TWISTS, dtypes, layouts, points
from exacthull.proofs.strategies.numbers import blended, limits, nudged
from exacthull.proofs.strategies.placing import placed
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.predicates import orientation


def some(strategy, condition):
    return find(strategy, condition, settings=settings(max_examples=5000, phases=[Phase.generate]))


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("dtype", DTYPES)
def test_every_shape_and_twist_keeps_size_and_dtype(dimension, dtype):
    rng = np.random.default_rng(0)
    for n in [1, 2, 3, 50]:
        for shape in SHAPES.values():
            with np.errstate(all="ignore"):
                array = placed(rng, shape(rng, n, dimension), np.dtype(dtype), True)
                twisted = [twist(rng, array) for twist in rng.choice(list(TWISTS.values()), 4)]
            for result in [array, *twisted]:
                assert (result.shape, result.dtype) == ((n, dimension), dtype)
                assert np.isfinite(result).all()


@given(st.sampled_from([2, 3]), st.integers(0, 40), st.integers(0, 40), st.data())
def test_arguments_are_obeyed(dimension, least, more, data):
    sizes = {"min_size": least, "max_size": least + more}
    array = data.draw(points(dimension, dtype=dtypes(), layout=layouts(), **sizes))
    assert array.shape[1] == dimension
    assert least <= len(array) <= least + more
    assert array.dtype.name in DTYPES
    assert np.isfinite(array).all()


@given(points(3, extreme=False), points(3, dtype="int64", extreme=False))
def test_moderate_points_are_far_from_overflow(floats, integers):
    magnitudes = np.abs(floats[floats != 0])
    assert ((magnitudes >= 2.0**-128) & (magnitudes <= 2.0**128)).all()
    assert (np.abs(integers) <= 2**16).all()


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("rows", [0, 1, 5])
def test_a_layout_keeps_the_values(layout, rows):
    array = np.arange(3.0 * rows).reshape(rows, 3)
    copy = LAYOUTS[layout](array)
    assert np.array_equal(copy, array)
    assert not np.shares_memory(copy, array)


def test_layouts_differ():
    copies = [layout(np.zeros((5, 2))) for layout in LAYOUTS.values()]
    traits = {(a.strides, a.dtype.isnative, a.flags.aligned, a.flags.writeable) for a in copies}
    assert len(traits) == len(LAYOUTS)


@pytest.mark.parametrize("dtype", DTYPES)
def test_nudges_and_blends_stop_at_the_ends_of_the_range(dtype):
    ends = np.array(limits(np.dtype(dtype)), dtype)
    assert nudged(ends, np.array([-5, 5])).tolist() == ends.tolist()
    inner = nudged(ends, np.array([1, -1]))
    assert ends[0] < inner[0] < inner[1] < ends[1]
    (middle,) = blended(ends.reshape(1, 2, 1), np.array([[0.5, 0.5]]))[0].tolist()
    assert abs(middle - sum(map(Fraction, ends.tolist())) / 2) < 1


def has_a_wrong_float_turn(array):
    exact = scaled_points(array)[0]
    triples = zip(combinations(array.tolist(), 3), combinations(exact, 3), strict=True)
    return any(orientation(*floats) * orientation(*ints) < 0 for floats, ints in triples)


@pytest.mark.parametrize(
    ("options", "condition"),
    [
        ({}, lambda a: len(a) == 0),
        ({}, lambda a: len(a) > 150),
        ({}, lambda a: len(a) > 20 and len(reference.PLANAR["graham"](a)) == 2),
        ({}, lambda a: len(a) > 20 and 0 < np.abs(a).max() < 2.0**-1022),
        ({}, lambda a: len(a) > 20 and a.max() / 2 - a.min() / 2 > 2.0**1023),
        ({"max_size": 20, "extreme": False}, has_a_wrong_float_turn),
        ({"dtype": "int64"}, lambda a: len(a) > 20 and int(a.max()) - int(a.min()) > 2**63),
        ({"dtype": "uint64"}, lambda a: len(a) > 20 and a.min() > 2**63),
        (
            {"shape": "killer", "twist": "copies"},
            lambda a: len(set(np.frexp(a[:, 0])[1].tolist())) > 50,
        ),
    ],
)
def test_reaches(options, condition):
    assert condition(some(points(**options), condition))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"dimension": 13}, "dimension must be 2 to 12"),
        ({"min_size": 5, "max_size": 4}, "min_size <= max_size"),
        ({"shape": "latice"}, "did you mean 'lattice'"),
        ({"twist": "rims"}, "did you mean 'rim'"),
        ({"layout": "?"}, "unknown layout"),
        ({"dtype": bool}, "unknown dtype"),
    ],
)
def test_bad_arguments_are_refused_at_once(options, message):
    with pytest.raises(ValueError, match=message):
        points(**options)
