"""Running the primitives that are written in LLVM's vector instructions, on numbers of any kind."""

import operator
from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
from numba import types

from exacthull.fast.arrays import Array
from exacthull.fast.spatial.intrinsics import LANES
from exacthull.proofs.bounds.kernels.tracing import uncompiled

_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def interpreted(primitive: Any) -> Callable[..., Any]:
    """A primitive whose instructions are carried out at once, instead of being emitted."""
    define = uncompiled(primitive._defn, _HELPERS)
    context = SimpleNamespace(make_tuple=lambda builder, kind, values: tuple(values))

    def run(*arguments: Any) -> Any:
        signature, generate = define(None, *[types.int64] * len(arguments))
        return generate(context, _BUILDER, signature, arguments)

    return run


class _Vector(list[Any]):
    @property
    def type(self) -> Any:
        return SimpleNamespace(count=len(self))


class _Pointer(NamedTuple):
    items: Array  # from the address on
    kind: Any


def _width(pointer: _Pointer) -> int:
    return int(getattr(pointer.kind, "count", 1))


def _gep(pointer: _Pointer, indices: Sequence[Any]) -> _Pointer:
    (index,) = indices
    return pointer._replace(items=pointer.items[_number(index) * _width(pointer) :])


def _load(pointer: _Pointer, align: int = 1) -> Any:
    return _Vector(pointer.items[: _width(pointer)]) if _width(pointer) > 1 else pointer.items[0]


def _bitcast(value: Any, kind: Any) -> Any:
    if isinstance(value, _Pointer):
        return value._replace(kind=kind.pointee)
    return sum(int(bit) << lane for lane, bit in enumerate(value))


def _number(value: Any) -> int:
    return int(getattr(value, "constant", value))


def _by_lanes(operation: Callable[..., Any]) -> Callable[..., _Vector]:
    return lambda *vectors: _Vector(operation(*lane) for lane in zip(*vectors, strict=True))


_BUILDER = SimpleNamespace(
    bitcast=_bitcast,
    fadd=_by_lanes(operator.add),
    fcmp_ordered=lambda test, left, right: _by_lanes(_TESTS[test])(left, right),
    fmul=_by_lanes(operator.mul),
    fneg=_by_lanes(operator.neg),
    gep=_gep,
    load=_load,
    zext=lambda value, kind: np.int64(value),
)
# These only move numbers about.
_HELPERS: dict[str, Any] = {
    "cgutils": SimpleNamespace(unpack_tuple=lambda builder, values: values),
    "_in_every_lane": lambda builder, value: _Vector([value] * LANES),
    "_picked": lambda builder, left, right, lanes: _Vector((left + right)[i] for i in lanes),
    "_row_address": lambda context, builder, kind, table, row, item: _Pointer(
        table[_number(row) :].ravel(), item
    ),
}
