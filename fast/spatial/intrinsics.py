"""A few LLVM instructions that numba does not find by itself. None is particular to a processor."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from exacthull.fast.jit import primitive

LANES = 8
LOOKUP_LANES = 16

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

    `vectors` is C-ordered, of shape (groups, len(point), LANES). The roundings are those of `dot`.
    """
    result = types.UniTuple(types.int64, 2)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = _row_address(context, builder, vectors, arguments[0], arguments[1], _DOUBLES)
        terms = (
            builder.fmul(
                builder.load(builder.gep(first, [_INT64(axis)]), align=8),
                _in_every_lane(builder, value),
            )
            for axis, value in enumerate(cgutils.unpack_tuple(builder, arguments[2]))
        )
        dots, limit = reduce(builder.fadd, terms), _in_every_lane(builder, arguments[3])
        over = builder.fcmp_ordered(">", dots, limit)
        under = builder.fcmp_ordered("<", dots, builder.fneg(limit))
        words = (builder.bitcast(bits, ir.IntType(LANES)) for bits in (over, under))
        return context.make_tuple(builder, result, [builder.zext(word, _INT64) for word in words])

    return result(vectors, types.int64, point, types.float64), generate


@primitive
def under_planes(typing_context: Any, table: Any, cells: Any, places: Any, first: Any) -> Any:
    """A bit for each of LOOKUP_LANES places from the first on: whether a + b·s + c·t < limit.

    (s, t, limit) is a column of `places`, and (a, b, c, spare) is the row of `table` that `cells`
    names. Both are C-ordered float32. Whole rows are loaded and then transposed, as gather
    instructions are slow where they exist.
    """
    quad, floats = ir.VectorType(ir.FloatType(), 4), ir.VectorType(ir.FloatType(), LOOKUP_LANES)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        quads = _row_address(context, builder, table, arguments[0], _INT64(0), quad)
        numbers = _row_address(context, builder, cells, arguments[1], arguments[3], _INT32)
        rows = []
        for lane in range(LOOKUP_LANES):
            cell = builder.zext(builder.load(builder.gep(numbers, [_INT64(lane)])), _INT64)
            rows.append(builder.load(builder.gep(quads, [cell]), align=4))
        while len(rows) > 1:
            both = range(2 * rows[0].type.count)
            rows = [_picked(builder, rows[i], rows[i + 1], both) for i in range(0, len(rows), 2)]
        a, b, c = (
            _picked(builder, rows[0], rows[0], range(i, 4 * LOOKUP_LANES, 4)) for i in range(3)
        )

        def loaded(row: int) -> Any:
            start = _row_address(context, builder, places, arguments[2], _INT64(row), quad.element)
            address = builder.bitcast(builder.gep(start, [arguments[3]]), floats.as_pointer())
            return builder.load(address, align=4)

        value = builder.fadd(
            builder.fadd(a, builder.fmul(b, loaded(0))), builder.fmul(c, loaded(1))
        )
        under = builder.fcmp_ordered("<", value, loaded(2))
        return builder.zext(builder.bitcast(under, ir.IntType(LOOKUP_LANES)), _INT64)

    return types.int64(table, cells, places, types.int64), generate


def _picked(builder: Any, left: Any, right: Any, lanes: Sequence[int]) -> Any:
    return builder.shuffle_vector(left, right, ir.VectorType(_INT32, len(lanes))(list(lanes)))


def _row_address(context: Any, builder: Any, kind: Any, table: Any, row: Any, item: Any) -> Any:
    array = context.make_array(kind)(context, builder, table)
    offset = builder.mul(row, builder.extract_value(array.strides, 0))
    start = builder.bitcast(array.data, cgutils.voidptr_t)
    return builder.bitcast(builder.gep(start, [offset]), item.as_pointer())


def _in_every_lane(builder: Any, value: Any) -> Any:
    vector = builder.insert_element(ir.VectorType(value.type, LANES)(None), value, _INT32(0))
    return _picked(builder, vector, vector, [0] * LANES)
