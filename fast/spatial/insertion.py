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
from exacthull.fast.jit import cold, driver, helper, inlined
from exacthull.fast.memory import lowest_bit
from exacthull.fast.spatial.conflicts import BLOCK, Lists, append, copy_cell, take_last_block
from exacthull.fast.spatial.intrinsics import LANES, assume, compare_dots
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
    refined_estimate,
)

# The faces of a cone share the apex, and each normal is divided by the sum of its permanents.
# So a height is the orientation's estimate with one more rounding, over a divisor that brings
# its permanent under the largest coordinate of point − apex: one bound serves the whole cone.
# 10u would do. UNDERFLOW_ALLOWANCE is added for the last three products.
HEIGHT_RELATIVE_ERROR = 16 * UNIT_ROUNDOFF

NO_FACE, _IN_DOUBT = -1, -2
BATCH = 16 * BLOCK


class Scratch(NamedTuple):
    """What one insertion works with."""

    visible: Array  # the faces that the apex is above
    horizon: Array  # their edges whose twins are not on such a face
    cone: Array  # the new face on each edge of the horizon
    normals: Array  # the scaled normal of each of those, in groups of LANES
    leaving: Array  # for a vertex on the horizon, the new face on the edge that leaves it
    trail: Array  # the faces that a search has reached
    batch: Array  # the cells of some orphans
    moving: Array  # copies of those that are still outside
    targets: Array  # the face that each of them is above
    close: Array  # x, y, z and a verdict, in rows, of the orphans that are close to a face
    homes: Array  # for each row, the face whose list it is in; empty where nobody asks


