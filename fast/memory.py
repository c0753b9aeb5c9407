"""Aids for streaming through memory. LLVM lowers each to what the processor has."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from exacthull.fast.jit import primitive

_BYTE, _INT32, _INT64 = ir.IntType(8), ir.IntType(32), ir.IntType(64)


@primitive
def prefetch(typing_context: Any, points: Any, row: Any, column: Any) -> Any:
    """Start loading points[row, column] into the cache. A row beyond the end does no harm."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(points)(context, builder, arguments[0])
        address = builder.bitcast(array.data, _BYTE.as_pointer())
        strides = cgutils.unpack_tuple(builder, array.strides)
        for index, stride in zip(arguments[1:], strides, strict=True):
            address = builder.gep(address, [builder.mul(index, stride)])
        emit_prefetch(builder, address)
        return context.get_dummy_value()

    return types.none(points, types.int64, types.int64), generate


def emit_prefetch(builder: Any, address: Any) -> None:
    """The instruction itself, for other primitives."""
    address = builder.bitcast(address, _BYTE.as_pointer())
    kind = ir.FunctionType(ir.VoidType(), [address.type, _INT32, _INT32, _INT32])
    function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(function, [address, _INT32(0), _INT32(3), _INT32(1)])  # Data, to be read.


@primitive
def lowest_bit(typing_context: Any, word: Any) -> Any:
    """The position of the lowest set bit of an int64, or 64 for 0."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(0))

    return types.int64(types.int64), generate


@primitive
def without_lowest_bit(typing_context: Any, word: Any) -> Any:
    """word & (word − 1). numba's own subtraction is undefined where it overflows, at bit 63."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.and_(arguments[0], builder.sub(arguments[0], _INT64(1)))

    return types.int64(types.int64), generate


@primitive
def bit_count(typing_context: Any, word: Any) -> Any:
    """The number of set bits of an int64."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.int64), generate
