"""Features as a table of points."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from exacthull._files.axes import AXES
from exacthull._files.columns import choose
from exacthull._files.gis.systems import System, common_system
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Cells, Chunk, Table
from exacthull.fast.arrays import Array, Indices


class Shapes(NamedTuple):
    """The coordinates of some geometries."""

    points: Array  # Rows of x, y and z, where an absent z is NaN.
    sizes: Sequence[int] | Array  # How many of those belong to each geometry.
    # The systems that they name, each with the position of the first to do so.
    systems: Sequence[tuple[int, System | None]] = ()


class Features(NamedTuple):
    """A batch of geometries, with the attributes that were asked for."""

    shapes: Shapes
    attributes: Cells
    lines: Sequence[int] = ()  # Where each begins, in a text that has lines to speak of.


class LayerTable(Table):
    """The coordinates of features. `read` gives those, with the fields at some positions."""

    def __init__(
        self,
        source: Source,
        request: Request,
        fields: Sequence[str],
        read: Callable[[list[int]], Iterable[Features]],
        system: System | None = None,
    ) -> None:
        super().__init__(source, request)
        self.system, self._read, self._features = system, read, 0
        axes = replace(request, columns=None) if request.geometry is not None else request
        self._axes, _ = choose(AXES, [], axes, AXES[:2])
        self._headings = [AXES[i] for i in self._axes]
        self.names = tuple(self._headings)
        self._choose_attributes(fields)
        self._minds_heights = not request.columns

    def _chunks(self) -> Iterator[Chunk]:
        for features in self._read(self._attributes):
            points, sizes = features.shapes.points, np.array(features.shapes.sizes, np.int64)
            for position, system in features.shapes.systems:
                self.system = common_system(self.system, system, self._place(features, position))
            if self._minds_heights and (points[:, 2] == points[:, 2]).any():
                self._minds_heights = False
                self.notes.append("leaving out z; --columns x,y,z gives the 3D hull")
            # A feature without coordinates stands as one invalid row, so that it is not overlooked.
            points = np.insert(points, sizes.cumsum()[sizes == 0], np.nan, axis=0)
            owners = np.arange(len(sizes)).repeat(np.maximum(sizes, 1))
            attributes = [
                np.fromiter(cells, object)[owners].tolist() for cells in features.attributes
            ]
            fault = partial(self._feature_fault, features, owners)
            yield self._typed_chunk([points[:, i] for i in self._axes], attributes, fault)
            self._features += len(sizes)

    def _feature_fault(self, features: Features, owners: Indices, offset: int, name: str) -> str:
        position = int(owners[offset])
        if features.shapes.sizes[position] == 0:
            return f"{self._place(features, position)}: the geometry is missing or empty"
        return f"{self._place(features, position)}: {name} is missing or not finite"

    def _place(self, features: Features, position: int) -> str:
        if features.lines:
            return f"line {features.lines[position]}"
        return feature_place(self._features, position)


def feature_place(before: int, position: int) -> str:
    """What a message calls the feature at a position in a batch, with so many before that."""
    return f"feature {before + position + 1}"


def from_column(table: LayerTable, names: Sequence[str], column: int) -> LayerTable:
    """The table, with a note of the column that its geometries are taken from."""
    if len(names) > 1 and table.request.geometry is None:
        table.notes.insert(0, f"using the geometries in column {names[column]}")
    return table
