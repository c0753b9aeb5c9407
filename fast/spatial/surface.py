"""A spatial hull as flat arrays."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Indices, end_to_end, offsets_of
from exacthull.reference.spatial.algorithm import Polytope
from exacthull.reference.spatial.facets import Corner


class Surface(NamedTuple):
    """A `Polytope`, in the same order. Facet i is `vertices[corners[starts[i]:starts[i + 1]]]`."""

    vertices: Indices
    starts: Indices
    corners: Indices

    @classmethod
    def of(cls, polytope: Polytope) -> "Surface":
        """The reference's answer as arrays."""
        vertices = np.array(polytope.vertices, dtype=np.int64)
        starts = np.cumsum([0, *map(len, polytope.facets)], dtype=np.int64)
        rows = np.fromiter(chain.from_iterable(polytope.facets), np.int64)
        return cls(vertices, starts, vertices.searchsorted(rows))

    @property
    def dimension(self) -> int:
        """From -1 for no points to 3 for a solid."""
        return 3 if len(self.starts) > 2 else min(len(self.vertices) - 1, 2)

    def polytope(self) -> Polytope:
        """The same hull as the reference gives it."""
        rows = self.vertices.tolist()
        return Polytope(rows, self.facets_on(rows))

    def facets_on(self, vertices: Sequence[Corner]) -> list[list[Corner]]:
        """The facets, in terms of something that stands for each vertex."""
        corners = [vertices[corner] for corner in self.corners.tolist()]
        return [corners[start:stop] for start, stop in pairwise(self.starts.tolist())]

    def rings(self) -> tuple[Indices, Indices]:
        """The starts and corners of a closed surface: a flat hull gets a back."""
        if len(self.starts) != 2:
            return self.starts, self.corners
        # The back begins at the second corner, so that no diagonal of the fans is used four times.
        back = np.roll(self.corners[::-1], 2)
        return np.arange(3) * len(back), np.concatenate([self.corners, back])

    def triangles(self) -> Indices:
        """Each of the `rings` as a fan from its first corner, in positions within `vertices`."""
        starts, corners = self.rings()
        if len(corners) == 3 * (len(starts) - 1):
            return corners.reshape(-1, 3)
        facet = np.repeat(np.arange(len(starts) - 1), np.diff(starts) - 2)
        second = np.arange(len(facet)) + 2 * facet + 1
        return np.column_stack([corners[starts[facet]], corners[second], corners[second + 1]])


class Surfaces(NamedTuple):
    """The facets of many hulls. Hull i has those from `firsts[i]` to `firsts[i + 1]`.

    Corners are positions among each hull's own vertices.
    """

    firsts: Indices
    starts: Indices
    corners: Indices

    @classmethod
    def of(cls, surface: Surface) -> "Surfaces":
        """One surface."""
        return cls(np.array([0, len(surface.starts) - 1]), surface.starts, surface.corners)

    @classmethod
    def joined(cls, parts: Sequence["Surfaces"]) -> "Surfaces":
        """The hulls of several, one after another."""
        counts, sizes = (end_to_end([np.diff(part[field]) for part in parts]) for field in (0, 1))
        return cls(offsets_of(counts), offsets_of(sizes), end_to_end([p.corners for p in parts]))

    def between(self, first: int, stop: int) -> "Surfaces":
        """A range of the hulls."""
        firsts = self.firsts[first : stop + 1]
        starts = self.starts[firsts[0] : firsts[-1] + 1]
        return Surfaces(
            firsts - firsts[0], starts - starts[0], self.corners[starts[0] : starts[-1]]
        )

    def surface(self, hull: int, vertices: Indices) -> Surface:
        """One of the hulls."""
        return Surface(vertices, *self.between(hull, hull + 1)[1:])
