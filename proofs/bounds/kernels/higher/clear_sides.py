"""What `clear_sides` vouches for is beyond the distance, by the screen's derived error."""

import sys
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.screen.planes import Planes
from exacthull.proofs.bounds.kernels.plain import rationals
from exacthull.proofs.bounds.kernels.screen import height_error
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference.rounding import rounded

_NORMALS = [rationals([1, -2, 2, 4]) / 5, rationals([1] * 9 + [-3, 3, 3]) / 6]
_STEPS = [
    Fraction(),
    *(Fraction(way, 2**bits) for way in (1, -1) for bits in (1, 8, 44, 47, 50, 53)),
]


def check_clear_sides() -> str:
    """Points step off the two planes at the distance. Each is rounded, as its plane is."""
    count = 0
    for normal, size in product(_NORMALS, (2.0**-1060, 2.0**-900, 1.0, sys.float_info.max)):
        on_it = np.sign(normal) * Fraction(size) / 5
        for distance, side in product((Fraction(), Fraction(size) / 7), (-1, 1)):
            heights = (side * distance + step * Fraction(size) for step in _STEPS)
            sides = [_certified_side(normal, on_it, height, distance) for height in heights]
            require(side in sides or size < sys.float_info.min, "it is sure of no point")
            count += len(sides) - sides.count(0)
    _certify_overflow()
    return f"{count} verdicts"


def _certified_side(normal: Array, on_it: Array, height: Any, distance: Fraction) -> int:
    """0 if it is not sure."""
    offset: Any = -normal @ on_it
    point = on_it + normal * height
    plane, floats = (np.array([list(map(rounded, row))]) for row in ([*normal, offset], [*point]))
    (is_below,), (is_above,) = Planes.clear_sides(plane, floats, rounded(distance))
    error = height_error(np.array([*normal, 1]), offset, np.array([*point, distance]))
    for side, is_sure in (-1, is_below), (1, is_above):
        require(not is_sure or side * height - distance > error, "it is sure too near the plane")
    return int(is_above) - int(is_below)


def _certify_overflow() -> None:
    """An infinity stands for any number beyond the floats, so no height with one is known."""
    for place, value in product(range(3), (np.inf, -np.inf)):
        numbers = [1.0, 1.0, 1.0]
        numbers[place] = abs(value) if place == 2 else value
        offset, first, distance = numbers
        plane, point = np.array([[0.5, 0.5, 0.5, 0.5, offset]]), np.array([[first, 1, 1, 1]])
        require(not np.any(Planes.clear_sides(plane, point, distance)), "an overflow decides")


CLAIMS = [
    Claim(
        "A point that rounded unit planes place is clear of the tolerance",
        OURS,
        Method.CHECKED,
        check_clear_sides,
    )
]
