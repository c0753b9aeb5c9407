"""The steps that must round nothing, or must keep an order, at the ends of the range of floats."""

import sys
from collections.abc import Iterator
from itertools import product

import numpy as np

from exacthull.fast import arrays
from exacthull.fast.arrays import Array
from exacthull.fast.planar import bucket_sort, extremes, sorting, strips
from exacthull.fast.planar.auto import in_cache
from exacthull.fast.planar.quickhull import fallback
from exacthull.fast.spatial import algorithm, predicates
from exacthull.proofs.bounds.kernels.plain import plain, rationals
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference import PLANAR

_LEAST, _LARGEST = 5e-324, sys.float_info.max
_SIZE = 33


def check_rescaling() -> str:
    """What replaces some points is an exact, positive multiple of them on each axis."""
    sizes = _LEAST, 3 * 2.0**-600, 1.0, 2.0**500, _LARGEST
    for small, large in product(sizes, repeat=2):
        points = np.array([(-small, large, 1), *[(0, small, 1)] * 6, (large, 0, 1)])
        _require_multiple(plain(algorithm._balanced)(points), points)
        for four in points[[0, 1, -1, -1]], -abs(points[[0, 1, -1, -1]]), np.full((4, 3), small):
            _require_multiple(np.array(plain(predicates._rescaled)(*map(tuple, four))), four)
        lifted = points.copy()
        plain(fallback._lift_if_tiny)(lifted, 0, len(lifted))
        _require_multiple(lifted, points)
    numbers = [np.array([[sign * (2**53 + 1)], [1]]) for sign in (1, -1)]
    for values in *numbers, 1 + np.finfo(np.longdouble).eps * np.ones((1, 1), np.longdouble):
        floats = arrays.as_float64(values)
        require(floats is None or (floats.astype(values.dtype) == values).all(), "it is rounded")
    return f"{len(sizes) ** 2} pairs of sizes"


def check_interpolation() -> str:
    """Each slab, strip or bucket is in its table, and no smaller key gets a later one."""
    clouds = list(_clouds())
    for points in clouds:
        slabs = plain(bucket_sort.slabs_over)(points, 0, _SIZE, 5)
        index = plain(bucket_sort.slab_index)
        _require_rising([index(x, slabs) for x in points[:, 0]], 5)

        homes, under = np.empty(_SIZE, np.int64), points * [1, 0] - [0, 1]
        plain(strips._assign)(under, np.c_[points[[0, -1]] * [1, 0], [0, 0]], 5, homes, 0, _SIZE)
        _require_rising(list(homes - 1), 5)

        records = np.c_[points, np.arange(_SIZE)][::-1].copy()
        plain(sorting.sort_records)(records, 0, _SIZE)
        require(np.array_equal(records[:, :2], points), "the sort misplaces a point")

        kept = plain(in_cache.hull_in_cache, chain_rows=np.asarray)(points)[:, :2].tolist()
        vertices = points[PLANAR["monotone_chain"](points.tolist())].tolist()
        require(all(vertex in kept for vertex in vertices), "the staircases drop a vertex")
    return f"{len(clouds)} widths"


def check_extremes() -> str:
    """Where reaches round alike, the exact predicate finds the farthest point."""
    points = np.array([(1.0, 2.0**-70), (1.0, 2.0**-60), (-1.0, 2.0**-60), (-1.0, 2.0**-70)])
    for each in points, points[::-1], -points, points[:, ::-1]:
        reaches = rationals(each) @ rationals(extremes._DIRECTIONS).T
        rows = plain(extremes._extremes)(each, 0, len(each), 1)
        require((reaches[rows].diagonal() == reaches.max(axis=0)).all(), "an extreme is missed")
    return f"in {len(rows)} directions"


def _clouds() -> Iterator[Array]:
    """Points in ascending order."""
    steps = np.linspace(-1, 1, _SIZE)
    for width in 16 * _LEAST, 2.0**-1022, 1.0, 3.0, _LARGEST:
        yield np.c_[steps * width, np.cos(7 * steps) * steps]


def _require_multiple(scaled: Array, points: Array) -> None:
    for new, old in zip(rationals(scaled).T, rationals(points).T, strict=True):
        factor = abs(new).max() / abs(old).max()
        require(factor > 0 and (new == factor * old).all(), "a rescaling rounds a coordinate")


def _require_rising(indices: list[int], count: int) -> None:
    require(indices == sorted(indices), "a smaller key gets a later place")
    require(indices[0] >= 0 and indices[-1] < count, "a place is beyond the table")


CLAIMS = [
    Claim(statement, OURS, Method.CHECKED, check)
    for statement, check in (
        ("Rescaling and converting points rounds nothing", check_rescaling),
        ("Interpolated slabs keep their order and their range", check_interpolation),
        ("Rounded reaches find the true extremes", check_extremes),
    )
]
