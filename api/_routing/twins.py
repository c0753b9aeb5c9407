"""The algorithms by name: `exacthull.fast.PLANAR` and `exacthull.fast.SPATIAL`."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from exacthull import reference
from exacthull._input import read_points
from exacthull._routing.choice import compiles
from exacthull._routing.kits import BY_NAME
from exacthull.fast import kernels
from exacthull.fast.arrays import (
    Array,
    Indices,
    as_float64,
    for_kernels,
    plain,
    read_only,
    require_finite,
)
from exacthull.fast.planar import registry
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.threads import checked_threads
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.options import checked_options, require_known
from exacthull.reference.planar.algorithm import PlanarAlgorithm
from exacthull.reference.spatial.algorithm import Polytope, SpatialAlgorithm
from exacthull.reference.spatial.quickhull import GUARDED_QUICKHULL


def planar_rows_by(name: str, points: Array, threads: int | None) -> Indices:
    """The hull's rows, by a planar algorithm's twin if it has one."""
    require_known(name, ["auto", *reference.PLANAR], "planar algorithm")
    if name in PLANAR:
        return PLANAR[name].rows(points, threads)
    return np.array(reference.PLANAR[name](points), dtype=np.int64)


def surface_by(name: str, points: Array, threads: int | None) -> Surface:
    """The same in space."""
    require_known(name, ["auto", *reference.SPATIAL], "spatial algorithm")
    if name in SPATIAL:
        return SPATIAL[name].surface(points, threads)
    return Surface.of(reference.SPATIAL[name].polytope(points))


@dataclass(frozen=True)
class Twin:
    """A function from points to rows that always returns what its `oracle` does.

    Input that float64 does not hold exactly goes to the oracle, as all does without numba.
    """

    name: str
    oracle: PlanarAlgorithm

    @in_standard_mode
    def __call__(self, points: Any, *, threads: int | None = None, **options: Any) -> list[int]:
        """The rows of the hull, as a list, so that `==` compares them with the reference's."""
        rows: list[int] = self.rows(read_points(points, 2), threads, **options).tolist()
        return rows

    def rows(self, points: Array, threads: int | None, **options: Any) -> Indices:
        """The rows of the hull of an array."""
        threads, settings = checked_threads(threads), self.settings(**options)
        floats = as_float64(points)
        if floats is None or not compiles(BY_NAME, math.inf):
            return np.array(self.oracle(points, **options), dtype=np.int64)
        require_finite(floats)
        if len(floats) < 2:
            return np.arange(len(floats), dtype=np.int64)
        floats = read_only(np.require(floats, requirements=("C", "A")))
        rows: Indices = getattr(registry, self.name)(floats, threads, **settings)
        return rows

    def settings(self, **options: Any) -> dict[str, Any]:
        """Every option with its value, as in the reference, but `parts` is None unless given."""
        return self._defaults | checked_options(self.oracle.body, options)

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        defaults = self.oracle.settings()
        return defaults | {"parts": None} if "parts" in defaults else defaults


@dataclass(frozen=True)
class SpatialTwin:
    """The same in space. `compiled` gives None for the input that it leaves to the oracle."""

    name: str
    oracle: SpatialAlgorithm
    compiled: Callable[[Array, int | None], Surface | None]
    cost: str
    source: str

    @in_standard_mode
    def __call__(self, points: Any, *, threads: int | None = None) -> list[int]:
        """The hull's rows, ascending."""
        return self.polytope(points, threads=threads).vertices

    @in_standard_mode
    def polytope(self, points: Any, *, threads: int | None = None) -> Polytope:
        """The hull's rows and its facets, as lists, so that `==` compares with the reference."""
        return self.surface(read_points(points, 3), checked_threads(threads)).polytope()

    def surface(self, points: Array, threads: int | None) -> Surface:
        """The hull of an array."""
        surface = self.compiled(points, threads) if compiles(BY_NAME, math.inf) else None
        return surface or Surface.of(self.oracle.polytope(points))


def _auto(points: Array, threads: int | None) -> Surface | None:
    readable = for_kernels(points)
    return None if readable is None else kernels.hull_surface(readable, threads)


def _spatial_twin(name: str, body: Callable[[Array, Indices], Surface]) -> SpatialTwin:
    def compiled(points: Array, threads: int | None) -> Surface | None:
        if (floats := as_float64(points)) is None:
            return None
        require_finite(floats)
        return kernels.surface_by(plain(floats), body, threads)

    oracle = reference.SPATIAL[name]
    return SpatialTwin(name, oracle, compiled, oracle.cost, oracle.source)


# The other references are there for what they teach. A better form of each is compiled.
PLANAR: Mapping[str, Twin] = MappingProxyType(
    {
        name: Twin(name, oracle)
        for name, oracle in reference.PLANAR.items()
        if name in registry.__all__
    }
)
SPATIAL: Mapping[str, SpatialTwin] = MappingProxyType(
    {
        "auto": SpatialTwin(
            "auto",
            GUARDED_QUICKHULL,
            _auto,
            "O(n log n) expected",
            "a sampled sieve, then Quickhull",
        ),
        "gift_wrapping": _spatial_twin(
            "gift_wrapping", lambda *given: kernels.gift_wrapping(*given)
        ),
        "quickhull": _spatial_twin("quickhull", lambda *given: kernels.quickhull(*given)),
    }
)
