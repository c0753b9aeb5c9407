"""A sieve that is tight even at the vertices of a polygon or a solid K, for clustered points.

The other sieves round K off, and so cannot see into a far cluster. Here K's bounding box is ruled
into cells. A cell that a sample shows to be crowded gets a *core*, an ellipsoid about its crowd
that is inside K. For the points that miss the core, it lists the few faces that come near it.

    +---+---+---+
    | ::|___|__ |      A point is dropped if it is in its cell's core, or below each face that
    +-:/+---+-\\:+      the cell lists. The whole cell is below all the others.
    | / |   | ::|
    +---+---+---+

Why rounding cannot drop a vertex
---------------------------------
Let T(p) = scale·(p − low) exactly, let R be the ruling and ε the unit roundoff. Errors are in units
of εR, and to first order. The *place* of p is the computed T(p). For a corner of K, and for any
point whose place is in a cell, it errs by 2 units on each axis. P is the exact hull of the
corners' places.

1. A face's *weight* is the sum of the permanents of its normal. So it is at least the sum of the
   normal's magnitudes, and four roundings bound the error of each component by its permanent.
2. A face's height is a sum of d + 1 terms, at a place or at the highest corner of a cell. With the
   errors of its normal and its offset, it errs by under 24 units, times the weight.
3. The offset is raised by MARGIN units, times the weight. So about a place that is dropped, P holds
   a cube of half-width MARGIN − 24. As that is over 4, T(p) is strictly inside T(K).
4. A core reaches from its centre towards a face by less than the centre's computed depth, which is
   a height as in 2. Its size and its test meet under 20 roundings, and CORE_SHARE allows for more.

Underflow adds at most 2^-1074 to a product, for which the weight has a floor. Overflow, NaN and
infinity give a place that is in no cell, and such a point survives.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices, offsets_of, plain
from exacthull.fast.floats import UNIT_ROUNDOFF, difference
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.sampling import offsets_from_first
from exacthull.fast.spatial.intrinsics import LANES, assume, compare_dots
from exacthull.fast.spatial.mesh import signed

MARGIN = 64
LEAST_WEIGHT = 2.0**-900
CORE_SHARE = 1 - 2.0**-20

_PAGE = 256
_ALL_LANES = (1 << LANES) - 1
_CROWD = 4  # So many points of the sample make a cell worth a list.
_MOST_FACES = 128  # In a list.
_PAIRS_PER_POINT = 32  # Each crowded cell is held against each face, so their product is limited.


class Grid(NamedTuple):
    """The map into the cells, and their lists, in groups of LANES faces. Group 0 drops nothing."""

    low: tuple[Any, ...]  # widened coordinates
    scale: tuple[float, ...]
    ruling: int  # the cells along each axis
    firsts: Array  # for each cell and then for all else, the first group of its list
    cores: Array  # by the first group of a list, a centre and the inverses of the semi-axes
    is_last: Array  # whether a group ends its list
    planes: Array  # by group, the normal's components and the offset, by lane
    corners: int  # how many K has

    def tolerates(self, blur: Array) -> bool:
        """Its margin has no room for points that are stand-ins."""
        return False


def build_grid(
    corners: Array, sample: Array, ruling: int, faces_of: Callable[[Array], Indices | None]
) -> Grid | None:
    """A sieve for the hull of a sample, or None unless most of that is in crowded cells.

    `faces_of` gives the rows of the edges or triangles of the exact hull of some floats, counter-
    clockwise, or None if that is flat.
    """
    low, dimension = corners.min(axis=0), corners.shape[1]
    places = offsets_from_first(np.concatenate([low[None], corners, sample]))[1:]
    with np.errstate(all="ignore"):
        scale = ruling / places[: len(corners)].max(axis=0)
        places *= scale
    if not np.isfinite(places).all():
        return None
    shape = (ruling,) * dimension
    places, crowd = np.split(places, [len(corners)])
    homes = np.ravel_multi_index(tuple(crowd.T.astype(np.int64)), shape, "clip")
    cells, counts = np.unique(homes, return_counts=True)
    cells, counts = cells[counts >= _CROWD], counts[counts >= _CROWD]
    pays = 2 * counts.sum() >= len(sample) >= len(cells) * len(corners) / _PAIRS_PER_POINT
    if not pays or (faces := faces_of(places)) is None:
        return None

    planes = raised_planes(_from_widest_corner(places[faces]), ruling)
    is_near = highest_in_cells(planes, np.transpose(np.unravel_index(cells, shape))) >= 0
    is_short = is_near.sum(axis=1) <= _MOST_FACES
    starts, lists = _listed(planes, is_near[is_short])
    firsts, is_last = np.zeros(ruling**dimension + 1, np.uint32), np.zeros(len(lists), np.bool_)
    firsts[cells[is_short]], is_last[starts - 1] = starts[:-1], True
    cores = np.full((len(lists), 2, dimension), np.nan)
    cores[starts[:-1]] = _cores(planes, *_crowds(crowd.clip(0, ruling), firsts[homes], starts[:-1]))
    return Grid(tuple(low), tuple(scale), ruling, firsts, cores, is_last, lists, len(corners))


def raised_planes(faces: Array, ruling: int) -> Array:
    """For the places of each face's corners, its outer normal and its offset with the margin."""
    first, u = faces[:, 0], faces[:, 1] - faces[:, 0]
    if faces.shape[2] == 2:
        normals = u[:, ::-1] * [1, -1]
        permanents = abs(normals)
    else:
        v = faces[:, 2] - first
        left, right = u[:, [1, 2, 0]] * v[:, [2, 0, 1]], u[:, [2, 0, 1]] * v[:, [1, 2, 0]]
        normals, permanents = left - right, abs(left) + abs(right)
    margins = (permanents.sum(axis=1) + LEAST_WEIGHT) * (MARGIN * UNIT_ROUNDOFF * ruling)
    return np.column_stack([normals, margins - (normals * first).sum(axis=1)])


