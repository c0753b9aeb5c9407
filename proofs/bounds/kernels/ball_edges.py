"""Ball arithmetic on floats, at the guards that call a result exact or refuse an operand."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from exacthull.fast.measures import balls
from exacthull.fast.measures.balls import Ball
from exacthull.proofs.bounds.kernels.plain import plain
from exacthull.proofs.claims import OURS, Claim, Method, require

_ULP = 2.0**-52
# Exact ones, some whose products or roots are, and some that lack exactness in one part alone.
_SHAPES = [
    (0.0, 0.0, 0.0),
    (0.0, 0.0, _ULP),
    (1.0, 0.0, 0.0),
    (1.0, 0.0, _ULP / 3),
    (1.0, _ULP / 5, 0.0),
    (1.0, -_ULP / 5, 0.0),
    (1.0, 0.0, 0.9),
    (1 + _ULP, 0.0, 0.0),
    (1 + 2 * _ULP, 0.0, 0.0),
    (-1 - _ULP, _ULP / 7, 0.0),
]
# The last bit of (1 + ulp)²·2^e underflows from e = −971 down.
_EXPONENTS = -1074, -1022, -1000, -972, -971, -960, -480, 0, 480, 1000, 1023

# Whether the interval from low to high holds the result.
_HOLDS: dict[str, Callable[..., bool]] = {
    "plus": lambda low, high, a, b: low <= a + b <= high,
    "times": lambda low, high, a, b: low <= a * b <= high,
    "root": lambda low, high, a: low * abs(low) <= max(a, 0) <= high * abs(high),
    "inverse": lambda low, high, a: a > 0 and low <= 1 / a <= high,
}


def check_edges() -> str:
    """Where results are exact, nearly so, or near either end of the range of floats."""
    operations = {name: plain(getattr(balls, name)) for name in _HOLDS}
    rounded, half = plain(balls.rounded), plain(balls.rounded_half)
    tried = 0
    for name, operands in _trials():
        ball = operations[name](*operands)
        nearest, halved = rounded(ball), half(ball)
        if not np.isfinite(ball).all():
            require(np.isnan(nearest), f"{ball} is rounded to a number")
            continue
        low, high = _ends(ball)
        for values in product(*map(_ends, operands)):
            require(_HOLDS[name](low, high, *values), f"{name} of {operands} misses the result")
        require(ball[0] + ball[1] == ball[0], f"{name} of {operands} has too large a low part")
        require(np.isnan(nearest) or nearest == float(low) == float(high), f"{ball} is misrounded")
        require(np.isnan(halved) or 2 * halved == nearest, f"half of {ball} is not exact")
        tried += 1
    for overflow in math.inf, -math.inf:
        require(np.isnan(rounded((overflow, 0.0, 0.0))), "an overflow is rounded to a number")
    return f"{tried} results hold the true ones"


def check_signs() -> str:
    """Where an end of a ball is at 0, or within an ulp of it."""
    sign, sure = plain(balls.sign), 0
    radii = 0.0, 0.5 - _ULP, 0.5, 1 - _ULP / 2, 1.0, 1 + _ULP, 2.0
    for high, low, radius, exponent in product((-1, 0, 1), (-1, 0, 1), radii, _EXPONENTS[:-1]):
        ball = _scaled((high, high * low * _ULP / 4, radius), exponent)
        if not np.isnan(found := sign(ball)):
            require(
                all(found == (end > 0) - (end < 0) for end in _ends(ball)),
                f"{ball} has no one sign",
            )
            sure += 1
    for doubt in (np.nan, 0.0, 0.0), (1.0, 0.0, np.nan), (0.0, 0.0, np.nan), (np.inf, 0.0, np.inf):
        require(np.isnan(sign(doubt)), f"{doubt} is given a sign")
    return f"{sure} signs are those of both ends"


def _trials() -> Iterator[tuple[str, tuple[Ball, ...]]]:
    for shape, exponent in product(_SHAPES, _EXPONENTS):
        ball = _scaled(shape, exponent)
        yield from (("root", (ball,)), ("inverse", (ball,)))
        for other in _SHAPES:
            yield "times", (ball, _scaled(other, 0))
            yield "plus", (ball, _scaled(other, exponent))


def _scaled(shape: Ball, exponent: int) -> Any:
    return tuple(np.float64(math.ldexp(part, exponent)) for part in shape)


def _ends(ball: Ball) -> tuple[Fraction, Fraction]:
    high, low, radius = map(Fraction, ball)
    return high + low - radius, high + low + radius


CLAIMS = [
    Claim(statement, OURS, Method.CHECKED, check)
    for statement, check in (
        ("Balls hold their results at the edges of their guards", check_edges),
        ("A ball has a sign only if all in it has that sign", check_signs),
    )
]
