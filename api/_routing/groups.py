"""The hulls of many groups."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from exacthull import reference
from exacthull._input.labels import Numbering, number_labels
from exacthull._routing import twins
from exacthull._routing.choice import PLANAR_ROWS_PER_ROW, worth_compiling
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, Indices, as_float64, for_kernels, take_rows
from exacthull.fast.spatial.surface import Surface

# So many object labels are looked at, to learn whether their rows share objects.
_PROBED = 1 << 16


def compiles_for(points: Array) -> bool:
    """Whether to run compiled. It is decided once for all the groups, as each may be tiny."""
    return worth_compiling(len(points) * (1 if points.shape[1] == 2 else PLANAR_ROWS_PER_ROW))


def numbered(labels: Any, compiles: bool) -> Numbering:
    """A user's labels as numbers."""
    return number_labels(labels, _number_compiled if compiles else lambda column: None)


def planar_groups(
    points: Array, numbering: Numbering, threads: int | None, compiles: bool
) -> tuple[Indices, Indices]:
    """Where each planar hull starts, and their rows end to end."""
    groups = _sorted_by_group(numbering, compiles)
    if compiles and (readable := for_kernels(points)) is not None:
        sizes, rows = kernels.group_hulls(readable, *groups, threads)
    else:
        hull = reference.PLANAR["monotone_chain"]
        sizes, rows = _end_to_end([members[hull(points[members])] for members in groups.members()])
    return _offsets(sizes), rows


def spatial_groups(
    points: Array, numbering: Numbering, threads: int | None, compiles: bool
) -> tuple[Indices, Indices, list[Surface]]:
    """The same in space, with each hull's surface."""
    groups = _sorted_by_group(numbering, compiles)
    surfaces = [_surface(points, members, threads, compiles) for members in groups.members()]
    sizes, rows = _end_to_end([surface.vertices for surface in surfaces])
    return _offsets(sizes), rows, surfaces


def sure_areas(coordinates: Array, offsets: Indices) -> Array:
    """The area of each ring, or NaN where it is left to the reference."""
    areas = np.full(len(offsets) - 1, np.nan)
    if worth_compiling(len(coordinates)) and (rings := as_float64(coordinates)) is not None:
        kernels.ring_areas(rings, offsets, areas)
    return areas


class _Groups(NamedTuple):
    """The rows, stably sorted by group. Without an `order`, they were so already."""

    starts: Indices
    order: Indices | None

    def members(self) -> Iterator[Indices]:
        for start, stop in pairwise(self.starts.tolist()):
            yield np.arange(start, stop) if self.order is None else self.order[start:stop]


def _number_compiled(column: Array) -> tuple[Indices, Indices] | None:
    """The first row of each label, and each row's number. Objects are told apart by identity."""
    kind = column.dtype.kind
    if kind in "SU" and column.itemsize:
        letters = np.ascontiguousarray(column)[:, None].view(np.uint32 if kind == "U" else np.uint8)
        return kernels.number_strings(letters)
    if kind == "f" and column.itemsize <= 8:
        keys = np.add(column, 0.0, dtype=np.float64).view(np.int64)  # -0.0 + 0.0 is 0.0
    elif kind in "biumM":
        keys = column.astype(np.int64, copy=False)
    elif kind == "O" and len(np.unique(_addresses(column[:_PROBED]))) < 0.9 * _PROBED:
        # Rows often share their label objects, and then a dict need see each only once.
        keys = _addresses(column)
    else:
        return None
    plain = np.require(keys, requirements=("C", "A", "W"))
    return kernels.number_keys(plain)


def _addresses(objects: Array) -> Indices:
    return np.frombuffer(objects.tobytes(), np.intp).astype(np.int64)


def _sorted_by_group(numbering: Numbering, compiles: bool) -> _Groups:
    labels, numbers = numbering
    if compiles:
        return _Groups(*kernels.counting_sort(numbers, len(labels)))
    sizes = np.bincount(numbers, minlength=len(labels))
    return _Groups(_offsets(sizes), np.argsort(numbers, kind="stable"))


def _surface(points: Array, members: Indices, threads: int | None, compiles: bool) -> Surface:
    group = take_rows(points, members)
    if compiles:
        surface = twins.SPATIAL["auto"].surface(group, threads)
    else:
        surface = Surface.of(reference.SPATIAL["quickhull"].polytope(group))
    return surface._replace(vertices=members[surface.vertices])


def _end_to_end(hulls: list[Indices]) -> tuple[Indices, Indices]:
    return np.fromiter(map(len, hulls), np.int64), np.concatenate([np.empty(0, np.int64), *hulls])


def _offsets(sizes: Indices) -> Indices:
    return np.concatenate([[0], sizes.cumsum()])
