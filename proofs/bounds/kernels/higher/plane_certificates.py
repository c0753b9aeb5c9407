"""Planes in any dimension, as their source builds them, certified in rationals."""

import math
import sys
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.higher import elimination, planes
from exacthull.fast.higher.exact import primes
from exacthull.fast.higher.planes import LEAST, NORMAL, OFFSET, UNSURE, Cloud
from exacthull.proofs.bounds.kernels.higher.planes import REACH, block_error
from exacthull.proofs.bounds.kernels.higher.running import on_floats
from exacthull.proofs.bounds.kernels.plain import rationals
from exacthull.proofs.bounds.kernels.rounding import UNDERFLOW
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference.higher.linear import cross


def check_planes() -> str:
    """Lattices, thin and flat simplices, constant axes, and both ends of the range of floats."""
    count, sides = 0, set()
    for points in _clouds():
        size = points.shape[1]
        cloud = on_floats(planes.cloud_of)(points, primes(), np.zeros(1, np.int64))
        exact = _certified_points(points, cloud)
        mesh = np.array([np.roll(np.arange(len(points)), -turn)[:size] for turn in range(4)])
        chosen = np.arange(4) if size < 6 else np.array([1])
        rows = np.full((4, NORMAL + on_floats(planes.padded)(size) + size), np.nan)
        table = on_floats(elimination.new_table)(size)
        on_floats(planes.fill_planes)(cloud, mesh, chosen, size, *table, rows)
        for corners, row in zip(mesh[chosen], rows[chosen], strict=True):
            sides |= _certify(cloud, exact, corners, row)
            count += 1
    require(sides == {-1, 0, 1, UNSURE}, "some verdict is never given")
    return f"{count} planes"


def multiple_in(row: Array, normal: Array) -> Fraction:
    """A positive multiple of an exact normal that is within a row's weights of the row's own."""
    parts, weights = rationals(row[NORMAL:][: len(normal)]), rationals(row[-len(normal) :])
    is_zero = normal == 0
    require(not is_zero.all(), "a flat simplex has a plane")
    ends = np.array([parts - weights, parts + weights])[:, ~is_zero] / normal[~is_zero]
    low: Fraction = max(Fraction(), *ends.min(axis=0))
    high: Fraction = min(ends.max(axis=0))
    fits = low < high and (abs(parts) <= weights)[is_zero].all()
    require(fits, "the true normal is not within the weights")
    return (low + high) / 2


def shortfall(row: Array, normal: Array, offset: Fraction) -> Fraction:
    """The most by which a block's height is under an exact one, for any way that it admits."""
    parts = rationals(row[NORMAL:][: len(normal)])
    tilt = abs(parts - normal).sum() + (REACH - 1) * abs(normal).sum()
    most: Fraction = offset - Fraction(row[OFFSET]) + tilt + block_error(row, len(normal))
    return most


def _certified_points(points: Array, cloud: Cloud) -> Array:
    """The points as they would be scaled if nothing underflowed."""
    exact = rationals(points) * rationals(cloud.scales)
    require((np.ptp(exact, axis=0) <= 1).all(), "a scaled axis is longer than 1")
    require((abs(rationals(cloud.scaled) - exact) <= UNDERFLOW).all(), "scaling rounds a point")
    for column, quantum in zip(exact.T, rationals(cloud.quanta), strict=True):
        require(quantum == 0 or not (column % quantum).any(), "a point is off its axis's lattice")
        require(quantum <= 1, "a product of quanta may have underflowed on its way")
    return exact


def _certify(cloud: Cloud, exact: Array, corners: Array, row: Array) -> set[int]:
    """Returns the sides on which the filter finds the cloud's points."""
    ways = exact - exact[corners[0]]
    unit = math.lcm(*(way.denominator for way in ways.flat))
    edges = [[int(part * unit) for part in way] for way in ways[corners[1:]]]
    normal = np.array([Fraction(part, unit ** len(edges)) for part in cross(edges)])
    filtered_side = on_floats(planes.filtered_side)
    sides = [filtered_side(cloud.scaled, corners, row, point) for point in range(len(exact))]
    for side, height in zip(sides, ways @ normal, strict=True):
        require(side in (UNSURE, np.sign(height)), "the filter finds a point on the wrong side")
    require(np.isfinite(row[NORMAL : -len(normal)]).all(), "a block's height may be NaN")
    if row[OFFSET] == np.inf:
        require(set(sides) == {UNSURE}, "a plane that is not known decides")
        return set(sides)
    multiple = multiple_in(row, normal)
    least = multiple * math.prod(rationals(cloud.quanta))
    require(row[LEAST] <= least, "LEAST is over the least height")
    missing = shortfall(row, multiple * normal, multiple * (normal @ ways[0]))
    require(missing < least, "a point above the plane may get no positive height")
    return set(sides)


def _clouds() -> Iterator[Array]:
    rng, largest = np.random.default_rng(0), sys.float_info.max
    for size in 1, 2, 4, 5, 12:
        cloud = rng.uniform(-1, 1, (size + 4, size))
        lattice = rng.integers(-3, 4, cloud.shape) * 1.0
        lattice[-1] = lattice[1] + lattice[2] - lattice[3]
        yield from (cloud, lattice)
    cloud, lattice = rng.uniform(-1, 1, (8, 4)), rng.integers(-3, 4, (8, 4)) * 1.0
    for points in cloud, lattice / 4:
        yield from (points * 2.0**-1070, points * largest, points * (largest / 2), points + 2.0**45)
        yield points * [2.0**900, 1, 2.0**-900, 2.0**-1060]
        yield from (np.insert(points, 1, level, axis=1) for level in (0.0, 0.1, largest, 5e-324))
        yield np.vstack([points * 2.0**-70, np.full(4, largest)])
    for bits in range(10, 60, 4):
        yield np.outer(cloud[:, 0], cloud[0]) + cloud * 2.0**-bits
        yield np.rint(cloud * 2.0 ** (bits // 4 + 5))
    yield cloud * 2.0 ** rng.integers(-1074, 1024, cloud.shape)
    yield np.repeat(lattice, 2, axis=0)
    yield np.vstack([lattice * 2.0**-268, np.ones(4)])


CLAIMS = [
    Claim(
        "A built plane in any dimension holds the true one, and its verdicts are right",
        OURS,
        Method.CHECKED,
        check_planes,
    )
]
