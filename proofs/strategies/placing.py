"""Putting a shape somewhere in the range of a dtype, and its rows in some order."""

import numpy as np
from numpy.random import Generator

from exacthull.fast.arrays import Array
from exacthull.proofs.strategies.numbers import DType, limits, saturated, whole

ORDERS = ("as_built", "shuffled", "sorted", "reversed", "outwards", "in_blocks")


def placed(rng: Generator, shape: Array, dtype: DType, extreme: bool) -> Array:
    """The shape turned, moved and scaled. Each step is often left out, or exact."""
    mirrored: Array = shape[:, rng.permutation(shape.shape[1])] * rng.choice(
        [-1, 1], shape.shape[1]
    )
    if extreme and dtype == np.float64 and rng.random() < 0.2:
        return mirrored  # The killers need all their exponents.
    unit = _normalised(_distorted(rng, _normalised(mirrored)))
    return (_as_floats if dtype.kind == "f" else _as_integers)(rng, unit, dtype, extreme)


def ordered(rng: Generator, points: Array, order: str) -> Array:
    """The rows in one of the ORDERS."""
    if order == "as_built":
        return points
    if order == "shuffled":
        return points.take(rng.permutation(len(points)), axis=0)
    if order == "outwards":
        floats: Array = points.astype(np.float64)
        distances: Array = np.abs(floats - np.median(floats, axis=0)).max(axis=1)
        return points.take(distances.argsort(kind="stable"), axis=0)
    rows = np.lexsort(points.T[::-1])
    if order == "in_blocks":
        runs = np.array_split(rows, rng.integers(2, 9))
        rows = np.concatenate([runs[run] for run in rng.permutation(len(runs))])
    return points.take(rows[::-1] if order == "reversed" else rows, axis=0)


def _normalised(points: Array) -> Array:
    """Scaled by a power of two, so that the largest magnitude is from 1/2 up to 1."""
    scaled: Array = np.ldexp(points, -np.frexp(np.abs(points).max())[1])
    return scaled


def _distorted(rng: Generator, points: Array) -> Array:
    dimension = points.shape[1]
    match rng.integers(8):
        case 0:  # What looks collinear in decimal is not so in binary.
            return points * 0.1
        case 1:
            return points @ _rotation(rng, dimension)
        case 2:  # A needle or a pancake, askew.
            squashed: Array = np.ldexp(points, -rng.integers(56) * rng.integers(2, size=dimension))
            return squashed @ _rotation(rng, dimension)
        case 3:
            return points @ rng.integers(-3, 4, (dimension, dimension))
    return points


def _rotation(rng: Generator, dimension: int) -> Array:
    return np.linalg.qr(rng.normal(size=(dimension, dimension)))[0]


def _as_floats(rng: Generator, unit: Array, dtype: DType, extreme: bool) -> Array:
    info, dimension = np.finfo(dtype), unit.shape[1]
    if rng.random() < 0.3:  # Far from the origin, where few bits are left to tell points apart.
        offset = np.ldexp(rng.integers(-3, 4, dimension), rng.integers(info.nmant))
        unit = _normalised(unit + offset)
    count = dimension if rng.random() < 0.25 else 1
    exponents = rng.integers(0, 4, count)
    if extreme and rng.random() < 0.5:
        # Where coordinates, or products of two or of three, overflow, underflow or vanish.
        ends = np.array([info.maxexp, info.minexp, info.minexp - info.nmant])
        near_an_end = rng.choice(ends, count) // rng.choice([1, 2, dimension])
        near_an_end += rng.integers(-2, rng.choice([3, info.nmant]), count)
        anywhere = rng.integers(ends[2], ends[0], count)
        exponents = np.minimum(near_an_end if rng.random() < 0.75 else anywhere, info.maxexp)
    return saturated(np.ldexp(unit, exponents), dtype)


def _as_integers(rng: Generator, unit: Array, dtype: DType, extreme: bool) -> Array:
    low, high = limits(dtype)
    width = 8 * dtype.itemsize - 1 if extreme else 2 * dtype.itemsize - 1
    bits = int(rng.choice([width, min(width, 6), int(rng.integers(1, width + 1))]))
    reach = 2**bits
    centres = [0 if low else reach]
    if extreme:  # Also against both ends, across the sign bit, and across the end of float64.
        centres += [low + reach, high - reach, (low + high + 1) // 2, min(2**53, high - reach)]
    centre = rng.choice(np.array(centres, dtype=object), unit.shape[1])
    return saturated(whole(np.ldexp(unit, bits)) + centre, dtype)
