"""Features as a table of points."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from exacthull._extras import require
from exacthull._files.columns import AXES, choose, find
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Request, Table, label_text
from exacthull.fast.arrays import Array


class Features(NamedTuple):
    """Geometries and their attributes, in memory."""

    points: Array  # Rows of x, y and z, where an absent z is NaN.
    sizes: Sequence[int] | Array  # How many of those belong to each feature.
    fields: Sequence[str] = ()
    values_of: Callable[[int], Sequence[Any]] = lambda field: ()
    lines: Sequence[int] = ()  # Where each feature begins, in a text that has lines to speak of.


class LayerTable(Table):
    """The coordinates of features. An attribute can be the group."""

    def __init__(self, source: Source, request: Request, features: Features) -> None:
        super().__init__(source, request)
        self._lines = features.lines
        self._sizes = sizes = np.array(features.sizes, dtype=np.int64)
        # A feature without coordinates stands as one invalid row, so that it is not overlooked.
        self._points = np.insert(features.points, sizes.cumsum()[sizes == 0], np.nan, axis=0)
        self._rows_of_each = np.maximum(sizes, 1)
        self._axes = choose(AXES, [], replace(request, group=None), AXES[:2]).coordinates
        self.names = tuple(AXES[i] for i in self._axes)
        heights = self._points[:, 2]
        if not request.columns and (heights == heights).any():
            self.notes.append("leaving out z; --columns x,y,z gives the 3D hull")
        self._labels = None
        if request.group is not None:
            field = find(request.group, features.fields)
            self.group = features.fields[field]
            labels = np.fromiter(map(label_text, features.values_of(field)), object)
            self._labels = labels.repeat(self._rows_of_each).tolist()

    def _chunks(self) -> Iterator[Chunk]:
        yield self.finite_chunk([self._points[:, i] for i in self._axes], self._labels)

    def _fault(self, row: int, name: str) -> str:
        feature = int(self._rows_of_each.cumsum().searchsorted(row, side="right"))
        place = f"line {self._lines[feature]}" if self._lines else f"feature {feature + 1}"
        if self._sizes[feature] == 0:
            return f"{place}: the geometry is missing or empty"
        return f"{place}: {name} is missing or not finite"


def from_wkb(shapes: Sequence[bytes | None]) -> tuple[Array, Array]:
    """The `points` and `sizes` of geometries in well-known binary."""
    shapely = require("shapely", "reading geometries")
    with np.errstate(all="ignore"):
        return from_shapely(shapely.from_wkb(np.array(shapes, object)))


def from_shapely(geometries: Array) -> tuple[Array, Array]:
    """The `points` and `sizes` of shapely's geometries."""
    shapely = require("shapely", "reading geometries")
    points, owners = shapely.get_coordinates(geometries, include_z=True, return_index=True)
    return points, np.bincount(owners, minlength=len(geometries))
