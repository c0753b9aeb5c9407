"""The compiled planar algorithms, under the names of their references."""

from collections.abc import Mapping
from types import MappingProxyType

from exacthull.fast.twin import Twin
from exacthull.reference import PLANAR as REFERENCE

# These are in the reference for what they teach. A better form of each is compiled.
_REFERENCE_ONLY = {"naive", "grid_bucketing", "merge_hull_iterative", "simple_refined_chan"}

# A twin's module has the same place under `fast` as its oracle's has under `reference`.
PLANAR: Mapping[str, Twin] = MappingProxyType(
    {
        name: Twin(f"{oracle.body.__module__.replace('.reference.', '.fast.')}:{name}", oracle)
        for name, oracle in REFERENCE.items()
        if name not in _REFERENCE_ONLY
    }
)
