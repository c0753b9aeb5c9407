"""A closed triangle mesh in flat arrays.

Edge 4f + i is side i of face f, and runs from corner i to the next, counter-clockwise from
outside. Its twin is the same edge as the face across it runs it. Entries are uint32, so that a
face fills half a cache line and numba has no negative index to allow for.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import inlined
from exacthull.fast.spatial.predicates import Point, point_at

# The columns of `faces`. LIST and MARK are the algorithm's to use, but a deleted face's is FREE.
CORNERS, LIST, TWINS, MARK = 0, 3, 4, 7
FREE = 2**32 - 1
# The column of `vertices`, after x, y and z, that holds the input's row.
ROW = 3
# Faces number under 3n at any moment, and so edges under 12n.
MOST_POINTS = 2**32 // 12

# For an entry that takes part in arithmetic: numba makes a float of unsigned plus signed.
signed = cast(Callable[[Any], int], np.int64)


class Mesh(NamedTuple):
    """Vertices in the order of their insertion, and faces, some of them deleted."""

    vertices: Array
    faces: Array


@inlined
def following(edge: int) -> int:
    """The next edge of the same face."""
    return edge - 2 if edge & 3 == 2 else edge + 1


@inlined
def tail(faces: Array, edge: int) -> int:
    """The vertex at which an edge starts."""
    return entry(faces, edge >> 2, CORNERS + (edge & 3))


@inlined
def twin(faces: Array, edge: int) -> int:
    """The edge that runs the other way."""
    return entry(faces, edge >> 2, TWINS + (edge & 3))


@inlined
def join(faces: Array, edge: int, other: int) -> None:
    """Make two edges each other's twin."""
    faces[np.uint32(edge >> 2), TWINS + (edge & 3)] = other
    faces[np.uint32(other >> 2), TWINS + (other & 3)] = edge


@inlined
def triangle(vertices: Array, faces: Array, face: int) -> tuple[Point, Point, Point]:
    """The corners of a face."""
    return (
        point_at(vertices, faces[face, CORNERS]),
        point_at(vertices, faces[face, CORNERS + 1]),
        point_at(vertices, faces[face, CORNERS + 2]),
    )


@inlined
def entry(faces: Array, face: int, column: int) -> int:
    """A cell of the table."""
    return signed(faces[np.uint32(face), column])
