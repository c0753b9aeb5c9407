"""Signed 256-bit integers for kernels, with + − * << and a sign.

They hold a product of three 65-bit differences with room to spare. LLVM lowers them to
ordinary words on every processor. Overflow wraps, so each use states its bound.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model, type_callable

from exacthull.fast.jit import primitive

BITS = 256
_WORD = ir.IntType(BITS)


class WideType(types.Type):  # type: ignore[misc]
    """numba's name for the type."""

    def __init__(self) -> None:
        super().__init__(name=f"int{BITS}")


WIDE = WideType()
register_model(WideType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _WORD))


@primitive
def wide(typing_context: Any, value: Any) -> Any:
    """An int64 as a wide integer."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.sext(arguments[0], _WORD)

    return (WIDE(types.int64), generate) if isinstance(value, types.Integer) else None


@primitive
def wide_sign(typing_context: Any, value: Any) -> Any:
    """1, 0 or -1."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        positive, negative = (
            builder.zext(builder.icmp_signed(test, arguments[0], _WORD(0)), ir.IntType(64))
            for test in "><"
        )
        return builder.sub(positive, negative)

    return types.int64(WIDE), generate


@primitive
def bit_length(typing_context: Any, value: Any) -> Any:
    """The number of bits in the magnitude, as Python's `int.bit_length`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        (number,) = arguments
        negative = builder.icmp_signed("<", number, _WORD(0))
        magnitude = builder.select(negative, builder.neg(number), number)
        zeros = builder.ctlz(magnitude, ir.IntType(1)(0))
        return builder.trunc(builder.sub(_WORD(BITS), zeros), ir.IntType(64))

    return types.int64(WIDE), generate


def _define(operation: Callable[..., Any], instruction: str, right_type: Any) -> None:
    def result_type(left: Any, right: Any) -> Any:
        return WIDE if (left, right) == (WIDE, right_type) else None

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        left, right = arguments
        right = right if right_type == WIDE else builder.zext(right, _WORD)
        return getattr(builder, instruction)(left, right)

    type_callable(operation)(lambda context: result_type)
    lower_builtin(operation, WIDE, right_type)(generate)


_define(operator.add, "add", WIDE)
_define(operator.iadd, "add", WIDE)
_define(operator.sub, "sub", WIDE)
_define(operator.mul, "mul", WIDE)
_define(operator.lshift, "shl", types.int64)
