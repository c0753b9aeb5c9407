"""The result of `grouped_hulls`: a mapping over flat arrays."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import NDArray

from exacthull._extras import require
from exacthull._input.labels import keys_of
from exacthull._results.caching import cached_property, read_only
from exacthull._results.hull import Hull
from exacthull._results.hull2d import Hull2D
from exacthull._results.hull3d import Hull3D
from exacthull._routing.measures import Measures, estimates
from exacthull.fast.arrays import Array, Indices
from exacthull.fast.spatial.surface import Surface, Surfaces

if TYPE_CHECKING:
    from exacthull._results.either import EitherHull


class GroupedHulls(Mapping[Any, "EitherHull"]):
    """A read-only mapping from label to hull, as `grouped_hulls` returns it.

    A hull object is made when it is looked up. The arrays serve those who have too many groups
    for that: the vertices of `labels[i]` are `rows[offsets[i]:offsets[i + 1]]`.
    """

    __module__ = "exacthull"
    _surfaces: Surfaces | None = None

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
        """The `volume` of each hull above the plane."""
        raise AttributeError("planar hulls have areas, not volumes")

    @property
    def perimeters(self) -> NDArray[np.float64]:
        """The `perimeter` of each planar hull."""
        raise AttributeError("spatial hulls have surface_areas, not perimeters")

    @property
    def surface_areas(self) -> NDArray[np.float64]:
        """The `surface_area` of each hull above the plane."""
        raise AttributeError("planar hulls have perimeters, not surface_areas")

    def to_frame(self) -> Any:
        """A pandas dataframe with a row for each label: its count of vertices and its measures."""
        pandas = require("pandas", "to_frame")
        index = pandas.Index(
            keys_of(self._labels) if self._labels.dtype == object else self._labels
        )
        columns = {"vertex_count": np.diff(self._offsets), **self._columns()}
        return pandas.DataFrame(columns, index if index.nlevels > 1 else index.rename("label"))

    def plot(self, points: Any = None, *, ax: Any = None) -> Any:
        """Draw each hull in a colour, over `points` if they are given, and return the axes.

        The hulls carry their labels, for `ax.legend()`.
        """
        from exacthull._results.plot import plot_groups

        return plot_groups(self, points, ax)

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
        if coordinates.shape[1] > 3:
            return HigherGroups(labels, offsets, rows, coordinates, surfaces)
        facets = Surfaces.joined([Surfaces.of(Surface(*surface)) for surface in surfaces])
        return SpatialGroups(labels, offsets, rows, coordinates, facets)

    def __reduce__(self) -> tuple[Any, ...]:
        return GroupedHulls._restored, self._state()

    def _state(self) -> tuple[Any, ...]:
        return self._labels, self._offsets, self._rows, self._coordinates

    @cached_property
    def _numbers(self) -> dict[Any, int]:
        return dict(zip(keys_of(self._labels), range(len(self)), strict=True))

    @cached_property
    def _sizes(self) -> Array:
        return self._completed(self._estimates[0], Measures.size)

    @cached_property
    def _boundaries(self) -> Array:
        return self._completed(self._estimates[1], Measures.boundary)

    @cached_property
    def _estimates(self) -> Array:
        return estimates(self._coordinates, self._offsets, self._surfaces)

    def _completed(self, values: Array, measure: Callable[[Measures], float]) -> Array:
        values = values.copy()
        for number in np.flatnonzero(np.isnan(values)).tolist():
            values[number] = measure(self._hull(number)._measures)
        return read_only(values)

    @abstractmethod
    def _columns(self) -> dict[str, Array]: ...

    @abstractmethod
    def _hull(self, number: int) -> Hull: ...

    def _slices(self, number: int) -> tuple[Indices, Array]:
        span = slice(self._offsets[number], self._offsets[number + 1])
        return self.rows[span], self.coordinates[span]


class PlanarGroups(GroupedHulls):
    """Planar hulls."""

    @property
    def areas(self) -> NDArray[np.float64]:
        return self._sizes

    @property
    def perimeters(self) -> NDArray[np.float64]:
        return self._boundaries

    def _columns(self) -> dict[str, Array]:
        return {"area": self.areas, "perimeter": self.perimeters}

    def _hull(self, number: int) -> Hull2D:
        return Hull2D(*self._slices(number))


class SolidGroups(GroupedHulls):
    """Hulls above the plane."""

    @property
    def volumes(self) -> NDArray[np.float64]:
        return self._sizes

    @property
    def surface_areas(self) -> NDArray[np.float64]:
        return self._boundaries

    def _columns(self) -> dict[str, Array]:
        return {"volume": self.volumes, "surface_area": self.surface_areas}


class SpatialGroups(SolidGroups):
    """Spatial hulls, with their facets."""

    _surfaces: Surfaces

    def __init__(
        self, labels: Array, offsets: Indices, rows: Indices, coordinates: Array, surfaces: Surfaces
    ) -> None:
        super().__init__(labels, offsets, rows, coordinates)
        self._surfaces = surfaces

    def _hull(self, number: int) -> Hull3D:
        rows, coordinates = self._slices(number)
        return Hull3D(self._surfaces.surface(number, rows), coordinates)

    def _state(self) -> tuple[Any, ...]:
        each = (
            self._surfaces.surface(number, self._slices(number)[0]) for number in range(len(self))
        )
        return *super()._state(), list(map(tuple, each))


class HigherGroups(SolidGroups):
    """Hulls above three dimensions, each with the arrays of its `Faces` but for the vertices."""

    def __init__(
        self,
        labels: Array,
        offsets: Indices,
        rows: Indices,
        coordinates: Array,
        faces: list[tuple[Indices, Indices, Indices]],
    ) -> None:
        super().__init__(labels, offsets, rows, coordinates)
        self._faces = faces

    @cached_property
    def _estimates(self) -> Array:
        return np.full((2, len(self)), np.nan)

    def _hull(self, number: int) -> Hull:
        from exacthull._results.hullnd import HullND

        rows, coordinates = self._slices(number)
        return HullND((rows, *self._faces[number]), coordinates)

    def _state(self) -> tuple[Any, ...]:
        return *super()._state(), self._faces
