"""Adding one point to a hull: the faces that it sees give way to a cone over their horizon.

      apex                 A point in the list of a deleted face is an orphan. If it is
    /  |   \\               still outside the hull, then it is above a face of the cone,
   /   |    \\              and joins that face's list.
--o----o-----o-- horizon
"""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.floats import UNIT_ROUNDOFF
from exacthull.fast.jit import cold, helper, inlined
from exacthull.fast.memory import lowest_bit, prefetch
from exacthull.fast.spatial.conflicts import Lists, append, last_block, release
from exacthull.fast.spatial.intrinsics import LANES, compare_dots
from exacthull.fast.spatial.mesh import (
    CORNERS,
    FREE,
    LIST,
    MARK,
    ROW,
    Mesh,
    entry,
    following,
    join,
    signed,
    tail,
    triangle,
    twin,
)
from exacthull.fast.spatial.predicates import (
    UNDERFLOW_ALLOWANCE,
    Point,
    coincide,
    minus,
    normal_estimate,
    orientation,
    point_at,
)

# The faces of a cone share the apex, and each normal is divided by the sum of its permanents.
# So a height is the orientation's estimate with one more rounding, over a divisor that brings
# its permanent under the largest coordinate of point − apex: one bound serves the whole cone.
# 10u would do. UNDERFLOW_ALLOWANCE is added for the last three products.
HEIGHT_RELATIVE_ERROR = 16 * UNIT_ROUNDOFF

NO_FACE = -1