def highest_in_cells(planes: Array, cells: Indices) -> Array:
    """By the least corner of each cell, and by plane, the greatest height within the cell."""
    normals, offsets = planes[:, :-1], planes[:, -1]
    heights: Array = cells @ normals.T + (np.maximum(normals, 0).sum(axis=1) + offsets)
    return heights


def sift_by_grid(grid: Grid, points: Array, start: int, stop: int) -> Indices:
    """Those rows of a range of a user's array that may be on or outside the hull, ascending."""
    survives = np.empty(stop - start, np.bool_)
    cells, places = np.empty(_PAGE, np.uint32), np.empty((3, _PAGE))
    doubtful = np.empty(_PAGE, np.uint32)
    _flag_survivors(plain(points[start:stop]), *grid[:-1], cells, places, doubtful, survives)
    return start + np.flatnonzero(survives)


def _crowds(places: Array, groups: Array, chosen: Indices) -> tuple[Array, Array]:
    """The means and the spreads of the places of some groups. Any would be right."""

    def means(values: Array) -> Array:
        sums = [np.bincount(groups, column) for column in values.T]
        return np.column_stack(sums) / np.maximum(np.bincount(groups), 1)[:, None]

    centres = means(places)
    return centres[chosen], means(abs(places - centres.take(groups, axis=0)))[chosen]


def _cores(planes: Array, centres: Array, spreads: Array) -> Array:
    """About each centre, the largest ellipsoid of those proportions that is below every plane."""
    normals, offsets = planes[:, :-1], planes[:, -1]
    spreads = np.maximum(spreads, UNIT_ROUNDOFF)
    reaches = np.sqrt(spreads**2 @ (normals**2 + LEAST_WEIGHT).T)
    sizes = CORE_SHARE * (-(centres @ normals.T + offsets) / reaches).min(axis=1, keepdims=True)
    with np.errstate(all="ignore"):
        return np.stack([centres, 1 / (np.maximum(sizes, 0) * spreads)], axis=1)


