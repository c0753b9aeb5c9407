"""The main entry point."""

from typing import Any

from exacthull._input import read_points
from exacthull._results.collinear import with_collinear
from exacthull._results.hull2d import Hull2D
from exacthull._results.hull3d import Hull3D
from exacthull._routing.hulls import planar_hull, small_planar_hull, spatial_hull
from exacthull.fast.threads import checked_threads


def convex_hull(
    points: Any,
    *,
    algorithm: str = "auto",
    threads: int | None = None,
    keep_collinear: bool = False,
) -> Hull2D | Hull3D:
    """The exact convex hull of points, given one to a row.

    `points` is an array, a dataframe or any iterable of pairs or of triples. Each coordinate
    means its exact value, be it a float, an int of any size, a Fraction or a Decimal. Every
    `algorithm` and every number of `threads` gives the same answer; None allows one thread for
    each core. In the plane, `keep_collinear` makes vertices of the points on the edges too.

    Raises InputError, naming the first bad row, for NaN, infinity, a missing value or a wrong
    shape. Degenerate input is no error: see the result's `dimension`.

    >>> convex_hull([(0, 0), (4, 0), (2, 0), (1, 1), (0, 3)])
    <Hull2D: 3 vertices, dimension 2>
    >>> convex_hull([(0, 0, 0), (4, 0, 0), (0, 4, 0), (1, 1, 1), (0, 0, 4)])
    <Hull3D: 4 vertices, dimension 3>
    """
    threads = checked_threads(threads)
    if algorithm == "auto" and not keep_collinear and (small := small_planar_hull(points)):
        return Hull2D(*small)
    array = read_points(points)
    if array.shape[1] == 2:
        hull = Hull2D(*planar_hull(array, algorithm, threads))
        return with_collinear(hull, array) if keep_collinear else hull
    if keep_collinear:
        raise ValueError("keep_collinear is for 2D points; in 3D, use hull.locate(points) == 0")
    return Hull3D(*spatial_hull(array, algorithm, threads))
