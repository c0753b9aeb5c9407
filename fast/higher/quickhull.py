"""Quickhull in any dimension, as the reference's. Floats choose the apex, never what it sees."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.higher.elimination import new_table
from exacthull.fast.higher.exact import is_copy
from exacthull.fast.higher.mesh import (
    FIRST,
    MARK,
    NEW,
    NONE,
    UNUSED,
    VISIBLE,
    enlarged,
    join_cone,
    place_of,
    size_of,
)
from exacthull.fast.higher.outside import NEXT, OWNER, farthest, outermost_first, share_out
from exacthull.fast.higher.planes import BLOCK, NORMAL, Cloud, cloud_of, fill_planes, padded, side
from exacthull.fast.higher.simplex import lay_simplex, spanning
from exacthull.fast.jit import helper, kernel, routine


@kernel
def grown(
    points: Array, primes: Indices, limit: int, is_sample: bool, stop: Indices
) -> tuple[Indices, Array, Array, Array, Array, bool]:
    """The hull of finite points, or as much of it as has no more than `limit` simplices.

    Returns its axes and their scales; the mesh and its planes; for each of its rows the lowest one
    in the same facet; and whether that is all. Under two dimensions, the mesh is empty.
    """
    cloud, width = cloud_of(points, primes, stop), points.shape[1]
    for axis in range(width if is_sample else 0):
        cloud.quanta[axis] = 0.0  # Its planes must hold for points that are not on its lattice.
    table, scratch = new_table(width)
    corners, axes = spanning(cloud, table, scratch)
    size = len(axes)
    mesh = np.empty((size + 1 if size > 1 else 0, 2 * size + 2), np.int32)
    planes, is_whole = np.empty((len(mesh), NORMAL + padded(size) + size)), True
    if size > 1 and not stop[0]:
        lay_simplex(corners, mesh)
        mesh, planes, is_whole = _grow(cloud, mesh, planes, table, scratch, limit)
    facets = np.empty(len(mesh) if is_whole and not stop[0] else 0, np.int32)
    _join_facets(cloud, mesh, planes, facets)
    return axes, cloud.scales, mesh, planes, facets, is_whole


@routine
def _grow(
    cloud: Cloud, mesh: Array, planes: Array, table: Array, scratch: Indices, limit: int
) -> tuple[Array, Array, bool]:
    count, size = len(cloud.points), size_of(mesh)
    links, heights = np.empty((count, 2), np.int32), np.empty(count)
    block, results = np.zeros(padded(size) * BLOCK), np.empty((3, BLOCK))
    orphans, queue = np.empty(count, np.int32), np.empty(size + 1, np.int32)
    for number in range(count):
        orphans[number] = number
    for number in range(size + 1):
        queue[number] = number
    cone, moved = queue, count
    alive, used, spare = size + 1, size + 1, NONE
    order, visited = outermost_first(cloud.scaled), 0
    while not cloud.stop[0]:
        for new in cone:
            mesh[new, MARK] = count  # No apex has that number.
        fill_planes(cloud, mesh, cone, size, table, scratch, planes)
        share_out(cloud, mesh, planes, cone, orphans[:moved], links, heights, block, results)
        while visited < count and links[order[visited], OWNER] == NONE:
            visited += 1
        if visited == count:
            break
        start = links[order[visited], OWNER]
        apex = farthest(mesh[start, FIRST], links, heights)
        seen, made = _find_visible(cloud, mesh, planes, start, apex, queue)
        alive += made - seen
        if alive > limit or cloud.stop[0]:
            return mesh[:used], planes[:used], False
        if alive + seen > len(mesh):
            rows = max(2 * (alive + seen), 256)
            mesh, planes = enlarged(mesh, rows), enlarged(planes, rows)
            queue = enlarged(queue.reshape(-1, 1), rows).reshape(-1)
        visible, cone = queue[:seen], queue[seen : seen + made]
        apex, moved = _gather(cloud.points, mesh, visible, apex, links, orphans)
        for number in range(made):
            cone[number] = used if spare == NONE else spare
            used, spare = (used + 1, NONE) if spare == NONE else (used, mesh[spare, FIRST])
        _raise_cone(mesh, visible, apex, cone)
        join_cone(mesh, visible)
        for old in visible:
            mesh[old, FIRST], mesh[old, MARK], spare = spare, UNUSED, old
    return mesh[:used], planes[:used], alive <= limit


@helper
def _find_visible(
    cloud: Cloud, mesh: Array, planes: Array, start: int, apex: int, queue: Array
) -> tuple[int, int]:
    """Queue the simplices that the apex is strictly above. Count them and the horizon's ridges."""
    size, seen, ridges, done = size_of(mesh), 1, 0, 0
    queue[0], mesh[start, MARK] = start, VISIBLE
    while done < seen:
        for place in range(size):
            other = np.uint64(mesh[np.uint64(queue[done]), size + place])
            if mesh[other, MARK] != VISIBLE and mesh[other, MARK] != apex:
                is_seen = side(cloud, mesh[other, :size], planes[other], apex) > 0
                mesh[other, MARK] = VISIBLE if is_seen else apex
                if is_seen:
                    queue[seen], seen = other, seen + 1
            ridges += mesh[other, MARK] == apex
        done += 1
    return seen, ridges


