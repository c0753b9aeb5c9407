"""Exact convex hulls.

>>> import exacthull
>>> exacthull.convex_hull([(0, 0), (2, 0), (1, 1), (2, 2), (0, 2)]).vertices
array([0, 1, 3, 4])
"""

from typing import TYPE_CHECKING

from exacthull.reference.deferred import deferred_imports

if TYPE_CHECKING:
    from exacthull import compat, distributed, fast, reference
    from exacthull._calls.groups import grouped_hulls
    from exacthull._calls.halfspaces import from_halfspaces
    from exacthull._calls.hull import convex_hull
    from exacthull._calls.verify import verify
    from exacthull._calls.warm_up import warm_up
    from exacthull._generate import generate
    from exacthull._interoperation.accumulator import HullAccumulator
    from exacthull._results.groups import GroupedHulls
    from exacthull._results.hull import Hull
    from exacthull._results.hull2d import Hull2D
    from exacthull._results.hull3d import Hull3D
    from exacthull._results.hullnd import HullND
    from exacthull.reference.errors import InputError, WrongHull
else:
    __getattr__, __dir__ = deferred_imports()

__version__ = "0.1.0"

__all__ = [
    "GroupedHulls",
    "Hull",
    "Hull2D",
    "Hull3D",
    "HullAccumulator",
    "HullND",
    "InputError",
    "WrongHull",
    "compat",
    "convex_hull",
    "distributed",
    "fast",
    "from_halfspaces",
    "generate",
    "grouped_hulls",
    "reference",
    "verify",
    "warm_up",
]
