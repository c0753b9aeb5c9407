"""The compiled spatial algorithms, under the names of their references."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array, as_array, as_float64, for_kernels, require_finite
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.threads import checked_threads
from exacthull.fast.twin import compiled
from exacthull.reference import SPATIAL as REFERENCE
from exacthull.reference.spatial.algorithm import Polytope, SpatialAlgorithm


@dataclass(frozen=True)
class SpatialTwin:
    """A function from points to rows that always returns what its `oracle` does.

    Input that float64 does not hold exactly goes to the oracle.
    """

    name: str
    oracle: SpatialAlgorithm

    @property
    def cost(self) -> str:
        """The running time."""
        return self.oracle.cost

    @property
    def source(self) -> str:
        """Where the algorithm was published."""
        return self.oracle.source

    def __call__(self, points: Any, *, threads: int | None = None) -> list[int]:
        """The hull's rows, ascending."""
        return self.polytope(points, threads=threads).vertices

    def polytope(self, points: Any, *, threads: int | None = None) -> Polytope:
        """The hull's rows and its facets, as lists, so that `==` compares with the reference."""
        return self.surface(as_array(points, 3), checked_threads(threads)).polytope()

    def surface(self, points: Array, threads: int | None) -> Surface:
        """The hull of an array."""
        floats = as_float64(points)
        if floats is None:
            return Surface.of(self.oracle.polytope(points))
        require_finite(floats)
        body = compiled(f"exacthull.fast.spatial.{self.name}:{self.name}")
        hull = compiled("exacthull.fast.spatial.algorithm:hull")
        surface: Surface = hull(np.require(floats, requirements=("C", "A", "W")), body, threads)
        return surface


class _Auto(SpatialTwin):
    """The default engine. It reads every numeric dtype in place."""

    @property
    def cost(self) -> str:
        return "O(n log n) expected"

    @property
    def source(self) -> str:
        return "a sampled sieve, then Quickhull"

    def surface(self, points: Array, threads: int | None) -> Surface:
        readable = for_kernels(points)
        if readable is None:
            return Surface.of(self.oracle.polytope(points))
        surface: Surface = compiled("exacthull.fast.spatial.auto.engine:auto")(readable, threads)
        return surface


SPATIAL: Mapping[str, SpatialTwin] = MappingProxyType(
    {
        "auto": _Auto("auto", REFERENCE["quickhull"]),
        **{name: SpatialTwin(name, REFERENCE[name]) for name in ["gift_wrapping", "quickhull"]},
    }
)
