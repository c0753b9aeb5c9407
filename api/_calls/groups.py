"""One hull for each label."""

from typing import Any

import numpy as np

from exacthull._input import checked_ndim, read_points
from exacthull._input.batches import read_batch
from exacthull._input.geometries import coordinate_counts, geometries_in
from exacthull._input.labels import Numbering, wrong_label_count
from exacthull._results.groups import GroupedHulls, HigherGroups, PlanarGroups, SpatialGroups
from exacthull._routing.groups import higher_groups, numbered, planar_groups, spatial_groups
from exacthull.fast.arrays import Array, require_finite, take_rows
from exacthull.fast.threads import checked_threads
from exacthull.reference.float_mode import in_standard_mode


@in_standard_mode
def grouped_hulls(
    points: Any, labels: Any = None, *, threads: int | None = None, ndim: int | None = None
) -> GroupedHulls:
    """A mapping from each label to the hull of the points that bear it.

    `points` and `ndim` are as in `convex_hull`. `labels` has a hashable value for each point, in
    any order; several columns give tuples. A missing label, such as None or NaN, is an InputError.
    The labels keep the order in which they first appear, and vertices are rows of `points`.

    Without labels, `points` is a batch: a (k, n, d) array, or k sets of points of any sizes. Hull i
    is then `convex_hull(points[i])`, with rows that count within that set.

    >>> points = [(0, 0), (5, 5), (4, 0), (1, 1), (6, 7), (0, 3)]
    >>> hulls = grouped_hulls(points, ["fox", "owl", "fox", "fox", "owl", "fox"])
    >>> hulls["fox"].vertices, hulls["owl"].vertices
    (array([0, 2, 5]), array([1, 4]))
    >>> hulls.offsets, hulls.rows, hulls.areas
    (array([0, 3, 5]), array([0, 2, 5, 1, 4]), array([6., 0.]))
    """
    threads, ndim = checked_threads(threads), checked_ndim(ndim)
    if labels is None:
        array, sizes = read_batch(points, ndim)
        sets = np.arange(len(sizes))
        hulls = numbered_hulls(array, Numbering(sets, sets.repeat(sizes)), threads)
        hulls._rows = hulls.rows - (sizes.cumsum() - sizes).repeat(np.diff(hulls.offsets))
        return hulls
    array, numbering = read_points(points, ndim), numbered(labels)
    if len(numbering.numbers) != len(array):
        numbering = _spread_over_geometries(numbering, points, len(array))
    require_finite(array)
    return numbered_hulls(array, numbering, threads)


def numbered_hulls(array: Array, numbering: Numbering, threads: int | None) -> GroupedHulls:
    """The hulls of finite points whose labels have been numbered."""
    if array.shape[1] == 2:
        offsets, rows = planar_groups(array, numbering, threads)
        return PlanarGroups(numbering.labels, offsets, rows, take_rows(array, rows))
    if array.shape[1] > 3:
        offsets, rows, faces = higher_groups(array, numbering, threads)
        parts = [own[1:] for own in faces]
        return HigherGroups(numbering.labels, offsets, rows, take_rows(array, rows), parts)
    offsets, rows, surfaces = spatial_groups(array, numbering, threads)
    return SpatialGroups(numbering.labels, offsets, rows, take_rows(array, rows), surfaces)


def _spread_over_geometries(numbering: Numbering, points: Any, rows: int) -> Numbering:
    """Where there is a label for each geometry, one for each of their points."""
    geometries, count = geometries_in(points), len(numbering.numbers)
    if geometries is None or len(geometries) != count:
        raise wrong_label_count(rows, count)
    return numbering._replace(numbers=numbering.numbers.repeat(coordinate_counts(geometries)))