class Scratch(NamedTuple):
    """What one insertion works with."""

    visible: Array  # the faces that the apex is above
    horizon: Array  # their edges whose twins are not on such a face
    cone: Array  # the new face on each edge of the horizon
    normals: Array  # the scaled normal of each of those, in groups of LANES
    leaving: Array  # for a vertex on the horizon, the new face on the edge that leaves it
    trail: Array  # the faces that a search has reached
    homes: Array  # for each row, the face whose list it is in; empty where nobody asks

    @classmethod
    def empty(cls, count: int, homes: bool) -> "Scratch":
        """Enough for the hull of so many points. Memory that is not reached costs nothing."""
        visible, horizon, cone, leaving, trail = np.empty((5, 2 * count), np.uint32)
        normals = np.empty((count // LANES + 1, 3, LANES))
        rows = np.zeros(count if homes else 0, np.int64)
        return cls(visible, horizon, cone, normals, leaving, trail, rows)


@inlined
def find_horizon(
    mesh: Mesh, scratch: Scratch, start: int, apex: Point, mark: int
) -> tuple[int, int]:
    """Fill `visible` and `horizon` from one visible face, with a fresh mark; give their lengths."""
    vertices, faces = mesh
    visible, horizon = scratch.visible, scratch.horizon
    visible[0], faces[start, MARK] = start, mark
    done, seen, edges = 0, 1, 0
    while done < seen:
        first = 4 * signed(visible[done])
        done += 1
        for edge in range(first, first + 3):
            neighbour = twin(faces, edge) >> 2
            if faces[neighbour, MARK] == mark:
                continue
            a, b, c = triangle(vertices, faces, neighbour)
            if orientation(a, b, c, apex) > 0:
                visible[seen], faces[neighbour, MARK] = neighbour, mark
                seen += 1
            else:
                horizon[edges] = edge
                edges += 1
    return seen, edges


@inlined
def raise_cone(mesh: Mesh, scratch: Scratch, edges: int, apex: int) -> None:
    """Make the unused faces in `cone` join the horizon to a vertex."""
    vertices, faces = mesh
    _, horizon, cone, normals, leaving, _, _ = scratch
    for i in range(edges):
        edge, face = signed(horizon[i]), signed(cone[i])
        a, b = tail(faces, edge), tail(faces, following(edge))
        faces[face, CORNERS], faces[face, CORNERS + 1], faces[face, CORNERS + 2] = a, b, apex
        faces[face, LIST] = faces[face, MARK] = 0
        join(faces, 4 * face, twin(faces, edge))
        leaving[a] = face
        normal, permanents = normal_estimate(
            point_at(vertices, apex), point_at(vertices, a), point_at(vertices, b)
        )
        scale = 1 / (permanents[0] + permanents[1] + permanents[2])
        for axis in range(3):  # After an overflow, a zero normal leaves every point in doubt.
            normals[i // LANES, axis, i % LANES] = scale * normal[axis] if scale > 0 else 0.0
    for i in range(edges):
        face = signed(cone[i])
        join(faces, 4 * face + 1, 4 * signed(leaving[faces[face, CORNERS + 1]]) + 2)


@inlined
def rehouse(
    mesh: Mesh, lists: Lists, scratch: Scratch, deleted: int, edges: int, apex: int, wide: bool
) -> tuple[int, int]:
    """Empty a deleted face's list into the cone. Returns the orphans and the faces tried."""
    vertices, faces = mesh
    cells, homes = lists.cells, scratch.homes
    top = point_at(vertices, apex)
    end, orphans, tried = entry(faces, deleted, LIST), 0, 0
    while end:
        start, rest = last_block(lists, end)
        for cell in range(start, end):
            prefetch(cells, rest - end + cell, 0)
            point, row = point_at(cells, cell), cells[np.uint32(cell), ROW]
            if coincide(point, top):
                vertices[apex, ROW] = min(vertices[apex, ROW], row)
                home, cost = NO_FACE, 0
            elif wide:
                home, cost = _search_cone(mesh, scratch, deleted, point)
            else:
                home, cost = _scan_cone(mesh, scratch, edges, top, point), edges
            if home != NO_FACE:
                append(lists, faces, home, point, row)
            if len(homes):
                homes[int(row)] = home
            tried += cost
        release(lists, start)
        orphans += end - start
        end = rest
    faces[deleted, LIST] = 0
    return orphans, tried


@inlined
def _scan_cone(mesh: Mesh, scratch: Scratch, edges: int, apex: Point, point: Point) -> int:
    """A face of the cone that the point is above, found by trying them all at once."""
    cone, normals = scratch.cone, scratch.normals
    offset = minus(point, apex)
    reach = max(abs(offset[0]), abs(offset[1]), abs(offset[2]))
    bound = HEIGHT_RELATIVE_ERROR * reach + UNDERFLOW_ALLOWANCE
    above, below = compare_dots(normals, 0, offset, bound)
    for first in range(LANES, edges, LANES):
        over, under = compare_dots(normals, first // LANES, offset, bound)
        above, below = above | over << first, below | under << first
    used = (1 << edges) - 1
    if above & used:
        return signed(cone[lowest_bit(above)])
    doubtful = used & ~below
    while doubtful:
        face = signed(cone[lowest_bit(doubtful)])
        if _is_above(mesh, face, point):
            return face
        doubtful &= doubtful - 1
    return NO_FACE


@helper
def _search_cone(mesh: Mesh, scratch: Scratch, deleted: int, point: Point) -> tuple[int, int]:
    """The same for a cone too wide to scan; also returns the number of faces tried.

    A point that is above a face of the cone was above a deleted face at the same edge of the
    horizon, or at one where its own visible region crosses the horizon. That region is
    connected, so a search within it finds such an edge.
    """
    cold()
    faces, trail = mesh.faces, scratch.trail
    doomed = faces[deleted, MARK]
    trail[0], faces[deleted, MARK] = deleted, FREE
    done, seen, home = 0, 1, NO_FACE
    while done < seen and home == NO_FACE:
        first = 4 * signed(trail[done])
        done += 1
        for edge in range(first, first + 3):
            across = twin(faces, edge)
            mark = faces[across >> 2, MARK]
            if mark == doomed:
                if _is_above(mesh, across >> 2, point):
                    trail[seen], faces[across >> 2, MARK] = across >> 2, FREE
                    seen += 1
            elif mark != FREE and _is_above(mesh, twin(faces, across) >> 2, point):
                home = twin(faces, across) >> 2
    for i in range(seen):
        faces[trail[i], MARK] = doomed
    return home, 3 * done


@inlined
def _is_above(mesh: Mesh, face: int, point: Point) -> bool:
    a, b, c = triangle(mesh.vertices, mesh.faces, face)
    return orientation(a, b, c, point) > 0
