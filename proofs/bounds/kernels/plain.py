"""Running the source of a kernel on real floats, and holding what it does against rationals."""

import math
from collections.abc import Callable
from fractions import Fraction
from types import SimpleNamespace
from typing import Any, TypeVar

import numpy as np

from exacthull.fast import wide
from exacthull.fast.arrays import Array
from exacthull.fast.quads import QUAD
from exacthull.fast.spatial.intrinsics import compare_dots, under_planes
from exacthull.proofs.bounds.kernels.tracing import uncompiled
from exacthull.proofs.bounds.kernels.vectors import interpreted
from exacthull.proofs.claims import Refuted, require, required

Built = TypeVar("Built")

_WORD = 2**64 - 1
_BISECTIONS = 12


def plain(kernel: Any, /, **stand_ins: Any) -> Callable[..., Any]:
    """A kernel with those that it calls. It needs no compiling, and so sees any edit at once."""
    function = uncompiled(kernel, _PRIMITIVES | stand_ins)

    def quietly(*arguments: Any) -> Any:
        try:
            with np.errstate(all="ignore"):
                return function(*arguments)
        except (IndexError, OverflowError, ValueError) as error:  # Compiled, it would run on.
            raise Refuted(f"{function.__name__} is undefined here: {error}") from error

    return quietly


def rationals(values: Any) -> Array:
    """An array of the same finite numbers, as fractions."""
    array = np.asarray(values)
    require(array.dtype.kind != "f" or np.isfinite(array).all(), "a number is not finite")
    exact = [Fraction(value) for value in array.ravel().tolist()]
    return np.array(exact, object).reshape(array.shape)


def at_the_brink(build: Callable[[float], Built | None], taken: float, refused: float) -> Built:
    """What is built from the last setting that the guards let through, of those between two.

    So a guard is tried where it matters, wherever the code has put it.
    """
    if (found := build(refused)) is not None:
        return found
    found = build(taken)
    for _ in range(_BISECTIONS):
        middle = (taken + refused) / 2
        if (built := build(middle)) is None:
            refused = middle
        else:
            taken, found = middle, built
    return required(found, "the guards refuse everything")


def _is_float(value: Any) -> bool:
    return isinstance(value, float)


def _difference(a: Any, b: Any) -> Any:
    if isinstance(a, np.ndarray):  # A quad.
        return np.array([_difference(lane, b) for lane in a])
    return np.float64(a - b if _is_float(a) else int(a) - int(b))


def _ordered_pair(a: Any, b: Any) -> tuple[Any, Any]:
    return np.where(a < b, a, b)[()], np.where(a < b, b, a)[()]


def _fma(a: float, b: float, c: float) -> np.float64:
    if not (math.isfinite(a) and math.isfinite(b)):
        return np.float64(a) * b + c
    if not math.isfinite(c):
        return np.float64(c)
    exact = Fraction(a) * Fraction(b) + Fraction(c)
    try:
        return np.float64(float(exact))
    except OverflowError:
        return np.float64(math.inf if exact > 0 else -math.inf)


def _decomposed(value: Any) -> tuple[int, int]:
    if not _is_float(value):
        return int(value), 0
    if math.isinf(value):  # Its bits are read as those of any other float.
        return 2**52, 972
    exponent = math.frexp(math.ulp(value))[1] - 1
    return int(math.ldexp(value, -exponent)), exponent


def _lowest_bit(word: int) -> int:
    word = int(word) & _WORD
    return (word & -word).bit_length() - 1 if word else 64


def _wide_sign(value: int) -> int:
    require(value.bit_length() < wide.BITS, "a wide integer overflows")
    return (value > 0) - (value < 0)


_PRIMITIVES: dict[str, Any] = {
    "are_numbers": lambda a, b: ~(np.isnan(a) | np.isnan(b)),
    "assume": lambda fact: require(fact, "the compiler is promised what is not so"),
    "bit_count": int.bit_count,
    "bit_length": int.bit_length,
    "cold": lambda: None,
    "compare_dots": interpreted(compare_dots),
    "decomposed": _decomposed,
    "difference": _difference,
    "fma": _fma,
    "is_float": _is_float,
    "lowest_bit": _lowest_bit,
    "math": SimpleNamespace(**vars(math) | {"sqrt": np.sqrt}),
    "multiply_add": lambda a, b, c: a * b + c,
    "numbers_of": tuple,
    "ordered_pair": _ordered_pair,
    "prefetch": lambda points, row, column: None,
    "quad_bits": lambda tests: sum(int(test) << lane for lane, test in enumerate(tests)),
    "streamed_quads": lambda points, row: tuple(points[row + np.arange(QUAD)].T),
    "under_planes": interpreted(under_planes),
    "wide": int,
    "wide_sign": _wide_sign,
    "widened": lambda value: value,
    "without_lowest_bit": lambda word: int(word) & (int(word) - 1) & _WORD,
}
