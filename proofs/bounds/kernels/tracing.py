"""Running the source of a kernel as plain Python, so that no copy of it is needed.

Whole functions are run wherever they can be, as only that shows how a number is used.
"""

import ast
import inspect
import operator
from collections.abc import Callable
from types import FunctionType
from typing import Any

from exacthull.proofs.bounds.kernels import rounding
from exacthull.proofs.claims import require

# What the kernels' primitives do to `Rounded` numbers.
_PRIMITIVES = {
    "cold": lambda: None,
    "difference": operator.sub,
    "float": lambda value: value,
    "fma": rounding.fma,
    "multiply_add": lambda a, b, c: a * b + c,  # Two roundings, which include the case of one.
    "two_sum": rounding.two_sum,
    "widened": lambda value: value,
}


def traced(kernel: Any, /, **stand_ins: Any) -> Callable[..., Any]:
    """A kernel for `Rounded` numbers, with those that it calls, and stand-ins for global names."""
    return uncompiled(kernel, _PRIMITIVES | stand_ins)


def uncompiled(kernel: Any, stand_ins: dict[str, Any]) -> Callable[..., Any]:
    """The same for any numbers. Each primitive that it reaches needs a stand-in."""
    return _Tracer(stand_ins).function(kernel)


def noting(calls: list[Any], function: Callable[..., Any]) -> Callable[..., Any]:
    """A stand-in that lists the arguments that a function is handed."""

    def noted(*arguments: Any) -> Any:
        calls.append(arguments)
        return function(*arguments)

    return noted


def assigned(kernel: Any, variable: str, /, **stand_ins: Any) -> Any:
    """The value of a kernel's one assignment to a variable, given the names that it reads."""
    values = [
        node.value
        for node in ast.walk(_source(kernel))
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]).strip("()") == variable
    ]
    require(len(values) == 1, f"{kernel.__name__} assigns to {variable} {len(values)} times")
    return _evaluated(values[0], kernel, stand_ins)


def arguments_to(kernel: Any, callee: str, /, **stand_ins: Any) -> list[Any]:
    """The first argument of each of a kernel's calls to a function, in the source's order."""
    calls = [
        node
        for node in ast.walk(_source(kernel))
        if isinstance(node, ast.Call) and ast.unparse(node.func) == callee
    ]
    require(calls, f"{kernel.__name__} does not call {callee}")
    calls.sort(key=lambda call: call.lineno)
    return [_evaluated(call.args[0], kernel, stand_ins) for call in calls]


def _function_of(kernel: Any) -> Any:
    return getattr(kernel, "py_func", kernel)  # With NUMBA_DISABLE_JIT it is plain already.


def _source(kernel: Any) -> ast.Module:
    return ast.parse(inspect.getsource(_function_of(kernel)))


def _evaluated(node: ast.expr, kernel: Any, stand_ins: dict[str, Any]) -> Any:
    code = compile(ast.Expression(node), kernel.__name__, "eval")
    return eval(code, _Tracer(_PRIMITIVES | stand_ins).names(_function_of(kernel)))


class _Tracer:
    """Copies of the modules of `fast`, whose functions call one another uncompiled."""

    def __init__(self, stand_ins: dict[str, Any]) -> None:
        self._stand_ins = stand_ins
        self._modules: dict[str, dict[str, Any]] = {}

    def function(self, kernel: Any) -> Callable[..., Any]:
        source = _function_of(kernel)
        names = self.names(source)
        return FunctionType(source.__code__, names, None, source.__defaults__, source.__closure__)

    def names(self, function: FunctionType) -> dict[str, Any]:
        if function.__module__ not in self._modules:
            names = self._modules[function.__module__] = function.__globals__ | self._stand_ins
            for name, value in function.__globals__.items():
                if name not in self._stand_ins and _is_ours(_function_of(value)):
                    names[name] = self.function(value)
        return self._modules[function.__module__]


def _is_ours(value: Any) -> bool:
    return isinstance(value, FunctionType) and value.__module__.startswith("exacthull.fast.")
