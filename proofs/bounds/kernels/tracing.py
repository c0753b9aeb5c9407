"""Running the source of a kernel on other numbers than floats, so that no copy of it is needed."""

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


def traced(kernel: Any, **stand_ins: Any) -> Callable[..., Any]:
    """A kernel as plain Python, with the kernels that it calls, and stand-ins for global names."""
    function = _function_of(kernel)
    return FunctionType(function.__code__, _names(function, stand_ins), None, function.__defaults__)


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
    return eval(code, _names(_function_of(kernel), stand_ins))


def _names(function: FunctionType, stand_ins: dict[str, Any]) -> dict[str, Any]:
    def plain(value: Any) -> Any:
        if not isinstance(_function_of(value), FunctionType):
            return value
        return lambda *arguments: traced(value, **stand_ins)(*arguments)

    names = {name: plain(value) for name, value in function.__globals__.items()}
    return names | _PRIMITIVES | stand_ins
