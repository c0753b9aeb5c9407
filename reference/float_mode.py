"""The processor's floating-point mode, which every argument about rounding here takes for granted.

A library built with -ffast-math, or `torch.set_flush_denormal(True)`, makes a thread take
subnormals for zero. Even converting a float32 is then wrong. The direction of rounding can be
changed too. So each call probes the mode, and if need be sets it right until it returns.
"""

import struct
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import wraps
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# From its bits, as the mode may be wrong already.
(_LEAST,) = struct.unpack("d", struct.pack("q", 1))
_SPECK = 2.0**-60


def is_standard() -> bool:
    """Whether this thread keeps subnormals, and rounds to the nearest."""
    return _LEAST + _LEAST != 0.0 and 1.0 + _SPECK == 1.0 - _SPECK


def in_standard_mode(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Make a function run in the standard mode, and leave its caller's as it was."""

    @wraps(function)
    def guarded(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        if is_standard():
            return function(*arguments, **options)
        with standard_mode():
            return function(*arguments, **options)

    return guarded


@contextmanager
def standard_mode() -> Iterator[None]:
    """Raises FloatingPointError where the system offers no way to set it."""
    restore = None
    with suppress(ImportError, OSError, AttributeError, ValueError):
        restore = _reset()
    try:
        if not is_standard():
            raise FloatingPointError(
                "exact answers need subnormal numbers and rounding to the nearest, and this thread "
                "has lost one of them: to a library built with -ffast-math, perhaps, or to "
                "torch.set_flush_denormal(True)"
            )
        yield
    finally:
        if restore:
            restore()


def _reset() -> Callable[[], Any]:
    """Ask the C library for the standard mode. Returns what puts the former one back."""
    import ctypes

    if sys.platform == "win32":
        control, subnormals_and_rounding = ctypes.cdll.ucrtbase._controlfp, 0x03000300
        before = control(0, 0)
        control(0, subnormals_and_rounding)
        return lambda: control(before, subnormals_and_rounding)
    library, saved = ctypes.CDLL(None), ctypes.create_string_buffer(256)
    # FE_DFL_ENV is a macro: the address of a constant on macOS, and -1 in glibc and musl.
    if sys.platform == "darwin":
        standard = ctypes.c_void_p(ctypes.addressof(ctypes.c_char.in_dll(library, "_FE_DFL_ENV")))
    elif sys.platform == "linux":
        standard = ctypes.c_void_p(-1)
    else:
        raise OSError
    library.fegetenv(saved)
    library.fesetenv(standard)
    return lambda: library.fesetenv(saved)
