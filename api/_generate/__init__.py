"""Named data sets. To add one, write a function of (rng, n) and list it in GENERATORS."""

import operator
from collections.abc import Callable, Mapping
from types import MappingProxyType

import numpy as np

from exacthull._generate import killers, planar, spatial
from exacthull.fast.arrays import Array
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.options import require_known

# The first line of a generator's docstring describes its data set.
GENERATORS: Mapping[str, Callable[[np.random.Generator, int], Array]] = MappingProxyType(
    {
        generator.__name__: generator
        for generator in (
            planar.square,
            planar.rotated_square,
            planar.disk,
            planar.circle,
            planar.gaussian,
            planar.kuzmin,
            planar.donut,
            planar.parabola,
            planar.bounded_square,
            planar.int_square,
            planar.int_disk,
            planar.merge_hull_killer,
            planar.measurements,
            killers.bisection_killer,
            killers.shifted_killer,
            killers.golden_killer,
            killers.quickhull_killer,
            killers.deepest_killer,
            spatial.box,
            spatial.ball,
            spatial.sphere,
            spatial.bounded_box,
            spatial.paraboloid,
        )
    }
)


@in_standard_mode
def generate(name: str, n: int, *, seed: int = 0) -> Array:
    """Exactly `n` points of a named data set, as an (n, 2) or (n, 3) array.

    The array is int64 for `int_square` and `int_disk`, and float64 otherwise. The same
    arguments give the same points on one installation of numpy. An unknown name raises a
    ValueError that suggests the nearest.

    >>> generate("disk", 1000).shape, generate("ball", 10, seed=7).shape
    ((1000, 2), (10, 3))
    """
    require_known(name, GENERATORS, "data set")
    rng = np.random.default_rng(_whole_number("seed", seed))
    return np.ascontiguousarray(GENERATORS[name](rng, _whole_number("n", n)))


def _whole_number(name: str, value: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, got {value!r}") from None
    if number < 0:
        raise ValueError(f"{name} must not be negative, got {number}")
    return number
