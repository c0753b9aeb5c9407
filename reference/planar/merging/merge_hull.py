"""MergeHull (Bentley and Shamos 1978; Magnusson and Amirell Eklöf 2023, Algorithm 3)."""

from exacthull.reference.coordinates import Point
from exacthull.reference.planar.merging.merge import merge
from exacthull.reference.planar.merging.schedules import by_halving, in_rounds


def merge_hull(points: list[Point]) -> list[Point]:
    """Halve the points as they come, unsorted, and merge the hulls of the halves.

    O(n log n) at worst. Where m random points have O(m^p) vertices for some p < 1, the merges
    get cheaper towards the top and O(n) is expected.
    """
    return by_halving(points, merge)


def merge_hull_iterative(points: list[Point]) -> list[Point]:
    """Start with a hull for each point and merge them pairwise, in ⌈log n⌉ rounds."""
    return in_rounds([[point] for point in points], merge)