def _from_widest_corner(faces: Array) -> Array:
    """A needle's weight is far more than its normal if it is taken from the tip."""
    if faces.shape[1] == 2:
        return faces
    widest = abs(faces[:, [1, 2, 0]] - faces[:, [2, 0, 1]]).sum(axis=2).argmax(axis=1)
    return np.take_along_axis(faces, (widest[:, None, None] + np.arange(3)[:, None]) % 3, axis=1)


def _listed(planes: Array, is_near: Array) -> tuple[Indices, Array]:
    """Where the cells' lists start and end, and the groups. Spare lanes are above everything."""
    cell, face = np.divmod(np.flatnonzero(is_near), len(planes))
    sizes = np.bincount(cell, minlength=len(is_near))
    starts = 1 + offsets_of(np.maximum(-(-sizes // LANES), 1))
    lanes = np.zeros((starts[-1] * LANES, planes.shape[1]))
    lanes[LANES:, -1] = -1
    lanes[np.arange(len(cell)) + (LANES * starts - offsets_of(sizes))[cell]] = planes[face]
    return starts, lanes.reshape(starts[-1], LANES, -1).transpose(0, 2, 1).copy()


@kernel
def _flag_survivors(
    points: Array,
    low: tuple[Any, ...],
    scale: tuple[float, ...],
    ruling: int,
    firsts: Array,
    cores: Array,
    is_last: Array,
    planes: Array,
    cells: Array,
    places: Array,
    doubtful: Array,
    survives: Array,
) -> None:
    """In separate loops, so that only the last has a branch that is hard to predict."""
    assume((cores.shape[1] == 2) & (cores.shape[2] == len(low)))
    assume((points.shape[1] == len(low)) & (places.shape[1] == _PAGE))
    assume(planes.strides[0] == 8 * LANES * (len(low) + 1))
    for page in range(0, len(points), _PAGE):
        size = min(_PAGE, len(points) - page)
        for i in range(size):
            cell, is_within = 0.0, True
            for axis in range(len(low)):
                place = difference(points[np.uint64(page + i), axis], low[axis]) * scale[axis]
                is_within &= (place >= 0) & (place < ruling)
                cell, places[axis, i] = cell * ruling + np.floor(place), place
            cells[i] = np.int32(cell if is_within else len(firsts) - 1.0)
        for i in range(size):
            survives[np.uint64(page + i)] = not _in_core(
                cores, firsts[cells[i]], places, i, len(low)
            )
        count = 0
        for i in range(size):
            doubtful[np.uint64(count)] = i
            count += survives[np.uint64(page + i)]
        for doubt in range(count):
            i = signed(doubtful[doubt])
            group = signed(firsts[cells[i]])
            lanes = _faces_above(planes, group, places, i, len(low))
            while not is_last[np.uint64(group)]:
                group += 1
                lanes &= _faces_above(planes, group, places, i, len(low))
            survives[np.uint64(page + i)] = lanes != _ALL_LANES


@inlined
def _in_core(cores: Array, group: int, places: Array, i: int, dimension: int) -> bool:
    total = 0.0
    for axis in range(dimension):
        part = (places[axis, i] - cores[group, 0, axis]) * cores[group, 1, axis]
        total += part * part
    return total < 1


@inlined
def _faces_above(planes: Array, group: int, places: Array, i: int, dimension: int) -> int:
    """A bit for each face of a group that a place is below."""
    x, y = places[0, np.uint64(i)], places[1, np.uint64(i)]
    if dimension == 2:
        return int(compare_dots(planes, group, (x, y, 1.0), 0.0)[1])
    return int(compare_dots(planes, group, (x, y, places[2, np.uint64(i)], 1.0), 0.0)[1])
