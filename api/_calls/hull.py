"""The main entry point."""

from typing import TYPE_CHECKING, Any, Literal, overload

from exacthull._input import checked_ndim, read_points, read_valid_points
from exacthull._results.collinear import with_collinear
from exacthull._results.hull import Hull
from exacthull._results.hull2d import Hull2D
from exacthull._results.hull3d import Hull3D
from exacthull._routing.hulls import (
    HIGHER_ALGORITHMS,
    higher_hull,
    planar_hull,
    small_hull,
    spatial_hull,
)
from exacthull.fast.arrays import Array, take_rows
from exacthull.fast.threads import checked_threads
from exacthull.reference.float_mode import is_standard, standard_mode
from exacthull.reference.options import require_known

if TYPE_CHECKING:
    from exacthull._results.either import EitherHull
    from exacthull._results.hullnd import HullND


@overload
def convex_hull(
    points: Any,
    *,
    algorithm: str = ...,
    threads: int | None = ...,
    keep_collinear: bool = ...,
    ndim: Literal[2],
    skip_invalid: bool = ...,
) -> Hull2D: ...
@overload
def convex_hull(
    points: Any,
    *,
    algorithm: str = ...,
    threads: int | None = ...,
    keep_collinear: bool = ...,
    ndim: Literal[3],
    skip_invalid: bool = ...,
) -> Hull3D: ...
@overload
def convex_hull(
    points: Any,
    *,
    algorithm: str = ...,
    threads: int | None = ...,
    keep_collinear: bool = ...,
    ndim: Literal[4, 5, 6, 7, 8, 9, 10, 11, 12],
    skip_invalid: bool = ...,
) -> "HullND": ...
@overload
def convex_hull(
    points: Any,
    *,
    algorithm: str = ...,
    threads: int | None = ...,
    keep_collinear: bool = ...,
    ndim: int | None = ...,
    skip_invalid: bool = ...,
) -> "EitherHull": ...
def convex_hull(
    points: Any,
    *,
    algorithm: str = "auto",
    threads: int | None = None,
    keep_collinear: bool = False,
    ndim: int | None = None,
    skip_invalid: bool = False,
) -> Hull:
    """The exact convex hull of points, given one to a row.

    `points` is an array, a dataframe, a dict of columns or any iterable of 2 to 12 numbers each.
    Each coordinate means its exact value, be it a float, an int of any size, a Fraction or a
    Decimal. Every `algorithm` and every number of `threads` gives the same answer; None allows one
    thread for each core. In the plane, `keep_collinear` makes vertices of the points on the edges
    too. `ndim` says how many coordinates the points have; 2 drops a geometry's z. Above 3 it is
    needed where there are no more points than that, as such input looks transposed.

    Raises InputError, naming the first bad row, for NaN, infinity, a missing value or a wrong
    shape. `skip_invalid` passes over the rows with one of the first three, and still counts them.
    Degenerate input is no error: see the result's `dimension`.

    >>> convex_hull([(0, 0), (4, 0), (2, 0), (1, 1), (0, 3)])
    <Hull2D: 3 vertices, dimension 2>
    >>> convex_hull([(0, 0, 0), (4, 0, 0), (0, 4, 0), (1, 1, 1), (0, 0, 4)])
    <Hull3D: 4 vertices, dimension 3>
    >>> convex_hull([(0, 0), (None, 9), (4, 0)], skip_invalid=True).vertices
    array([0, 2])
    """
    if not is_standard():  # `in_standard_mode` would add a tenth to the time of a small call.
        with standard_mode():
            return convex_hull(
                points,
                algorithm=algorithm,
                threads=threads,
                keep_collinear=keep_collinear,
                ndim=ndim,
                skip_invalid=skip_invalid,
            )
    threads = checked_threads(threads)
    ndim = ndim if ndim is None else checked_ndim(ndim)
    is_usual = algorithm == "auto" and not (keep_collinear or skip_invalid)
    if is_usual and (small := small_hull(points)) and (ndim is None or ndim == points.shape[1]):
        return Hull2D(*small) if type(small[0]) is not tuple else Hull3D(*small)
    array, rows = (
        read_valid_points(points, ndim) if skip_invalid else (read_points(points, ndim), None)
    )
    if keep_collinear and array.shape[1] != 2:
        raise ValueError(
            "keep_collinear is for 2D points; for others, use hull.locate(points) == 0"
        )
    hull = (
        _higher_hull(algorithm, array, threads)
        if array.shape[1] > 3
        else _auto_hull(array, threads)
        if algorithm == "auto"
        else _named_hull(algorithm, array, threads)
    )
    if keep_collinear and isinstance(hull, Hull2D):
        hull = with_collinear(hull, array)
    return hull if rows is None else hull._renumbered(rows)


def _auto_hull(points: Array, threads: int | None) -> Hull:
    """The hull of an (n, 2) or (n, 3) array, by the quickest route."""
    if points.shape[1] == 2:
        return Hull2D(*planar_hull(points, threads))
    return Hull3D(*spatial_hull(points, threads))


def _named_hull(algorithm: str, points: Array, threads: int | None) -> Hull:
    from exacthull._routing import twins  # It imports every algorithm, which `auto` is spared.

    if points.shape[1] == 2:
        rows = twins.planar_rows_by(algorithm, points, threads)
        return Hull2D(rows, take_rows(points, rows))
    surface = twins.surface_by(algorithm, points, threads)
    return Hull3D(surface, take_rows(points, surface.vertices))


def _higher_hull(algorithm: str, points: Array, threads: int | None) -> Hull:
    from exacthull._results.hullnd import HullND

    require_known(algorithm, HIGHER_ALGORITHMS, f"{points.shape[1]}D algorithm")
    return HullND(*higher_hull(points, threads))
