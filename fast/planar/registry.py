"""The compiled planar algorithms, under the names of their references."""

from collections.abc import Mapping
from types import MappingProxyType

from exacthull.fast.twin import Twin
from exacthull.reference import PLANAR as REFERENCE

PLANAR: Mapping[str, Twin] = MappingProxyType(
    {
        name: Twin(f"exacthull.fast.planar.{name}:{name}", REFERENCE[name], 2)
        for name in ["monotone_chain"]
    }
)
