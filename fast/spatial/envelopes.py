"""Points against a convex solid in O(log² h) each: the twin of `reference.spatial.envelopes`."""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, inlined, kernel
from exacthull.fast.predicates import coincide, precedes
from exacthull.fast.predicates import orientation as planar_orientation
from exacthull.fast.spatial.predicates import Point, orientation, point_at

_WEST, _EAST, _SOUTH, _NORTH = range(4)


class Envelope(NamedTuple):
    """The triangles that face up, or those that face down."""

    triangles: Indices  # In their order; triangle k is row k − 1.
    edges: Indices  # Two corners and two triangles, chain by chain, from west to east.
    chains: Indices  # Where each chain starts among the edges.
    is_rim: Array  # For each corner.


def envelopes(corners: Array, triangles: Indices, beyond: Indices) -> tuple[Envelope, Envelope]:
    """The upper and the lower one. `beyond` has the triangle across each side of each."""
    facing = np.empty(len(triangles), np.int64)
    _find_facing(corners, triangles, facing)
    longitude = np.empty(len(corners), np.int64)
    longitude[np.lexsort((corners[:, 1], corners[:, 0]))] = np.arange(len(corners))
    upper, lower = (_envelope(triangles, beyond, longitude, facing == up, up) for up in (1, -1))
    return upper, lower


def _envelope(
    triangles: Indices, beyond: Indices, longitude: Indices, is_in: Array, up: int
) -> Envelope:
    own = np.flatnonzero(is_in)
    tails, across = triangles[own], np.where(is_in, is_in.cumsum() - 1, -1)[beyond[own]]
    heads = np.roll(tails, -1, axis=1)
    is_north = (longitude[tails] < longitude[heads]) == (up > 0)  # The triangle, of its side.
    order, rank = np.empty(len(own), np.int64), np.empty(len(own), np.int64)
    _sort_northwards(across, is_north, order, (is_north & (across >= 0)).sum(axis=1))
    rank[order] = np.arange(1, len(own) + 1)

    # An edge is taken from the triangle north of it, or else from the only one.
    triangle, side = np.nonzero(is_north | (across < 0))
    ends = np.column_stack([tails[triangle, side], heads[triangle, side]])
    ends = np.where(longitude[ends[:, :1]] < longitude[ends[:, 1:]], ends, ends[:, ::-1])
    other, is_north = across[triangle, side], is_north[triangle, side]
    south = np.where(is_north, np.where(other < 0, 0, rank[other]), rank[triangle])
    north = np.where(is_north, rank[triangle], len(own) + 1)
    zeros = np.frexp(south ^ north)[1] - 1
    chain = north >> zeros << zeros
    by_chain = np.argsort(chain * len(longitude) + longitude[ends[:, 0]])
    is_rim = np.zeros(len(longitude), np.bool_)
    is_rim[ends[other < 0]] = True
    edges = np.column_stack([ends, south, north])[by_chain]
    return Envelope(
        tails[order], edges, chain[by_chain].searchsorted(np.arange(len(own) + 3)), is_rim
    )


@kernel
def _find_facing(corners: Array, triangles: Indices, facing: Indices) -> None:
    for row in range(len(triangles)):
        a, b, c = corners_of(corners, triangles, row)
        facing[row] = planar_orientation(a[:2], b[:2], c[:2])


@kernel
def _sort_northwards(across: Indices, is_north: Array, order: Indices, waiting: Indices) -> None:
    """A triangle is listed once it waits for no neighbour to its south (Kahn 1962)."""
    count = 0
    for triangle in range(len(order)):
        if waiting[triangle] == 0:
            order[count] = triangle
            count += 1
    for place in range(len(order)):
        for side in range(3):
            other = across[order[place], side]
            if other >= 0 and not is_north[order[place], side]:
                waiting[other] -= 1
                if waiting[other] == 0:
                    order[count] = other
                    count += 1


@helper
def place_by(envelope: Envelope, corners: Array, point: Point) -> int:
    """1 if a point is on an envelope's inner side and clear of the rim, else 0 or -1."""
    triangles, edges, chains, is_rim = envelope
    spot, low, high, is_on_rim = point[:2], 0, len(triangles) + 1, False
    while low < high:
        zeros = 0
        while (low ^ high) >> zeros > 1:
            zeros += 1
        chain = high >> zeros << zeros
        edge, stop = chains[chain], chains[chain + 1]
        while stop - edge > 1:
            middle = (edge + stop) // 2
            is_past = precedes(spot, point_at(corners, edges[middle, _WEST])[:2])
            edge, stop = (edge, middle) if is_past else (middle, stop)
        west, east = (
            point_at(corners, edges[edge, _WEST])[:2],
            point_at(corners, edges[edge, _EAST])[:2],
        )
        # The first chain spans the shadow. Within that, each later one has an edge at the spot.
        if precedes(spot, west) or precedes(east, spot):
            return -1
        turn, south, north = (
            planar_orientation(west, east, spot),
            edges[edge, _SOUTH],
            edges[edge, _NORTH],
        )
        if turn == 0:
            is_on_rim = south == 0 or north > len(triangles)
            is_on_rim |= coincide(spot, west) & is_rim[edges[edge, _WEST]]
            is_on_rim |= coincide(spot, east) & is_rim[edges[edge, _EAST]]
            low = high = south if south else north
        else:
            low, high = (north, high) if turn > 0 else (low, south)
    if not 0 < low <= len(triangles):
        return -1
    a, b, c = corners_of(corners, triangles, low - 1)
    return min(-orientation(a, b, c, point), 0 if is_on_rim else 1)


@inlined
def corners_of(corners: Array, triangles: Indices, row: int) -> tuple[Point, Point, Point]:
    """The three points of a triangle."""
    return (
        point_at(corners, triangles[row, 0]),
        point_at(corners, triangles[row, 1]),
        point_at(corners, triangles[row, 2]),
    )
