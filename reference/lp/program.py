"""A linear program as the user gave it, in exact numbers."""

import math
from collections.abc import Iterable, Mapping, Set
from typing import Any, NamedTuple

from exacthull.reference.coordinates import Number, Rows, exact_number
from exacthull.reference.errors import InputError
from exacthull.reference.lp.constraints import Vector


class Program(NamedTuple):
    """Minimise c·v subject to A v ≥ b."""

    c: Vector
    A: list[Vector]
    b: Vector


def read_program(c: Iterable[Any], A: Rows, b: Iterable[Any]) -> Program:
    """The exact values. Raises InputError for a wrong shape, or an entry that is no number."""
    objective = read_vector(c, "c")
    if len(objective) not in (1, 2, 3):
        raise InputError(f"c: expected 1, 2 or 3 variables, found {len(objective)}")
    normals = [read_vector(row, label) for label, row in named_entries(A, "A").items()]
    for number, normal in enumerate(normals):
        if len(normal) != len(objective):
            raise InputError(f"A[{number}] has length {len(normal)}, but c has {len(objective)}")
    bounds = read_vector(b, "b")
    if len(bounds) != len(normals):
        raise InputError(f"b has length {len(bounds)}, but A has {len(normals)}")
    return Program(objective, normals, bounds)


def read_vector(values: Any, name: str) -> Vector:
    """The exact values of a sequence of numbers, which errors call by `name`."""
    return tuple(read_number(value, label) for label, value in named_entries(values, name).items())


def read_pair(values: Any, name: str) -> Vector:
    """`read_vector`, for just two numbers."""
    pair = read_vector(values, name)
    if len(pair) != 2:
        raise InputError(f"{name}: expected 2 numbers, found {len(pair)}")
    return pair


def read_number(value: Any, name: str) -> Number:
    """The exact value of a number, which errors call by `name`."""
    try:
        return exact_number(value)
    except InputError as cause:
        raise InputError(f"{name}: {cause}") from None


def named_entries(values: Any, name: str) -> dict[str, Any]:
    """The entries of a sequence, under the names that errors call them by."""
    entries = values.tolist() if hasattr(values, "tolist") else values
    if isinstance(entries, str | bytes | Mapping | Set) or not isinstance(entries, Iterable):
        raise InputError(f"{name}: expected a sequence, got {values!r:.40}")
    return {f"{name}[{index}]": value for index, value in enumerate(entries)}


def without_denominators(vector: Vector) -> Vector:
    """A positive multiple of the vector, in ints."""
    scale = math.lcm(*(value.denominator for value in vector))
    return tuple(value.numerator * (scale // value.denominator) for value in vector)
