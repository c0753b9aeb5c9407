"""A linear program as the user gave it, in exact numbers."""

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
    normals = [read_vector(row, f"A[{number}]") for number, row in enumerate(_entries(A, "A"))]
    for number, normal in enumerate(normals):
        if len(normal) != len(objective):
            raise InputError(f"A[{number}] has length {len(normal)}, but c has {len(objective)}")
    bounds = read_vector(b, "b")
    if len(bounds) != len(normals):
        raise InputError(f"b has length {len(bounds)}, but A has {len(normals)}")
    return Program(objective, normals, bounds)


def read_vector(values: Any, name: str) -> Vector:
    """The exact values of a sequence of numbers, which errors call by `name`."""
    return tuple(
        read_number(value, f"{name}[{index}]") for index, value in enumerate(_entries(values, name))
    )


def read_number(value: Any, name: str) -> Number:
    """The exact value of a number, which errors call by `name`."""
    try:
        return exact_number(value)
    except InputError as cause:
        raise InputError(f"{name}: {cause}") from None


def _entries(values: Any, name: str) -> Iterable[Any]:
    entries = values.tolist() if hasattr(values, "tolist") else values
    if isinstance(entries, str | bytes | Mapping | Set) or not isinstance(entries, Iterable):
        raise InputError(f"{name}: expected a sequence, got {values!r:.40}")
    return entries
