"""The compile policy, in one place. Nothing is compiled until it is first called.

    @kernel     called from Python: cached on disk, runs without the GIL
    @driver     called from Python, it is Python, which Ctrl-C can stop; from kernels, compiled
    @routine    called from compiled code; may allocate and return arrays
    @helper     called from compiled code; cannot allocate, and so counts no references
    @inlined    a helper that LLVM always inlines, for the bodies of hot loops
    @primitive  a few LLVM instructions

`fastmath` is off explicitly, because a function that leaves it unset inherits its caller's.
Division follows IEEE 754 and never raises: a kernel that raises leaks its arrays.
"""

import gc
from collections.abc import Callable
from functools import cached_property
from types import SimpleNamespace
from typing import Any, TypeVar, cast

from numba import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.registry import CPUDispatcher
from numba.extending import intrinsic

from exacthull.fast.cache import Cache

Function = TypeVar("Function", bound=Callable[..., Any])

_POLICY = {
    "nopython": True,
    "nogil": True,
    "fastmath": False,
    "error_model": "numpy",
    "forceinline": False,
    "_nrt": True,
    "no_cpython_wrapper": False,
    "no_cfunc_wrapper": True,
}


def kernel(function: Function) -> Function:
    """Compile an entry point."""
    compiled = _Compiled(function, targetoptions=dict(_POLICY))
    compiled._cache = Cache(function)
    return cast(Function, compiled)


def driver(function: Function) -> Function:
    """Let kernels call a function that otherwise runs as it is, and itself calls kernels."""
    policy = _POLICY | {"no_cpython_wrapper": True}
    return cast(Function, _Driver(function, targetoptions=policy, pipeline_class=_ForDriving))


def routine(function: Function) -> Function:
    """Compile a part of a kernel that allocates or returns arrays."""
    return _internal(function)


def helper(function: Function) -> Function:
    """Compile a part of a kernel that neither allocates nor returns arrays."""
    return _internal(function, _nrt=False)


def inlined(function: Function) -> Function:
    """Compile a helper into each of its callers."""
    return _internal(function, _nrt=False, forceinline=True)


def primitive(define: Callable[..., Any]) -> Callable[..., Any]:
    """numba's `intrinsic`: `define` maps argument types to a signature and a code generator."""
    return cast(Callable[..., Any], intrinsic(define))


@primitive
def cold(typing_context: Any) -> Any:
    """Keep the calling function out of line, so that its callers' hot loops stay small."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.function.attributes.add("noinline")
        return context.get_dummy_value()

    return types.none(), generate


def _internal(function: Function, **options: bool) -> Function:
    # Without a wrapper for Python, a function compiles in about half the time.
    policy = _POLICY | options | {"no_cpython_wrapper": True}
    return cast(Function, _Internal(function, targetoptions=policy, pipeline_class=_ForLinking))


class _Unassembled(JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into kernels. Machine code of its own would never run."""

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        return SimpleNamespace(set_env=lambda name, environment: None)


class _Unoptimised(_Unassembled):
    """A driver holds whole kernels, which its caller will go over once more in any case."""

    def _optimize_final_module(self) -> None:
        pass


class _ForLinking(Compiler):  # type: ignore[misc]
    library = _Unassembled

    def __init__(self, typing_context: Any, context: Any, library: Any, *others: Any) -> None:
        super().__init__(typing_context, context, self.library(context.codegen(), ""), *others)


class _ForDriving(_ForLinking):
    library = _Unoptimised


class _Compiled(CPUDispatcher):  # type: ignore[misc]
    def compile(self, signature: Any) -> Any:
        # The compiler makes millions of objects, and collecting among them takes a tenth longer.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile(signature)
        finally:
            if was_collecting:
                gc.enable()

    def get_call_template(self, args: Any, kws: Any) -> Any:
        # numba would compile f(0), f(1) and f(n) separately.
        plain = {name: types.unliteral(kind) for name, kind in kws.items()}
        return super().get_call_template(tuple(map(types.unliteral, args)), plain)


class _Internal(_Compiled):
    def __call__(self, *args: Any) -> Any:
        """Tests may call an internal function: it is then compiled again, as a kernel."""
        return self._as_kernel(*args)

    @cached_property
    def _as_kernel(self) -> Any:
        return kernel(self.py_func)


class _Driver(_Compiled):
    def __call__(self, *args: Any) -> Any:
        return self.py_func(*args)
