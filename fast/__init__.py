"""Compiled twins of the reference algorithms. numba is imported when one first runs.

>>> PLANAR["monotone_chain"]([(0, 0), (2, 0), (1, 1), (2, 2), (0, 2)])
[0, 1, 3, 4]
"""

from exacthull.fast.lp.queries import bridge, bridges
from exacthull.fast.planar.registry import PLANAR
from exacthull.fast.spatial.registry import SPATIAL

__all__ = ["PLANAR", "SPATIAL", "bridge", "bridges"]
