"""The planar algorithms by name."""

from collections.abc import Mapping
from types import MappingProxyType

from exacthull.reference.planar.algorithm import PlanarAlgorithm
from exacthull.reference.planar.monotone_chain import monotone_chain

PLANAR: Mapping[str, PlanarAlgorithm] = MappingProxyType(
    {"monotone_chain": PlanarAlgorithm(monotone_chain, "O(n log n)", "Andrew 1979")}
)
