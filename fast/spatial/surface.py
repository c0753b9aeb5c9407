"""A spatial hull as flat arrays."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Indices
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

    def triangles(self) -> Indices:
        """Each facet as a fan from its first corner, in positions within `vertices`."""
        starts, corners = self.starts, self.corners
        if self.dimension == 2:
            # The back is a fan from the second corner, so that no diagonal is used four times.
            starts = np.arange(3) * len(corners)
            corners = np.concatenate([corners, np.roll(corners[::-1], 2)])
        if len(corners) == 3 * (len(starts) - 1):
            return corners.reshape(-1, 3)
        facet = np.repeat(np.arange(len(starts) - 1), np.diff(starts) - 2)
        second = np.arange(len(facet)) + 2 * facet + 1
        return np.column_stack([corners[starts[facet]], corners[second], corners[second + 1]])
