"""The Python face of a compiled algorithm."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pkgutil import resolve_name
from typing import Any, Protocol

import numpy as np

from exacthull.fast.arrays import Array, Indices, as_array, as_float64, require_finite


@cache
def compiled(name: str) -> Callable[..., Any]:
    """The function "module:function", imported only now, as it loads numba."""
    function: Callable[..., Any] = resolve_name(name)
    return function


class Oracle(Protocol):
    """A reference algorithm."""

    def __call__(self, points: Any, **options: Any) -> list[int]: ...


@dataclass(frozen=True)
class Twin:
    """A function from points to rows that always returns what its `oracle` does.

    `driver` names a function as "module:function". It is imported on first use, and is given
    a finite, C-ordered float64 array of `width` columns, which it must not change. Input that
    float64 does not hold exactly goes to the oracle.
    """

    driver: str
    oracle: Oracle
    width: int

    def __call__(self, points: Any, *, threads: int | None = None, **options: Any) -> list[int]:
        """The rows of the hull, as a list, so that `==` compares them with the reference's."""
        rows: list[int] = self.rows(as_array(points, self.width), threads, **options).tolist()
        return rows

    def rows(self, points: Array, threads: int | None, **options: Any) -> Indices:
        """The rows of the hull of an array."""
        floats = as_float64(points)
        if floats is None:
            return np.array(self.oracle(points, **options), dtype=np.int64)
        require_finite(floats)
        driver = compiled(self.driver)
        rows: Indices = driver(np.require(floats, requirements=("C", "A", "W")), threads, **options)
        return rows
