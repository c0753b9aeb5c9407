"""Exact convex hulls.

>>> import exacthull
>>> exacthull.convex_hull([(0, 0), (2, 0), (1, 1), (2, 2), (0, 2)]).vertices
array([0, 1, 3, 4])
"""

from exacthull import compat, distributed, fast, reference
from exacthull._accumulator import HullAccumulator
from exacthull._convex_hull import convex_hull
from exacthull._generate import generate
from exacthull._groups import grouped_hulls
from exacthull._groups.result import GroupedHulls
from exacthull._hull2d import Hull2D
from exacthull._hull3d import Hull3D
from exacthull._verify import verify
from exacthull.reference.errors import InputError, WrongHull

__version__ = "0.1.0"

__all__ = [
    "GroupedHulls",
    "Hull2D",
    "Hull3D",
    "HullAccumulator",
    "InputError",
    "WrongHull",
    "compat",
    "convex_hull",
    "distributed",
    "fast",
    "generate",
    "grouped_hulls",
    "reference",
    "verify",
]