@driver
def empty_scratch(count: int, homes: int) -> Scratch:
    """Enough for the hull of so many points. Memory that is not reached costs nothing."""
    faces, batches = np.empty((5, 2 * count), np.uint32), np.empty((2, BATCH), np.uint32)
    normals, moving = np.empty((count // LANES + 1, 3, LANES)), np.empty((BATCH, 4))
    return Scratch(
        faces[0],
        faces[1],
        faces[2],
        normals,
        faces[3],
        faces[4],
        batches[0],
        moving,
        batches[1],
        np.empty((4, BATCH)),
        np.zeros(homes, np.int64),
    )


@inlined
def find_horizon(
    mesh: Mesh, scratch: Scratch, start: int, apex: Point, mark: int, least: int
) -> tuple[int, int]:
    """Fill `visible` and `horizon` from one visible face, with a fresh mark; give their lengths.

    If a face with a number under the least is visible, it stops, and gives no horizon.
    """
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
                if neighbour < least:
                    return seen, 0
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
    horizon, cone, normals, leaving = scratch[1:5]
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
    mesh: Mesh,
    lists: Lists,
    scratch: Scratch,
    deleted: int,
    edges: int,
    apex: int,
    wide: bool,
    allowance: float,
) -> tuple[int, int]:
    """Empty the deleted faces' lists into the cone. Returns the orphans and the faces tried.

    Orphans go in batches through separate loops, so that no branch waits for arithmetic. A wide
    cone is searched from the face that an orphan had, so then a batch holds one face's alone.
    Once more faces than `allowance` have been tried it stops, and leaves the lists in ruins.
    """
    vertices, faces = mesh
    batch, moving, targets, homes = scratch.batch, scratch.moving, scratch.targets, scratch.homes
    cells, top = lists.cells, point_at(vertices, apex)
    done = face = end = orphans = tried = 0
    while (end or done < deleted) and tried <= allowance:
        size = 0
        while (end or done < deleted) and size <= (0 if wide else BATCH - BLOCK):
            if not end:
                face, done = signed(scratch.visible[done]), done + 1
                end, faces[face, LIST] = entry(faces, face, LIST), 0
            if end:  # The cells stay as they are until the first `append`.
                added, end = take_last_block(lists, end, batch, size)
                size += added
        for i in range(size if len(homes) else 0):
            homes[int(cells[batch[i], ROW])] = NO_FACE

        count, unsure = (0, size) if wide else _sort_out(cells, scratch, size, edges, top)
        tried += 0 if wide else size * edges
        if unsure >= LANES and not wide:
            count, unsure = _sort_out_finely(mesh, cells, scratch, edges, count, unsure)
        for i in range(unsure):
            point = point_at(cells, batch[i])
            if coincide(point, top):
                vertices[apex, ROW] = min(vertices[apex, ROW], cells[batch[i], ROW])
                continue
            if wide:
                home, cost = _search_cone(mesh, scratch, face, point)
                tried += cost
            else:
                home = _settle_exactly(mesh, scratch, edges, top, point)
            copy_cell(cells, batch[i], moving, count)
            targets[count] = home
            count += home != NO_FACE

        append(lists, faces, moving, targets, count)
        for i in range(count if len(homes) else 0):
            homes[int(moving[i, ROW])] = targets[i]
        orphans += size
    return orphans, tried


@inlined
def _sort_out(
    cells: Array, scratch: Scratch, size: int, edges: int, apex: Point
) -> tuple[int, int]:
    """Put the orphans that are surely above a face in `moving`, and leave in `batch` only those
    that floats cannot place. Returns the numbers of both.
    """
    batch, cone, count, unsure = scratch.batch, scratch.cone, 0, 0
    for i in range(size):
        cell = batch[i]
        above, doubtful = _scan_cone(scratch.normals, edges, apex, point_at(cells, cell))
        copy_cell(cells, cell, scratch.moving, count)
        scratch.targets[np.uint64(count)] = cone[np.uint64(lowest_bit(above | 1 << edges))]
        batch[np.uint64(unsure)] = cell
        count += above != 0
        unsure += (above == 0) & (doubtful != 0)
    return count, unsure


@helper
def _sort_out_finely(
    mesh: Mesh, cells: Array, scratch: Scratch, edges: int, count: int, size: int
) -> tuple[int, int]:
    """Go on with those left in `batch`, by the second filter, a face at a time and on vectors.

    A tilted face of a solid has many points that are within rounding of it.
    """
    cold()
    batch, close, unsure = scratch.batch, scratch.close, 0
    assume(close.shape[1] == BATCH)
    for i in range(size):
        close[0, i], close[1, i], close[2, i] = point_at(cells, batch[i])
        close[3, i] = NO_FACE
    for edge in range(edges):
        face = scratch.cone[edge]
        a, b, c = triangle(mesh.vertices, mesh.faces, face)
        for i in range(size):
            height, bound = refined_estimate(a, b, c, (close[0, i], close[1, i], close[2, i]))
            verdict = close[3, i] if (height < -bound) | (close[3, i] >= 0) else _IN_DOUBT
            close[3, i] = face if height > bound else verdict
    for i in range(size):
        copy_cell(cells, batch[i], scratch.moving, count)
        scratch.targets[np.uint64(count)], batch[np.uint64(unsure)] = int(close[3, i]), batch[i]
        count += close[3, i] >= 0
        unsure += close[3, i] == _IN_DOUBT
    return count, unsure


@inlined
def _scan_cone(normals: Array, edges: int, apex: Point, point: Point) -> tuple[int, int]:
    """A bit for each face of the cone that the point is surely above, and that it may be above."""
    offset = minus(point, apex)
    reach = max(abs(offset[0]), abs(offset[1]), abs(offset[2]))
    bound = HEIGHT_RELATIVE_ERROR * reach + UNDERFLOW_ALLOWANCE
    above, below = compare_dots(normals, 0, offset, bound)
    group = 1
    while group * LANES < edges:
        over, under = compare_dots(normals, group, offset, bound)
        above, below = above | over << group * LANES, below | under << group * LANES
        group += 1
    used = ~(-1 << edges)
    return above & used, ~below & used


@inlined
def _settle_exactly(mesh: Mesh, scratch: Scratch, edges: int, apex: Point, point: Point) -> int:
    """A face of the cone that the point is above."""
    _, doubtful = _scan_cone(scratch.normals, edges, apex, point)
    while doubtful:
        face = signed(scratch.cone[lowest_bit(doubtful)])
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
    return home, 3 * done * LANES  # A scan tries so many faces in the time of one here.


@inlined
def _is_above(mesh: Mesh, face: int, point: Point) -> bool:
    a, b, c = triangle(mesh.vertices, mesh.faces, face)
    return orientation(a, b, c, point) > 0
