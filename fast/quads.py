"""Four numbers in one register, for the loop that reads the whole input.

LLVM does not vectorise a loop that prefetches, and is slow to turn its tests into bits. A quad
takes the operators that the sieve uses, so one source serves a point and four points alike. Each
lane is rounded as a single number would be. A number beside a quad stands in every lane.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from exacthull.fast.jit import primitive
from exacthull.fast.memory import emit_prefetch

QUAD = 4
ALL_TRUE = 2**QUAD - 1  # What `quad_bits` makes of that.

_AHEAD = 256  # In rows. The processor's own prefetching falls behind.
_WIDE = types.int64, types.uint64
_INT32, _INT64 = ir.IntType(32), ir.IntType(64)


class Quad(types.Type):  # type: ignore[misc]
    """numba's type for four float64s, int64s or booleans."""

    def __init__(self, lane: Any) -> None:
        self.lane = lane
        super().__init__(f"Quad({lane})")


@register_model(Quad)
class _Register(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Quad) -> None:
        lane = manager.lookup(kind.lane).get_value_type()
        super().__init__(manager, kind, ir.VectorType(lane, QUAD))


def lane_of(kind: Any) -> Any:
    """The type of a quad's numbers, or else the type itself."""
    return kind.lane if isinstance(kind, Quad) else kind


def result_of(lane: Any, *kinds: Any) -> Any:
    """A quad of this type if any argument is a quad, or else the type itself."""
    return Quad(lane) if any(isinstance(kind, Quad) for kind in kinds) else lane


def alike(builder: Any, values: Sequence[Any]) -> list[Any]:
    """If any is a vector, all as vectors."""
    if not any(isinstance(value.type, ir.VectorType) for value in values):
        return list(values)
    return [
        value if isinstance(value.type, ir.VectorType) else _vector(builder, [value] * QUAD)
        for value in values
    ]


def call_on_floats(builder: Any, name: str, values: Sequence[Any]) -> Any:
    """One of LLVM's own functions, for float64s or for quads of them."""
    values = alike(builder, values)
    kind = values[0].type
    name = f"llvm.{name}.{f'v{QUAD}' * isinstance(kind, ir.VectorType)}f64"
    signature = ir.FunctionType(kind, [kind] * len(values))
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), values)


@primitive
def streamed_quads(typing_context: Any, points: Any, row: Any) -> Any:
    """The `widened` x and y of four rows of a user's (n, 2) array. Later rows are prefetched."""
    dtype = points.dtype
    result = types.UniTuple(Quad(types.int64 if dtype in _WIDE else types.float64), 2)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(points)(context, builder, arguments[0])

        def address(step: int, axis: int) -> Any:
            place = [builder.add(arguments[1], _INT64(step)), _INT64(axis)]
            return cgutils.get_item_pointer(context, builder, points, array, place)

        for axis in range(1 if points.layout == "C" else 2):
            emit_prefetch(builder, address(_AHEAD, axis))
        if points.layout == "C":
            whole = ir.VectorType(context.get_data_type(dtype), 2 * QUAD).as_pointer()
            rows = builder.load(builder.bitcast(address(0, 0), whole), align=1)
            lanes = (ir.VectorType(_INT32, QUAD)([*range(axis, 2 * QUAD, 2)]) for axis in (0, 1))
            columns = [builder.shuffle_vector(rows, rows, each) for each in lanes]
        else:
            columns = [
                _vector(builder, [builder.load(address(i, axis), align=1) for i in range(QUAD)])
                for axis in (0, 1)
            ]
        return context.make_tuple(builder, result, [_widened(builder, dtype, c) for c in columns])

    return result(points, types.int64), generate


@primitive
def quad_bits(typing_context: Any, tests: Any) -> Any:
    """Four booleans as the bits of an int64, the first one lowest."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.zext(builder.bitcast(arguments[0], ir.IntType(QUAD)), _INT64)

    return types.int64(tests), generate


@primitive
def numbers_of(typing_context: Any, quad: Any) -> Any:
    """The four, as a tuple."""
    result = types.UniTuple(quad.lane, QUAD)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        lanes = [builder.extract_element(arguments[0], _INT32(lane)) for lane in range(QUAD)]
        return context.make_tuple(builder, result, lanes)

    return result(quad), generate


@primitive
def ordered_pair(typing_context: Any, a: Any, b: Any) -> Any:
    """The lesser and the greater of two coordinates, or in each lane. With a NaN, b and a."""
    result = types.UniTuple(a, 2)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        compare = builder.fcmp_ordered if lane_of(a) == types.float64 else builder.icmp_signed
        rises = compare("<", *arguments)
        pair = builder.select(rises, *arguments), builder.select(rises, *arguments[::-1])
        return context.make_tuple(builder, result, pair)

    return result(a, a), generate


@primitive
def are_numbers(typing_context: Any, a: Any, b: Any) -> Any:
    """Whether neither of two coordinates is NaN, or in each lane."""
    result = result_of(types.boolean, a)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        if lane_of(a) == types.float64:
            return builder.fcmp_ordered("ord", *arguments)
        return builder.icmp_signed("==", arguments[0], arguments[0])

    return result(a, a), generate


def _vector(builder: Any, values: Sequence[Any]) -> Any:
    vector = ir.VectorType(values[0].type, QUAD)(None)
    for lane, value in enumerate(values):
        vector = builder.insert_element(vector, value, _INT32(lane))
    return vector


def _widened(builder: Any, dtype: Any, vector: Any) -> Any:
    if dtype == types.uint64:
        return builder.xor(vector, vector.type([-(2**63)] * QUAD))
    if dtype.bitwidth == 64:
        return vector
    is_float = dtype == types.float32
    convert = builder.fpext if is_float else builder.sitofp if dtype.signed else builder.uitofp
    return convert(vector, ir.VectorType(ir.DoubleType(), QUAD))


def _define(function: Any, lane: Any, result: Any, emit: Callable[..., Any]) -> None:
    """Give an operator a meaning for quads."""

    def unary(a: Any) -> Any:
        return Quad(result) if a == Quad(lane) else None

    def binary(a: Any, b: Any) -> Any:
        return Quad(result) if Quad(lane) in (a, b) and lane_of(a) == lane_of(b) else None

    type_callable(function)(lambda context: unary if function is abs else binary)
    for kinds in [(Quad,)] if function is abs else [(Quad, Quad), (Quad, lane), (lane, Quad)]:
        lower_builtin(function, *kinds)(
            lambda context, builder, signature, values: emit(builder, *alike(builder, values))
        )


_define(operator.add, types.float64, types.float64, ir.IRBuilder.fadd)
_define(operator.mul, types.float64, types.float64, ir.IRBuilder.fmul)
_define(abs, types.float64, types.float64, lambda builder, a: call_on_floats(builder, "fabs", [a]))
_define(operator.lt, types.float64, types.boolean, lambda b, *pair: b.fcmp_ordered("<", *pair))
_define(operator.and_, types.boolean, types.boolean, ir.IRBuilder.and_)