@helper
def _gather(
    points: Array, mesh: Array, visible: Array, apex: int, links: Array, orphans: Array
) -> tuple[int, int]:
    """List the points above visible simplices. All the apex's copies are so; returns the lowest."""
    moved = 0
    for simplex in visible:
        point = mesh[simplex, FIRST]
        while point != NONE:
            links[point, OWNER] = NONE
            if is_copy(points, point, apex, size_of(mesh)):
                apex = min(apex, point)
            else:
                orphans[moved], moved = point, moved + 1
            point = links[point, NEXT]
    return apex, moved


@helper
def _raise_cone(mesh: Array, visible: Array, apex: int, cone: Array) -> None:
    """On each ridge of the horizon, the visible simplex with the apex for its other corner."""
    size, made = size_of(mesh), 0
    for old in visible:
        for changed in range(size):
            kept = mesh[np.uint64(old), size + changed]
            if mesh[np.uint64(kept), MARK] != VISIBLE:
                new, made = np.uint64(cone[made]), made + 1
                for place in range(size):
                    mesh[new, place], mesh[new, size + place] = mesh[np.uint64(old), place], NONE
                mesh[new, changed], mesh[new, size + changed] = apex, kept
                mesh[new, FIRST], mesh[new, MARK] = NONE, NEW
                mesh[kept, size + place_of(mesh, kept, size, old)] = new
                mesh[old, size + changed] = new


@helper
def _join_facets(cloud: Cloud, mesh: Array, planes: Array, facets: Array) -> None:
    """Unite the neighbours that share a plane, by union and find. An unused row gets NONE."""
    size = size_of(mesh)
    for simplex in range(len(facets)):
        facets[simplex] = NONE if mesh[simplex, MARK] == UNUSED else simplex
        for place in range(0 if mesh[simplex, MARK] == UNUSED else size):
            other = mesh[simplex, size + place]
            if other > simplex:
                continue
            own, its = _root(facets, simplex), _root(facets, other)
            if own != its:
                corner = mesh[other, place_of(mesh, other, size, simplex)]
                if side(cloud, mesh[simplex, :size], planes[simplex], corner) == 0:
                    facets[max(own, its)] = min(own, its)
    for simplex in range(len(facets)):
        if facets[simplex] != NONE:
            facets[simplex] = facets[facets[simplex]]


@helper
def _root(parents: Array, item: int) -> int:
    while parents[item] != item:
        parents[item] = parents[parents[item]]
        item = parents[item]
    return item
