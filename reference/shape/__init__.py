"""Questions about a hull in 2D or 3D. Each is imported on first use.

A hull is given as its exact `vertices` and its `facets`. In the plane the vertices run
counter-clockwise, and a polygon is its own one facet, as it is in space.
"""

from typing import TYPE_CHECKING

from exacthull.reference.deferred import deferred_imports

if TYPE_CHECKING:
    from exacthull.reference.shape.ball import smallest_ball
    from exacthull.reference.shape.calipers import (
        Support,
        antipodal_pairs,
        least_width,
        rectangle_on,
        smallest_rectangle,
    )
    from exacthull.reference.shape.halfspaces import corners_of, halfspaces_of
    from exacthull.reference.shape.heights import Heights
    from exacthull.reference.shape.merging import merged_facets
    from exacthull.reference.shape.nearest import boundary_simplices, farthest_of, squared_distance
    from exacthull.reference.shape.simplifying import simplified
else:
    __getattr__, __dir__ = deferred_imports()

__all__ = [
    "Heights",
    "Support",
    "antipodal_pairs",
    "boundary_simplices",
    "corners_of",
    "farthest_of",
    "halfspaces_of",
    "least_width",
    "merged_facets",
    "rectangle_on",
    "simplified",
    "smallest_ball",
    "smallest_rectangle",
    "squared_distance",
]
