"""A hull in any dimension as flat arrays."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices, offsets_of
from exacthull.reference.higher.algorithm import Polytope
from exacthull.reference.higher.body import Body
from exacthull.reference.higher.faces import Corners
from exacthull.reference.higher.linear import homogeneous


class Faces(NamedTuple):
    """A `Polytope`, in the same order. Facet i has the simplices from `firsts[i]` to the next.

    Their corners are positions among the vertices.
    """

    vertices: Indices
    axes: Indices
    firsts: Indices
    simplices: Indices

    @classmethod
    def of(cls, polytope: Polytope) -> "Faces":
        """The reference's answer as arrays."""
        vertices, axes = (np.array(part, np.int64) for part in (polytope.vertices, polytope.axes))
        firsts, rows = flattened(polytope.simplices, len(axes))
        return cls(vertices, axes, firsts, vertices.searchsorted(rows))

    @property
    def dimension(self) -> int:
        """-1 for no points."""
        return len(self.axes) if len(self.vertices) else -1

    def polytope(self) -> Polytope:
        """The same hull as the reference gives it."""
        simplices = self._by_facet(self.vertices[self.simplices])
        facets = [sorted(set(chain(*own))) for own in simplices]
        return Polytope(self.axes.tolist(), self.vertices.tolist(), facets, simplices)

    def body(self, coordinates: Array) -> Body:
        """For the reference's answers to questions. The hull must have a vertex."""
        vertices = homogeneous(coordinates.tolist())
        return Body(vertices, self.axes.tolist(), self._by_facet(self.simplices))

    def _by_facet(self, simplices: Indices) -> list[list[Corners]]:
        rows = list(map(tuple, simplices.tolist()))
        return [rows[start:stop] for start, stop in pairwise(self.firsts.tolist())]


def flattened(simplices: Sequence[Sequence[Corners]], size: int) -> tuple[Indices, Indices]:
    """Where each facet's simplices start, and all of them as one table."""
    firsts = offsets_of(np.fromiter(map(len, simplices), np.int64))
    rows = np.fromiter(chain.from_iterable(chain.from_iterable(simplices)), np.int64)
    return firsts, rows.reshape(firsts[-1], size)
