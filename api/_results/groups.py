"""The result of `grouped_hulls`: a mapping over flat arrays."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import NDArray

from exacthull._input.labels import keys_of
from exacthull._results.hull import read_only
from exacthull._results.hull2d import Hull2D
from exacthull._results.hull3d import Hull3D
from exacthull._routing.groups import sure_areas
from exacthull.fast.arrays import Array, Indices
from exacthull.fast.spatial.surface import Surface

if TYPE_CHECKING:
    from exacthull._results.either import EitherHull


class GroupedHulls(Mapping[Any, "EitherHull"]):
    """A read-only mapping from label to hull, as `grouped_hulls` returns it.

    A hull object is made when it is looked up. The arrays serve those who have too many groups
    for that: the vertices of `labels[i]` are `rows[offsets[i]:offsets[i + 1]]`.
    """

    __module__ = "exacthull"

    def __init__(self, labels: Array, offsets: Indices, rows: Indices, coordinates: Array) -> None:
        self._labels, self._offsets = labels, offsets
        self._rows, self._coordinates = rows, coordinates

    @property
    def labels(self) -> Array:
        """The distinct labels, in the order in which they first appear."""
        return read_only(self._labels)

    @property
    def offsets(self) -> Indices:
        """Where each hull starts in `rows` and `coordinates`, and where the last one ends."""
        return read_only(self._offsets)

    @property
    def rows(self) -> Indices:
        """The `vertices` of all the hulls, end to end."""
        return read_only(self._rows)

    @property
    def coordinates(self) -> Array:
        """The `coordinates` of all the hulls, end to end."""
        return read_only(self._coordinates)

    @property
    def areas(self) -> NDArray[np.float64]:
        """The `area` of each planar hull."""
        raise AttributeError("spatial hulls have volumes, not areas")

    @property
    def volumes(self) -> NDArray[np.float64]:
        """The `volume` of each spatial hull."""
        raise AttributeError("planar hulls have areas, not volumes")

    def __getitem__(self, label: Any) -> "EitherHull":
        return cast("EitherHull", self._hull(self._numbers[label]))

    def __contains__(self, label: object) -> bool:
        return label in self._numbers

    def __iter__(self) -> Iterator[Any]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._labels)

    def __repr__(self) -> str:
        count = "1 hull" if len(self) == 1 else f"{len(self)} hulls"
        return f"<GroupedHulls: {count} in {self._coordinates.shape[1]}D>"

    @classmethod
    def _restored(
        cls,
        labels: Array,
        offsets: Indices,
        rows: Indices,
        coordinates: Array,
        surfaces: Any = None,
    ) -> "GroupedHulls":
        """Pickles name this, so that the subclasses are free to change."""
        if surfaces is None:
            return PlanarGroups(labels, offsets, rows, coordinates)
        return SpatialGroups(labels, offsets, rows, coordinates, list(map(Surface._make, surfaces)))

    def __reduce__(self) -> tuple[Any, ...]:
        return GroupedHulls._restored, self._state()

    def _state(self) -> tuple[Any, ...]:
        return self._labels, self._offsets, self._rows, self._coordinates

    @cached_property
    def _numbers(self) -> dict[Any, int]:
        return dict(zip(keys_of(self._labels), range(len(self)), strict=True))

    @abstractmethod
    def _hull(self, number: int) -> Hull2D | Hull3D: ...

    def _slices(self, number: int) -> tuple[Indices, Array]:
        span = slice(self._offsets[number], self._offsets[number + 1])
        return self.rows[span], self.coordinates[span]


class PlanarGroups(GroupedHulls):
    """Planar hulls."""

    @property
    def areas(self) -> NDArray[np.float64]:
        return read_only(self._areas)

    @cached_property
    def _areas(self) -> NDArray[np.float64]:
        areas = sure_areas(self.coordinates, self.offsets)
        for number in np.flatnonzero(np.isnan(areas)).tolist():
            areas[number] = self._hull(number).area
        return areas

    def _hull(self, number: int) -> Hull2D:
        return Hull2D(*self._slices(number))


class SpatialGroups(GroupedHulls):
    """Spatial hulls. Each has a surface of its own, for the facets."""

    def __init__(
        self,
        labels: Array,
        offsets: Indices,
        rows: Indices,
        coordinates: Array,
        surfaces: list[Surface],
    ) -> None:
        super().__init__(labels, offsets, rows, coordinates)
        self._surfaces = surfaces

    @property
    def volumes(self) -> NDArray[np.float64]:
        return read_only(self._volumes)

    @cached_property
    def _volumes(self) -> NDArray[np.float64]:
        return np.array([self._hull(number).volume for number in range(len(self))], np.float64)

    def _hull(self, number: int) -> Hull3D:
        rows, coordinates = self._slices(number)
        return Hull3D(self._surfaces[number]._replace(vertices=rows), coordinates)

    def _state(self) -> tuple[Any, ...]:
        return *super()._state(), list(map(tuple, self._surfaces))
