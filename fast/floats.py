"""Arithmetic on coordinates that numba has no words for.

Inside kernels a coordinate is a float64 or an int64. `widened` brings every dtype to one of
the two, and `difference` is the one way from either into floating point. So one error
analysis covers them all.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types

from exacthull.fast.jit import inlined, primitive
from exacthull.fast.quads import alike, call_on_floats, lane_of, result_of

UNIT_ROUNDOFF = 2.0**-53
SMALLEST_NORMAL = 2.0**-1022

_WIDE_INTEGERS = (types.int64, types.uint64)
_INT64 = ir.IntType(64)


@primitive
def widened(typing_context: Any, value: Any) -> Any:
    """An element of a user's array as a coordinate, without rounding.

    uint64 is shifted down by 2^63 into int64, which moves the points but not their hull.
    """
    result = types.int64 if value in _WIDE_INTEGERS else types.float64

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        if value == types.uint64:
            return builder.xor(arguments[0], _INT64(-(2**63)))
        return context.cast(builder, arguments[0], value, result)

    return result(value), generate


@primitive
def difference(typing_context: Any, a: Any, b: Any) -> Any:
    """The exact a − b of two coordinates, rounded once to a float64. Either may be a quad."""
    lane, result = lane_of(a), result_of(types.float64, a, b)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        left, right = alike(builder, arguments)
        if lane == types.float64:
            return builder.fsub(left, right)
        # The difference may need 65 bits, but its magnitude fits an unsigned word.
        negative = builder.icmp_signed("<", left, right)
        magnitude = builder.select(negative, builder.sub(right, left), builder.sub(left, right))
        rounded = builder.uitofp(magnitude, context.get_value_type(result))
        return builder.select(negative, builder.fneg(rounded), rounded)

    are_coordinates = lane == lane_of(b) and lane in (types.float64, types.int64)
    return (result(a, b), generate) if are_coordinates else None


@primitive
def empty_coordinates(typing_context: Any, points: Any, shape: Any) -> Any:
    """A new array for the widened coordinates of a user's array."""
    dtype = np.int64 if points.dtype in _WIDE_INTEGERS else np.float64
    result = types.Array(from_dtype(np.dtype(dtype)), len(shape), "C")

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return context.compile_internal(
            builder, lambda size: np.empty(size, dtype), result(shape), arguments[1:]
        )

    return result(points, shape), generate


@primitive
def fma(typing_context: Any, a: Any, b: Any, c: Any) -> Any:
    """a·b + c, rounded once. Where the processor has no such instruction, libm computes it."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.fma(*arguments)

    return types.float64(types.float64, types.float64, types.float64), generate


@inlined
def two_sum(a: float, b: float) -> tuple[float, float]:
    """a + b rounded, and exactly what was lost, which is NaN on overflow (Knuth 1969)."""
    total = a + b
    b_part = total - a
    return total, (a - (total - b_part)) + (b - b_part)


@primitive
def multiply_add(typing_context: Any, a: Any, b: Any, c: Any) -> Any:
    """a·b + c, rounded once or twice, whichever is faster. Error bounds must allow for twice."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return call_on_floats(builder, "fmuladd", arguments)

    kinds = [result_of(types.float64, kind) for kind in (a, b, c)]
    return result_of(types.float64, *kinds)(*kinds), generate


@primitive
def decomposed(typing_context: Any, value: Any) -> Any:
    """The int64s (m, e) with value = m·2^e: |m| < 2^53 for a finite float, e = 0 for an int."""
    pair = types.UniTuple(types.int64, 2)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        if value == types.int64:
            return context.make_tuple(builder, pair, (arguments[0], _INT64(0)))
        bits = builder.bitcast(arguments[0], _INT64)
        biased = builder.and_(builder.lshr(bits, _INT64(52)), _INT64(0x7FF))
        subnormal = builder.icmp_signed("==", biased, _INT64(0))
        leading_bit = builder.select(subnormal, _INT64(0), _INT64(2**52))
        magnitude = builder.or_(builder.and_(bits, _INT64(2**52 - 1)), leading_bit)
        negative = builder.icmp_signed("<", bits, _INT64(0))
        mantissa = builder.select(negative, builder.neg(magnitude), magnitude)
        exponent = builder.sub(builder.select(subnormal, _INT64(1), biased), _INT64(1075))
        return context.make_tuple(builder, pair, (mantissa, exponent))

    return (pair(value), generate) if value in (types.float64, types.int64) else None


@primitive
def bits_of(typing_context: Any, value: Any) -> Any:
    """The bits of a coordinate, as a uint64."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(arguments[0], _INT64)

    return (types.uint64(value), generate) if value in (types.float64, types.int64) else None


@primitive
def is_float(typing_context: Any, value: Any) -> Any:
    """Whether a coordinate is a float64. LLVM removes the branch that is not taken."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return context.get_constant(types.boolean, value == types.float64)

    return types.boolean(value), generate
