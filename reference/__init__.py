"""Every algorithm in exact arithmetic, on the standard library alone.

>>> PLANAR["monotone_chain"]([(0, 0), (2, 0), (1, 1), (2, 2), (0, 2)])
[0, 1, 3, 4]
"""

from typing import TYPE_CHECKING

from exacthull.reference.deferred import deferred_imports

if TYPE_CHECKING:
    from exacthull.reference.higher.algorithm import polytope
    from exacthull.reference.lp.bridge import bridge
    from exacthull.reference.lp.bridges import bridges
    from exacthull.reference.lp.certificate import certifies
    from exacthull.reference.lp.counts import count_constraints
    from exacthull.reference.lp.duality import Line, dual_line, dual_point
    from exacthull.reference.lp.facet import facet_above
    from exacthull.reference.lp.facets import facets_above
    from exacthull.reference.lp.solve import Solution, solve_lp
    from exacthull.reference.measurement import measure
    from exacthull.reference.planar.registry import PLANAR
    from exacthull.reference.spatial.registry import SPATIAL
else:
    __getattr__, __dir__ = deferred_imports()

__all__ = [
    "PLANAR",
    "SPATIAL",
    "Line",
    "Solution",
    "bridge",
    "bridges",
    "certifies",
    "count_constraints",
    "dual_line",
    "dual_point",
    "facet_above",
    "facets_above",
    "measure",
    "polytope",
    "solve_lp",
]
