"""Every algorithm in exact arithmetic, on the standard library alone.

>>> PLANAR["monotone_chain"]([(0, 0), (2, 0), (1, 1), (2, 2), (0, 2)])
[0, 1, 3, 4]
"""

from exacthull.reference.lp.certificate import certifies
from exacthull.reference.lp.solve import Solution, solve_lp
from exacthull.reference.measurement import measure
from exacthull.reference.planar.registry import PLANAR
from exacthull.reference.spatial.registry import SPATIAL

__all__ = ["PLANAR", "SPATIAL", "Solution", "certifies", "measure", "solve_lp"]
