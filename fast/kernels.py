"""The compiled code that the api calls. The first use of a name here imports numba."""

from typing import TYPE_CHECKING

from exacthull.reference.deferred import deferred_imports

if TYPE_CHECKING:
    from exacthull.fast import rehearsals
    from exacthull.fast.decimals import read_rows
    from exacthull.fast.groups.hulls import group_hulls, group_surfaces
    from exacthull.fast.groups.numbering import counting_sort, number_keys, number_strings
    from exacthull.fast.higher.engine import hull_faces
    from exacthull.fast.lp.bridges import sorted_bridges
    from exacthull.fast.measures.distance import boundary_distances
    from exacthull.fast.measures.higher import measure_solid
    from exacthull.fast.measures.planar import measure_ring, measure_rings
    from exacthull.fast.measures.polygon_distance import polygon_distances
    from exacthull.fast.measures.rectangle import smallest_rectangle
    from exacthull.fast.measures.spatial import measure_surface, measure_surfaces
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
    from exacthull.fast.spatial.quickhull import quickhull, tuned_sizes
    from exacthull.fast.spatial.small import small_surfaces
    from exacthull.fast.spatial.triangles import fans, neighbours
else:
    __getattr__, __dir__ = deferred_imports()


__all__ = [
    "Locator",
    "boundary_distances",
    "build_locator",
    "counting_sort",
    "fans",
    "gift_wrapping",
    "group_hulls",
    "group_surfaces",
    "hull_faces",
    "hull_in_cache",
    "hull_rows",
    "hull_surface",
    "locate_all",
    "measure_ring",
    "measure_rings",
    "measure_solid",
    "measure_surface",
    "measure_surfaces",
    "neighbours",
    "number_keys",
    "number_strings",
    "polygon_distances",
    "probe",
    "quickhull",
    "read_rows",
    "rehearsals",
    "small_surfaces",
    "smallest_rectangle",
    "sorted_bridges",
    "surface_by",
    "take_many",
    "tuned_sizes",
    "two_ends",
]
