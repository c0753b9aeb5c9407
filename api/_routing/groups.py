"""The hulls of many groups."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from exacthull._input.labels import Numbering, number_labels
from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles
from exacthull._routing.hulls import planar_hull, spatial_hull
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, Indices, as_float64, for_kernels, plain, take_rows
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import PlanarTuning

# So many object labels are looked at, to learn whether their rows share objects.
_PROBED = 1 << 16


def numbered(labels: Any) -> Numbering:
    """A user's labels as numbers."""
    return number_labels(labels, _number_compiled)


def planar_groups(
    points: Array, numbering: Numbering, threads: int | None
) -> tuple[Indices, Indices]:
    """Where each planar hull starts, and their rows end to end."""
    groups, readable = _sorted_by_group(numbering), for_kernels(points)
    has_large = bool((np.diff(groups.starts) >= PlanarTuning.sieve_rows).any())
    if readable is not None and compiles(
        kits.planar_groups(kits.form_of(readable), has_large), groups.rent(2)
    ):
        sizes, rows = kernels.group_hulls(readable, *groups, threads)
    else:
        sizes, rows = _end_to_end(
            [rows[planar_hull(take_rows(points, rows), threads)[0]] for rows in groups.members()]
        )
    return _offsets(sizes), rows


def spatial_groups(
    points: Array, numbering: Numbering, threads: int | None
) -> tuple[Indices, Indices, list[Surface]]:
    """The same in space, with each hull's surface."""
    groups = _sorted_by_group(numbering)
    compiles(kits.SPATIAL_FINISH, groups.rent(3))
    surfaces = [_surface(points, members, threads) for members in groups.members()]
    sizes, rows = _end_to_end([surface.vertices for surface in surfaces])
    return _offsets(sizes), rows, surfaces


def sure_areas(coordinates: Array, offsets: Indices) -> Array:
    """The area of each ring, or NaN where it is left to the reference."""
    areas = np.full(len(offsets) - 1, np.nan)
    if (rings := as_float64(coordinates)) is not None and compiles(
        kits.PLANAR_MEASURES, prices.measure(len(rings), 2, len(areas))
    ):
        kernels.ring_areas(plain(rings), offsets.copy(), areas)
    return areas


class _Groups(NamedTuple):
    """The rows, stably sorted by group. Without an `order`, they were so already."""

    starts: Indices
    order: Indices | None

    def members(self) -> Iterator[Indices]:
        for start, stop in pairwise(self.starts.tolist()):
            yield np.arange(start, stop) if self.order is None else self.order[start:stop]

    def rent(self, width: int) -> float:
        """What their hulls take one by one, without compiled code. The screen takes large ones."""
        sizes, counts = np.unique(np.diff(self.starts), return_counts=True)
        return float(
            sum(
                count * min(prices.hull(size, width), 4 * prices.screening(size, width, 32))
                for size, count in zip(sizes.tolist(), counts.tolist(), strict=True)
            )
        )


def _number_compiled(column: Array) -> tuple[Indices, Indices] | None:
    """The first row of each label, and each row's number. Objects are told apart by identity."""
    if not compiles(kits.LABELS, prices.labelling(len(column))):
        return None
    kind = column.dtype.kind
    if kind in "SU" and column.itemsize:
        letters = np.ascontiguousarray(column)[:, None].view(np.uint32 if kind == "U" else np.uint8)
        return kernels.number_strings(np.require(letters, requirements="W"))
    if kind == "f" and column.itemsize <= 8:
        keys = np.add(column, 0.0, dtype=np.float64).view(np.int64)  # -0.0 + 0.0 is 0.0
    elif kind in "biumM":
        keys = column.astype(np.int64, copy=False)
    elif kind == "O" and len(np.unique(_addresses(column[:_PROBED]))) < 0.9 * _PROBED:
        # Rows often share their label objects, and then a dict need see each only once.
        keys = _addresses(column)
    else:
        return None
    return kernels.number_keys(plain(keys))


def _addresses(objects: Array) -> Indices:
    return np.frombuffer(objects.tobytes(), np.intp).astype(np.int64)


def _sorted_by_group(numbering: Numbering) -> _Groups:
    labels, numbers = numbering
    if compiles(kits.LABELS, prices.labelling(len(numbers))):
        return _Groups(*kernels.counting_sort(plain(numbers), len(labels)))
    sizes = np.bincount(numbers, minlength=len(labels))
    return _Groups(_offsets(sizes), np.argsort(numbers, kind="stable"))


def _surface(points: Array, members: Indices, threads: int | None) -> Surface:
    surface, _ = spatial_hull(take_rows(points, members), threads)
    return surface._replace(vertices=members[surface.vertices])


def _end_to_end(hulls: list[Indices]) -> tuple[Indices, Indices]:
    return np.fromiter(map(len, hulls), np.int64), np.concatenate([np.empty(0, np.int64), *hulls])


def _offsets(sizes: Indices) -> Indices:
    return np.concatenate([[0], sizes.cumsum()])
