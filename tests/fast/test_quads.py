"""Each lane of a quad holds what the same source gives for a single number."""

import numpy as np
import pytest

from exacthull.fast.floats import difference, multiply_add
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.records import point_at
from exacthull.fast.quads import QUAD, numbers_of, ordered_pair, quad_bits, streamed_quads

LAYOUTS = {
    "C": np.ascontiguousarray,
    "F": np.asfortranarray,
    "backwards": lambda points: points[::-1],
}


@inlined
def formula(point, origin):
    x, y = difference(point[0], origin[0]), difference(point[1], origin[1])
    value = multiply_add(0.3, x, 0.7 * y) + abs(x) * y
    return value, (x < y) & (value < 0.5), ordered_pair(point[0], point[1])


@kernel
def lanes_that_agree(points):
    origin, count = point_at(points, 0), 0
    for row in range(len(points) - QUAD + 1):
        values, tests, (lows, highs) = formula(streamed_quads(points, row), origin)
        for lane in range(QUAD):
            value, test, (low, high) = formula(point_at(points, row + lane), origin)
            count += (
                (numbers_of(values)[lane] == value)
                & (quad_bits(tests) >> lane & 1 == test)
                & (numbers_of(lows)[lane] == low)
                & (numbers_of(highs)[lane] == high)
            )
    return count


@pytest.mark.parametrize(
    ("dtype", "layout"),
    [
        *(("float64", layout) for layout in LAYOUTS),
        *((dtype, "C") for dtype in ("float32", "int64", "uint64", "int8", "uint32")),
    ],
)
def test_every_dtype_and_layout(dtype, layout):
    rng, shape = np.random.default_rng(0), (100, 2)
    if "int" in dtype:
        points = rng.integers(np.iinfo(dtype).min, np.iinfo(dtype).max, shape, dtype, endpoint=True)
    else:
        points = rng.normal(size=shape).astype(dtype)
    assert lanes_that_agree(LAYOUTS[layout](points)) == QUAD * (100 - QUAD + 1)
