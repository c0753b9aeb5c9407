"""The compiled planar algorithms, under the names of their references.

Each is given two or more finite points as a read-only, C-ordered float64 array, then `threads`,
then its options as keywords. The first use of one imports numba.
"""

from typing import TYPE_CHECKING

from exacthull.reference.deferred import deferred_imports

if TYPE_CHECKING:
    from exacthull.fast.planar.elimination.bucketing import bucketing
    from exacthull.fast.planar.elimination.throw_away import akl_toussaint, throw_away
    from exacthull.fast.planar.graham import graham
    from exacthull.fast.planar.jarvis import jarvis
    from exacthull.fast.planar.kirkpatrick_seidel import kirkpatrick_seidel, kirkpatrick_seidel_lp
    from exacthull.fast.planar.merging.chan import chan, refined_chan
    from exacthull.fast.planar.merging.divide_and_conquer import divide_and_conquer
    from exacthull.fast.planar.merging.merge_hull import merge_hull
    from exacthull.fast.planar.merging.preparata_hong import preparata_hong
    from exacthull.fast.planar.monotone_chain import monotone_chain
    from exacthull.fast.planar.parallel.quarter_hull import quarter_hull
    from exacthull.fast.planar.parallel.quickhull_parallel import quickhull_parallel
    from exacthull.fast.planar.parallel.quickhull_scan import quickhull_scan
    from exacthull.fast.planar.parallel.tangent_merge import tangent_merge
    from exacthull.fast.planar.plane_sweep import plane_sweep
    from exacthull.fast.planar.quickhull.breadth_first import quickhull_breadth_first
    from exacthull.fast.planar.quickhull.depth_first import introhull, quickhull
else:
    __getattr__, __dir__ = deferred_imports()


__all__ = [
    "akl_toussaint",
    "bucketing",
    "chan",
    "divide_and_conquer",
    "graham",
    "introhull",
    "jarvis",
    "kirkpatrick_seidel",
    "kirkpatrick_seidel_lp",
    "merge_hull",
    "monotone_chain",
    "plane_sweep",
    "preparata_hong",
    "quarter_hull",
    "quickhull",
    "quickhull_breadth_first",
    "quickhull_parallel",
    "quickhull_scan",
    "refined_chan",
    "tangent_merge",
    "throw_away",
]
