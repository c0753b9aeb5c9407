"""The hulls of many groups."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from exacthull._input.labels import Numbering, number_labels
from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles
from exacthull._routing.hulls import higher_hull, planar_hull, spatial_hull
from exacthull.fast import kernels
from exacthull.fast.arrays import (
    Array,
    Indices,
    end_to_end,
    for_kernels,
    offsets_of,
    plain,
    take_rows,
)
from exacthull.fast.spatial.surface import Surfaces
from exacthull.fast.tuning import PlanarTuning, SpatialTuning

if TYPE_CHECKING:
    from exacthull.fast.higher.faces import Faces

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
    has_large = groups.largest() >= PlanarTuning.sieve_rows
    if readable is not None and compiles(
        kits.planar_groups(kits.form_of(readable), has_large), groups.rent(2)
    ):
        sizes, rows = kernels.group_hulls(readable, *groups, threads)
        return offsets_of(sizes), rows
    return _offsets_and_rows(
        [own[planar_hull(take_rows(points, own), threads)[0]] for own in groups.members()]
    )


def spatial_groups(
    points: Array, numbering: Numbering, threads: int | None
) -> tuple[Indices, Indices, Surfaces]:
    """The same in space, with the hulls' facets."""
    groups, readable = _sorted_by_group(numbering), for_kernels(points)
    has_large = groups.largest() >= SpatialTuning.sieve_rows
    if readable is not None and compiles(
        kits.spatial_groups(kits.form_of(readable), has_large), groups.rent(3)
    ):
        sizes, rows, facets = kernels.group_surfaces(readable, *groups, threads)
        return offsets_of(sizes), rows, facets
    found = [(own, spatial_hull(take_rows(points, own), threads)[0]) for own in groups.members()]
    offsets, rows = _offsets_and_rows([own[surface.vertices] for own, surface in found])
    return offsets, rows, Surfaces.joined([Surfaces.of(surface) for _, surface in found])


def higher_groups(
    points: Array, numbering: Numbering, threads: int | None
) -> tuple[Indices, Indices, list["Faces"]]:
    """The same above three dimensions, one hull after another."""
    members = _sorted_by_group(numbering).members()
    found = [(own, higher_hull(take_rows(points, own), threads)[0]) for own in members]
    offsets, rows = _offsets_and_rows([own[faces.vertices] for own, faces in found])
    return offsets, rows, [faces for _, faces in found]


class _Groups(NamedTuple):
    """The rows, stably sorted by group. Without an `order`, they were so already."""

    starts: Indices
    order: Indices | None

    def members(self) -> Iterator[Indices]:
        for start, stop in pairwise(self.starts.tolist()):
            yield np.arange(start, stop) if self.order is None else self.order[start:stop]

    def largest(self) -> int:
        return int(np.diff(self.starts).max(initial=0))

    def rent(self, width: int) -> float:
        """What their hulls take one by one, without compiled code. The screen takes large ones."""
        counts = np.bincount(np.diff(self.starts))
        sizes = np.flatnonzero(counts)
        return float(
            sum(
                count * min(prices.hull(size, width), 4 * prices.screening(size, width, 32))
                for size, count in zip(sizes.tolist(), counts[sizes].tolist(), strict=True)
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
    return _Groups(offsets_of(sizes), np.argsort(numbers, kind="stable"))


def _offsets_and_rows(hulls: list[Indices]) -> tuple[Indices, Indices]:
    return offsets_of(np.fromiter(map(len, hulls), np.int64)), end_to_end(hulls)
