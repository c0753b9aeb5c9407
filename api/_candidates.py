"""What is left of some rows once their hull is known: all that a stream or a cluster passes on."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exacthull._hull import Hull
from exacthull.fast.arrays import Array, Indices, as_float64, take_rows
from exacthull.reference.errors import InputError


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
    def joined(cls, parts: Sequence["Candidates"]) -> "Candidates":
        """One or more parts, each with higher rows than those before it, as one."""
        rows, points = zip(*parts, strict=True)
        return cls(np.concatenate(rows), concatenated(points))

    def shifted(self, offset: int) -> "Candidates":
        """The same points, after `offset` earlier rows."""
        return self._replace(rows=self.rows + offset)


def concatenated(arrays: Sequence[Array]) -> Array:
    """Arrays end to end, in a dtype that holds them all. numpy's would round int64 to float64."""
    arrays = [part for part in arrays if len(part)] or arrays[:1]
    if np.result_type(*{part.dtype for part in arrays}).kind == "f" and any(
        part.dtype.kind != "f" and as_float64(part) is None for part in arrays
    ):
        arrays = [part.astype(object) for part in arrays]
    return np.concatenate(arrays)


def shifted_error(error: InputError, offset: int) -> InputError:
    """The error of a chunk that comes after `offset` earlier rows.

    >>> shifted_error(InputError("row 2: NaN is not a coordinate"), 100)
    InputError('row 102: NaN is not a coordinate')
    """
    return InputError(re.sub(r"^row (\d+)", lambda row: f"row {int(row[1]) + offset}", str(error)))
