"""What is left of some rows once their hull is known: all that a stream or a cluster passes on."""

import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from exacthull import reference
from exacthull._calls.hull import convex_hull
from exacthull._input import checked_ndim
from exacthull._input.arrays import concatenated
from exacthull._results.hull import Hull
from exacthull.fast.arrays import Array, Indices, take_rows
from exacthull.fast.threads import checked_threads
from exacthull.reference.errors import InputError
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.options import require_known

HullFunction: TypeAlias = partial[Hull]


def hull_function(
    algorithm: str, threads: int | None, keep_collinear: bool, ndim: int | None
) -> HullFunction:
    """`convex_hull` with these options, which are checked before any data is read."""
    names = dict.fromkeys(["auto", *reference.PLANAR, *reference.SPATIAL])
    require_known(algorithm, names, "algorithm")
    threads = checked_threads(threads)
    return partial(
        convex_hull,
        algorithm=algorithm,
        threads=threads,
        keep_collinear=keep_collinear,
        ndim=checked_ndim(ndim),
    )


class Candidates(NamedTuple):
    """Points that may be vertices. Their rows ascend, so that of equal points the first stands."""

    rows: Indices
    points: Array

    @classmethod
    def of(cls, hull: Hull) -> "Candidates":
        """The vertices of a hull."""
        order = np.argsort(hull.vertices)
        return cls(hull.vertices[order], take_rows(hull.coordinates, order))

    @classmethod
    @in_standard_mode
    def joined(cls, parts: Sequence["Candidates"]) -> "Candidates":
        """One or more parts, each with higher rows than those before it, as one."""
        rows, points = zip(*parts, strict=True)
        return cls(np.concatenate(rows), concatenated(points))

    def hull(self, hull_of: HullFunction) -> Hull:
        """Their hull, in their rows. However few they are, their width is meant."""
        return hull_of(self.points, ndim=self.points.shape[1])._renumbered(self.rows)

    def shifted(self, offset: int) -> "Candidates":
        """The same points, after `offset` earlier rows."""
        return self._replace(rows=self.rows + offset)


def shifted_error(error: InputError, offset: int) -> InputError:
    """The error of a chunk that comes after `offset` earlier rows.

    >>> shifted_error(InputError("row 2: NaN is not a coordinate"), 100)
    InputError('row 102: NaN is not a coordinate')
    """
    if named := re.match(r"row (\d+)", str(error)):
        return InputError(f"row {int(named[1]) + offset}{str(error)[named.end() :]}")
    return InputError(f"in the chunk from row {offset} on: {error}") if offset else error
