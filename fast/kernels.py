"""The compiled code that the api calls. The first use of a name here imports numba."""

from typing import TYPE_CHECKING

from exacthull.reference.deferred import deferred_imports

if TYPE_CHECKING:
    from exacthull.fast import rehearsals
    from exacthull.fast.decimals import read_rows
    from exacthull.fast.groups.areas import ring_areas
    from exacthull.fast.groups.hulls import group_hulls
    from exacthull.fast.groups.numbering import counting_sort, number_keys, number_strings
    from exacthull.fast.lp.bridges import sorted_bridges
    from exacthull.fast.planar.auto.engine import hull_rows
    from exacthull.fast.planar.auto.in_cache import hull_in_cache
    from exacthull.fast.planar.gathering import take_many
    from exacthull.fast.planar.polygon import locate_all
    from exacthull.fast.planar.scan import two_ends
    from exacthull.fast.probe import probe
    from exacthull.fast.spatial.algorithm import surface_by
    from exacthull.fast.spatial.auto.engine import hull_surface
    from exacthull.fast.spatial.gift_wrapping import gift_wrapping
    from exacthull.fast.spatial.locate import Locator, build_locator
    from exacthull.fast.spatial.quickhull import quickhull
else:
    __getattr__, __dir__ = deferred_imports()


__all__ = [
    "Locator",
    "build_locator",
    "counting_sort",
    "gift_wrapping",
    "group_hulls",
    "hull_in_cache",
    "hull_rows",
    "hull_surface",
    "locate_all",
    "number_keys",
    "number_strings",
    "probe",
    "quickhull",
    "read_rows",
    "rehearsals",
    "ring_areas",
    "sorted_bridges",
    "surface_by",
    "take_many",
    "two_ends",
]
