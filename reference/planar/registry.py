"""The planar algorithms by name."""

from collections.abc import Callable, Mapping
from types import MappingProxyType

from exacthull.reference.coordinates import Point
from exacthull.reference.planar.algorithm import PlanarAlgorithm
from exacthull.reference.planar.elimination.bucketing import bucketing, grid_bucketing
from exacthull.reference.planar.elimination.throw_away import akl_toussaint, throw_away
from exacthull.reference.planar.graham import graham
from exacthull.reference.planar.jarvis import jarvis
from exacthull.reference.planar.kirkpatrick_seidel import kirkpatrick_seidel, kirkpatrick_seidel_lp
from exacthull.reference.planar.merging.chan import chan, refined_chan, simple_refined_chan
from exacthull.reference.planar.merging.divide_and_conquer import divide_and_conquer
from exacthull.reference.planar.merging.merge_hull import merge_hull, merge_hull_iterative
from exacthull.reference.planar.merging.preparata_hong import preparata_hong
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.planar.naive import naive
from exacthull.reference.planar.parallel.quarter_hull import quarter_hull
from exacthull.reference.planar.parallel.quickhull_parallel import quickhull_parallel
from exacthull.reference.planar.parallel.quickhull_scan import quickhull_scan
from exacthull.reference.planar.parallel.tangent_merge import tangent_merge
from exacthull.reference.planar.plane_sweep import plane_sweep
from exacthull.reference.planar.quickhull.breadth_first import quickhull_breadth_first
from exacthull.reference.planar.quickhull.depth_first import introhull, quickhull

_THESIS = "Magnusson and Amirell Eklöf 2023"

# Costs are worst cases, for n points and h vertices.
_TABLE: list[tuple[Callable[..., list[Point]], str, str]] = [
    (naive, "O(n^3)", "Mortensen 2015"),
    (jarvis, "O(nh)", "Jarvis 1973"),
    (graham, "O(n log n)", "Graham 1972"),
    (monotone_chain, "O(n log n)", "Andrew 1979"),
    (plane_sweep, "O(n log n)", "Gamby and Katajainen 2019"),
    (akl_toussaint, "O(n log n)", "Akl and Toussaint 1978"),
    (throw_away, "O(n log n)", "Devroye and Toussaint 1981"),
    (grid_bucketing, "O(n log n)", "Devroye 1986"),
    (bucketing, "O(n log n)", "Gamby and Katajainen 2019"),
    (merge_hull, "O(n log n)", "Bentley and Shamos 1978"),
    (merge_hull_iterative, "O(n log n)", _THESIS),
    (preparata_hong, "O(n log n)", "Preparata and Hong 1977"),
    (divide_and_conquer, "O(n log n)", "Gamby and Katajainen 2019"),
    (chan, "O(n log h)", "Chan 1996"),
    (refined_chan, "O(n log h)", _THESIS),
    (simple_refined_chan, "O(n log h)", _THESIS),
    (quickhull, "O(nh)", "Eddy 1977"),
    (quickhull_breadth_first, "O(nh)", _THESIS),
    (introhull, "O(n log n)", _THESIS),
    (quickhull_parallel, "O(nh)", _THESIS),
    (quickhull_scan, "O(n log n + nh)", "Tzeng and Owens 2012"),
    (tangent_merge, "O(n log n)", "Molter and Ambia Garrido 2020"),
    (quarter_hull, "O(n log n)", "Liu 1995"),
    (kirkpatrick_seidel, "O(n log h)", "Kirkpatrick and Seidel 1986"),
    (kirkpatrick_seidel_lp, "O(n log h) expected", "Mortensen 2015"),
]

PLANAR: Mapping[str, PlanarAlgorithm] = MappingProxyType(
    {body.__name__: PlanarAlgorithm(body, cost, source) for body, cost, source in _TABLE}
)
