"""A few LLVM instructions that numba does not find by itself. None is particular to a processor."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from exacthull.fast.jit import primitive

LANES = 8

_INT32, _INT64 = ir.IntType(32), ir.IntType(64)
_DOUBLES = ir.VectorType(ir.DoubleType(), LANES)


@primitive
def assume(typing_context: Any, fact: Any) -> Any:
    """Promise the compiler something, such as the width of a table, so that it can fold it in."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.assume(arguments[0])
        return context.get_dummy_value()

    return types.none(types.boolean), generate


@primitive
def compare_dots(typing_context: Any, vectors: Any, group: Any, point: Any, bound: Any) -> Any:
    """Two words with a bit for each of `vectors[group, :, lane]`: whether its scalar product with
    the point is over the bound, and whether it is under minus the bound.

    `vectors` is C-ordered, of shape (groups, 3, LANES). The roundings are those of `dot`.
    """
    result = types.UniTuple(types.int64, 2)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = _row_address(context, builder, vectors, arguments[0], arguments[1], _DOUBLES)
        x, y, z = (
            builder.fmul(
                builder.load(builder.gep(first, [_INT64(axis)]), align=8),
                _in_every_lane(builder, builder.extract_value(arguments[2], axis)),
            )
            for axis in range(3)
        )
        dots, limit = builder.fadd(builder.fadd(x, y), z), _in_every_lane(builder, arguments[3])
        over = builder.fcmp_ordered(">", dots, limit)
        under = builder.fcmp_ordered("<", dots, builder.fneg(limit))
        words = (builder.bitcast(bits, ir.IntType(LANES)) for bits in (over, under))
        return context.make_tuple(builder, result, [builder.zext(word, _INT64) for word in words])

    return result(vectors, types.int64, point, types.float64), generate


def _row_address(context: Any, builder: Any, kind: Any, table: Any, row: Any, item: Any) -> Any:
    array = context.make_array(kind)(context, builder, table)
    offset = builder.mul(row, builder.extract_value(array.strides, 0))
    start = builder.bitcast(array.data, cgutils.voidptr_t)
    return builder.bitcast(builder.gep(start, [offset]), item.as_pointer())


def _in_every_lane(builder: Any, value: Any) -> Any:
    vector = builder.insert_element(ir.VectorType(value.type, LANES)(None), value, _INT32(0))
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INT32, LANES)([0] * LANES))
