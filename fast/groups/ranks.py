"""Sorting a few records by counting how many precede each: quadratic, but free of branches."""

import sys
from typing import Any

from llvmlite import ir
from numba import types

from exacthull.fast.arrays import Array
from exacthull.fast.jit import inlined, primitive
from exacthull.fast.memory import bit_count
from exacthull.fast.planar.records import Records, load, store

_LANES = 16
MOST_RANKED = 8 * _LANES


@inlined
def sort_by_rank(records: Records, size: int, xs: Array, ys: Array, ascending: Records) -> None:
    """Sort stably, by x and then by y. `xs` and `ys` are scratch, of length MOST_RANKED."""
    for index in range(size):
        xs[index], ys[index], _ = load(records, index)
    for index in range(size):
        record = load(records, index)
        rank = block = 0
        while block < size:
            left, same_x = _compare_lanes(xs, block, record[0])
            below, same_y = _compare_lanes(ys, block, record[1])
            before = left | (same_x & (below | (same_y & _first_lanes(index - block))))
            rank += bit_count(before & _first_lanes(size - block))
            block += _LANES
        store(ascending, rank, record)


@inlined
def _first_lanes(count: int) -> int:
    return (1 << min(max(count, 0), _LANES)) - 1


@primitive
def _compare_lanes(typing_context: Any, values: Any, start: Any, pivot: Any) -> Any:
    """Which of _LANES values from `start` on are less than the pivot, and which equal, as bits."""
    pair = types.UniTuple(types.int64, 2)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(values)(context, builder, arguments[0])
        vector = ir.VectorType(arguments[2].type, _LANES)
        address = builder.bitcast(builder.gep(array.data, [arguments[1]]), vector.as_pointer())
        lanes, pivots = builder.load(address, align=8), vector(None)
        for lane in range(_LANES):
            pivots = builder.insert_element(pivots, arguments[2], ir.IntType(32)(lane))
        compare = builder.fcmp_ordered if pivot == types.float64 else builder.icmp_signed

        def bits(relation: str) -> Any:
            word = builder.bitcast(compare(relation, lanes, pivots), ir.IntType(_LANES))
            ordered = word if sys.byteorder == "little" else builder.bitreverse(word)
            return builder.zext(ordered, ir.IntType(64))

        return context.make_tuple(builder, pair, (bits("<"), bits("==")))

    return (pair(values, types.int64, pivot), generate) if pivot == values.dtype else None
