"""Arithmetic that stays within a dtype, and is right to its last few places."""

from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator

from exacthull.fast.arrays import Array

DType: TypeAlias = np.dtype[Any]

DTYPES = (
    *("float64", "int64", "float32", "uint64", "int32", "uint8"),
    *("float16", "int16", "uint32", "int8", "uint16"),
)

_WEIGHT_BITS = 62
_as_ints = np.frompyfunc(int, 1, 1)


def limits(dtype: DType) -> tuple[Any, Any]:
    """The least and the greatest finite value."""
    if dtype.kind == "f":
        return float(np.finfo(dtype).min), float(np.finfo(dtype).max)
    return np.iinfo(dtype).min, np.iinfo(dtype).max


def saturated(values: Array, dtype: DType) -> Array:
    """Floats as a float dtype, or Python ints as an integer one. What does not fit is clipped."""
    low, high = limits(dtype)
    if dtype.kind == "f":
        values = np.where(np.isnan(values), 0.0, values)
    clipped: Array = np.minimum(np.maximum(values, low), high)
    return clipped.astype(dtype)


def whole(values: Array) -> Array:
    """Floats rounded to Python ints."""
    return np.asarray(_as_ints(np.rint(values)))


def nudged(values: Array, steps: Array) -> Array:
    """Each value moved by so many of its dtype's smallest steps.

    >>> nudged(np.array([1.0, 0.0]), np.array([1, -1])).tolist()
    [1.0000000000000002, -5e-324]
    """
    if values.dtype.kind != "f":
        return saturated(values.astype(object) + steps.astype(object), values.dtype)
    # The bits of a float's magnitude count the floats below it.
    bits = np.dtype(f"i{values.itemsize}")
    last = np.finfo(values.dtype).max.view(bits).astype(np.int64)
    ranks = np.abs(values).view(bits).astype(np.int64) * np.where(values < 0, -1, 1) + steps
    magnitudes = np.minimum(np.abs(ranks), last).astype(bits).view(values.dtype)
    return np.asarray(np.where(ranks < 0, -magnitudes, magnitudes))


def jittered(rng: Generator, values: Array) -> Array:
    """Some of the values nudged: mostly by a step or two, now and then by thousands."""
    most = int(rng.choice([0, 1, 1, 1, 2, 4, 64, 4096]))
    steps = rng.integers(-most, most + 1, values.shape)
    return nudged(values, steps * (rng.random(values.shape) < rng.choice([0.2, 1.0])))


def blended(corners: Array, weights: Array) -> Array:
    """For (m, k, d) corners and (m, k) weights that sum to 1, the m weighted means, rounded.

    >>> blended(np.array([[[0, 2**62], [4, 2**62 + 4]]]), np.array([[0.75, 0.25]])).tolist()
    [[1, 4611686018427387905]]
    """
    shares = weights[:, 1:, np.newaxis]
    if corners.dtype.kind != "f":
        exact = corners.astype(object)
        moves = (exact[:, 1:] - exact[:, :1]) * whole(np.ldexp(shares, _WEIGHT_BITS))
        return saturated(exact[:, 0] + (moves.sum(axis=1) >> _WEIGHT_BITS), corners.dtype)
    floats = corners.astype(np.float64)
    with np.errstate(all="ignore"):
        # The first form is exact where the corners agree; the second cannot overflow.
        close = floats[:, 0] + ((floats[:, 1:] - floats[:, :1]) * shares).sum(axis=1)
        safe = (floats * weights[:, :, np.newaxis]).sum(axis=1)
        return saturated(np.where(np.isfinite(close), close, safe), corners.dtype)


def moderated(values: Array) -> Array:
    """The values, kept so far from the ends of their range that no determinant gets there."""
    if values.dtype.kind != "f":
        most = 2 ** (2 * values.itemsize)
        return values.clip(-most if values.dtype.kind == "i" else 0, most)
    most = 2.0 ** max(np.finfo(values.dtype).maxexp // 8, 4)
    return np.where(np.abs(values) < 1 / most, 0, values.clip(-most, most))
