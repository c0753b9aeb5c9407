"""One hull for each label."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from exacthull import fast, reference
from exacthull._engines import worth_compiling
from exacthull._geometries import coordinate_counts, geometries_in
from exacthull._groups.labels import Numbering, number_labels, wrong_label_count
from exacthull._groups.result import GroupedHulls, PlanarGroups, SpatialGroups
from exacthull._hull3d import PLANAR_ROWS_PER_ROW
from exacthull._input import read_points
from exacthull.fast.arrays import Array, Indices, for_kernels, require_finite, take_rows
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.threads import checked_threads
from exacthull.fast.twin import compiled


def grouped_hulls(points: Any, labels: Any, *, threads: int | None = None) -> GroupedHulls:
    """A mapping from each label to the hull of the points that bear it.

    `points` is whatever `convex_hull` takes. `labels` holds one hashable value for each point, in
    any order; several columns give tuples. A missing label, such as None or NaN, is an InputError.
    The labels keep the order in which they first appear, and vertices are rows of `points`.

    >>> points = [(0, 0), (5, 5), (4, 0), (1, 1), (6, 7), (0, 3)]
    >>> hulls = grouped_hulls(points, ["fox", "owl", "fox", "fox", "owl", "fox"])
    >>> hulls["fox"].vertices, hulls["owl"].vertices
    (array([0, 2, 5]), array([1, 4]))
    >>> hulls.offsets, hulls.rows, hulls.areas
    (array([0, 3, 5]), array([0, 2, 5, 1, 4]), array([6., 0.]))
    """
    threads = checked_threads(threads)
    array = read_points(points)
    compiles = compiles_for(array)
    numbering = number_labels(labels, compiles)
    if len(numbering.numbers) != len(array):
        numbering = _spread_over_geometries(numbering, points, len(array))
    require_finite(array)
    return numbered_hulls(array, numbering, threads, compiles)


def compiles_for(points: Array) -> bool:
    """Whether to run compiled. It is decided once for all the groups, as each may be tiny."""
    return worth_compiling(len(points) * (1 if points.shape[1] == 2 else PLANAR_ROWS_PER_ROW))


def numbered_hulls(
    array: Array, numbering: Numbering, threads: int | None, compiles: bool
) -> GroupedHulls:
    """The hulls of finite points whose labels have been numbered."""
    groups = _sorted_by_group(numbering, compiles)
    if array.shape[1] == 2:
        sizes, rows = _rings(array, groups, threads, compiles)
        return PlanarGroups(numbering.labels, _offsets(sizes), rows, take_rows(array, rows))
    surfaces = [_surface(array, members, threads, compiles) for members in groups.members()]
    sizes, rows = _end_to_end([surface.vertices for surface in surfaces])
    return SpatialGroups(numbering.labels, _offsets(sizes), rows, take_rows(array, rows), surfaces)


class _Groups(NamedTuple):
    """The rows, stably sorted by group. Without an `order`, they were so already."""

    starts: Indices
    order: Indices | None

    def members(self) -> Iterator[Indices]:
        for start, stop in pairwise(self.starts.tolist()):
            yield np.arange(start, stop) if self.order is None else self.order[start:stop]


def _spread_over_geometries(numbering: Numbering, points: Any, rows: int) -> Numbering:
    """Where there is a label for each geometry, one for each of their points."""
    geometries, count = geometries_in(points), len(numbering.numbers)
    if geometries is None or len(geometries) != count:
        raise wrong_label_count(rows, count)
    return numbering._replace(numbers=numbering.numbers.repeat(coordinate_counts(geometries)))


def _sorted_by_group(numbering: Numbering, compiles: bool) -> _Groups:
    labels, numbers = numbering
    if compiles:
        sort = compiled("exacthull.fast.groups.numbering:counting_sort")
        return _Groups(*sort(numbers, len(labels)))
    sizes = np.bincount(numbers, minlength=len(labels))
    return _Groups(_offsets(sizes), np.argsort(numbers, kind="stable"))


def _rings(
    points: Array, groups: _Groups, threads: int | None, compiles: bool
) -> tuple[Indices, Indices]:
    """The size of each planar hull, and their rows end to end."""
    if compiles and (readable := for_kernels(points)) is not None:
        group_hulls = compiled("exacthull.fast.groups.hulls:group_hulls")
        return group_hulls(readable, *groups, threads)  # type: ignore[no-any-return]
    hull = reference.PLANAR["monotone_chain"]
    return _end_to_end([members[hull(points[members])] for members in groups.members()])


def _surface(points: Array, members: Indices, threads: int | None, compiles: bool) -> Surface:
    group = take_rows(points, members)
    if compiles:
        surface = fast.SPATIAL["auto"].surface(group, threads)
    else:
        surface = Surface.of(reference.SPATIAL["quickhull"].polytope(group))
    return surface._replace(vertices=members[surface.vertices])


def _end_to_end(hulls: list[Indices]) -> tuple[Indices, Indices]:
    return np.fromiter(map(len, hulls), np.int64), np.concatenate([np.empty(0, np.int64), *hulls])


def _offsets(sizes: Indices) -> Indices:
    return np.concatenate([[0], sizes.cumsum()])
