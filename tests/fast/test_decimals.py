"""The compiled parser agrees with `float`, bit for bit, wherever it gives an answer."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest

from exacthull.fast.decimals import read_rows


def parsed(cell):
    text, point = np.frombuffer(f"{cell}\n".encode(), np.uint8), np.empty((1, 1))
    length = read_rows(text, ord(","), ord("."), True, np.array([0]), point, np.empty_like(text))
    return None if length < 0 else point[0, 0]


def any_digits(chance):
    return f"{chance.randrange(10 ** chance.randint(1, 19))}e-{chance.randint(4, 25)}"


def as_programs_print(chance):
    value = chance.choice([-1, 1]) * 10 ** chance.uniform(-6, 15)
    return chance.choice(["%r", "%.17g", "%.18e", "%.3f"]) % value


def nearly_halfway(chance):
    """The 19 digits next to the middle between two floats. From 2^49 on, they can hit it."""
    value = chance.choice([10 ** chance.uniform(-6, 15), 2 ** chance.uniform(49, 53)])
    places = 18 - math.floor(math.log10(value))
    middle = Fraction(value) + Fraction(math.ulp(value)) / 2
    return f"{round(middle * 10**places) + chance.randint(-1, 1)}e-{places}"


@pytest.mark.parametrize("draw", [any_digits, as_programs_print, nearly_halfway])
def test_rounding(draw):
    chance = random.Random(0)
    for cell in (draw(chance) for _ in range(20_000)):
        assert parsed(cell) == float(cell), cell


def test_beside_powers_of_two():
    cells = [
        f"{round(Fraction(2) ** power * 10**places) + offset}e-{places}"
        for power in range(-19, 53)
        for places in [18 - math.floor(power * math.log10(2))]
        for offset in range(-2000, 2000, 13)
    ]
    answers = {cell: value for cell in cells if (value := parsed(cell)) is not None}
    assert len(cells) / 2 < len(answers) < len(cells)
    assert answers == {cell: float(cell) for cell in answers}


@pytest.mark.parametrize("cell", ["0", "-0.0", "+.5", "007", " 1E+2 ", "1e15", "9007199254740991"])
def test_spellings(cell):
    assert parsed(cell).hex() == float(cell).hex()


@pytest.mark.parametrize(
    "cell",
    ["", "-", ".", "e1", "1e", "1e+", "1.2.3", "1 2", "nan", "1e-400", "1e0001", "9007199254740993",
     "0." + "1" * 20, "1" * 20 + "e-9", "0" * 99],
)  # fmt: skip
def test_the_rest_is_declined(cell):
    assert parsed(cell) is None
