"""One hull for each label."""

from itertools import pairwise
from typing import Any

import numpy as np

from exacthull import reference
from exacthull._engines import worth_compiling
from exacthull._geometries import coordinate_counts, geometries_in
from exacthull._groups.labels import Numbering, number_labels
from exacthull._groups.result import GroupedHulls, PlanarGroups, SpatialGroups, offsets_of
from exacthull._hull3d import PLANAR_ROWS_PER_ROW
from exacthull._input import read_points
from exacthull._spatial import spatial_surface
from exacthull.fast.arrays import Array, Indices, for_kernels, require_finite, take_rows
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.threads import checked_threads
from exacthull.fast.twin import compiled
from exacthull.reference.errors import InputError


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
    compiles = worth_compiling(len(array) * (1 if array.shape[1] == 2 else PLANAR_ROWS_PER_ROW))
    numbering = number_labels(labels, compiles)
    if len(numbering.numbers) != len(array):
        numbering = _spread_over_geometries(numbering, points, len(array))
    require_finite(array)

    starts, order = _sorted_by_group(numbering, compiles)
    together = array if order is None else take_rows(array, order)
    hulls = (_planar if array.shape[1] == 2 else _spatial)(
        numbering.labels, together, starts, threads, compiles
    )
    return hulls if order is None else hulls._renumbered(order)


def _spread_over_geometries(numbering: Numbering, points: Any, rows: int) -> Numbering:
    """Where there is a label for each geometry, one for each of their points."""
    geometries, count = geometries_in(points), len(numbering.numbers)
    if geometries is None or len(geometries) != count:
        raise InputError(f"expected a label for each of the {rows} points, got {count}")
    return numbering._replace(numbers=numbering.numbers.repeat(coordinate_counts(geometries)))


def _sorted_by_group(numbering: Numbering, compiles: bool) -> tuple[Indices, Indices | None]:
    """Where each group starts once the rows are stably sorted, and their order unless they are."""
    labels, numbers = numbering
    if compiles:
        sort = compiled("exacthull.fast.groups.numbering:counting_sort")
        return sort(numbers, len(labels))  # type: ignore[no-any-return]
    sizes = np.bincount(numbers, minlength=len(labels))
    return offsets_of(sizes), np.argsort(numbers, kind="stable")


def _planar(
    labels: Array, points: Array, starts: Indices, threads: int | None, compiles: bool
) -> GroupedHulls:
    if compiles and (readable := for_kernels(points)) is not None:
        sizes, rows = compiled("exacthull.fast.groups.hulls:group_hulls")(readable, starts, threads)
    else:
        sizes, rows = [], []
        for start, stop in pairwise(starts.tolist()):
            ring = reference.PLANAR["monotone_chain"](points[start:stop])
            sizes.append(len(ring))
            rows += [start + row for row in ring]
    rows = np.asarray(rows, np.int64)
    return PlanarGroups(labels, offsets_of(sizes), rows, take_rows(points, rows))


def _spatial(
    labels: Array, points: Array, starts: Indices, threads: int | None, compiles: bool
) -> GroupedHulls:
    surfaces = [
        spatial_surface(points[start:stop], "auto", threads)
        if compiles
        else Surface.of(reference.SPATIAL["quickhull"].polytope(points[start:stop]))
        for start, stop in pairwise(starts.tolist())
    ]
    sizes = [len(surface.vertices) for surface in surfaces]
    rows = np.concatenate([starts[:0], *(surface.vertices for surface in surfaces)])
    rows += starts[:-1].repeat(sizes)
    return SpatialGroups(labels, offsets_of(sizes), rows, take_rows(points, rows), surfaces)
