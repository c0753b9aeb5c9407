"""The steps that Gamby and Katajainen (2019) time by themselves, in their Tables 2–5."""

from functools import partial

import numpy as np
from numba import njit

from exacthull import generate
from exacthull.fast.arrays import read_only
from exacthull.fast.planar import bucket_sort
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.parallel.shares import SOLO
from exacthull.fast.planar.sides import sides_of
from exacthull.fast.predicates import orientation
from exacthull.fast.wide import wide, wide_sign


@njit
def _wide_orientation(a, b, c):
    left, right = wide(b[0] - a[0]) * wide(c[1] - a[1]), wide(b[1] - a[1]) * wide(c[0] - a[0])
    return wide_sign(left - right)


def _scan_by(turn):
    @njit
    def scan(points):
        chain, top = np.empty_like(points), 0
        for index in range(len(points)):
            point = points[index, 0], points[index, 1]
            while top >= 2:
                before, last = (
                    (chain[top - 2, 0], chain[top - 2, 1]),
                    (chain[top - 1, 0], chain[top - 1, 1]),
                )
                if turn(before, last, point) > 0:
                    break
                top -= 1
            chain[top, 0], chain[top, 1] = point
            top += 1
        return chain[:top]

    return scan


_scan_by_filter, _scan_by_wide = _scan_by(orientation), _scan_by(_wide_orientation)


@njit
def _count_by_floats(points, count):
    sizes, slabs = np.zeros(count, np.int64), (-(2.0**30), count / 2.0**31, count - 1)
    for index in range(len(points)):
        sizes[bucket_sort.slab_index(points[index, 0], slabs)] += 1
    return sizes


@njit
def _count_by_division(points, count, width):
    sizes = np.zeros(count, np.int64)
    for index in range(len(points)):
        sizes[np.uint64((points[index, 0] + 2**31) * count) // np.uint64(width)] += 1
    return sizes


def _sort_by_comparisons(records):
    return records.take(records[:, 0].argsort(), axis=0)


def steps_on(n, seed):
    """Each step as a call on n points of `int_square`. Rivals are first checked to agree."""
    whole = generate("int_square", n, seed=seed)
    ordered, floats = whole[np.lexsort(whole.T[::-1])], read_only(whole.astype(float))
    records, ends = np.column_stack([floats, np.arange(n)]), extremes(floats, 2, SOLO)
    scratch = np.empty_like(records)

    def copy():
        np.copyto(scratch, records)
        return scratch

    def counts(label, count):
        return {
            f"count into {label} slabs, floats": partial(_count_by_floats, floats, count),
            f"count into {label} slabs, integers": partial(_count_by_division, whole, count, 2**32),
        }

    scans = {
        "scan, float filter": partial(_scan_by_filter, ordered),
        "scan, wide integers": partial(_scan_by_wide, ordered),
    }
    sorts = {
        "copy, and sort by comparisons": lambda: _sort_by_comparisons(copy())[:, 0],
        "copy, and one-phase bucket sort": lambda: bucket_sort.one_phase_bucket_sort(copy())[:, 0],
        "copy, and two-phase bucket sort": lambda: bucket_sort.two_phase_bucket_sort(copy())[:, 0],
    }
    few, many = counts("1,024", 2**10), counts("n", n)
    for rivals in scans, few, many, sorts:
        first, *others = (call().copy() for call in rivals.values())
        assert all(np.array_equal(first, other) for other in others), list(rivals)
    passes = {
        "find the two ends": partial(extremes, floats, 2, SOLO),
        "part by their chord": partial(sides_of, floats, ends, SOLO),
        "copy": copy,
    }
    return scans | few | many | passes | sorts
