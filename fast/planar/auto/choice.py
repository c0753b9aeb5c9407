"""Which sieve to use. Each is tried on the sample, the fastest first."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.copies import share_of_copies, without_copies
from exacthull.fast.grid import build_grid, sift_by_grid
from exacthull.fast.planar.auto.in_cache import hull_in_cache
from exacthull.fast.planar.auto.sieve import build_sieve
from exacthull.fast.planar.auto.sift import sift
from exacthull.fast.sampling import bulk_of
from exacthull.fast.tuning import PlanarTuning

# From a user's array and a range of it to the rows that may be vertices, ascending.
Sift: TypeAlias = Callable[[Array, int, int], Indices]
Offer: TypeAlias = tuple[float, Sift]  # With the share of the sample that survives.

_LEAST_SLABS, _MOST_SLABS = 32, 1024


def chosen_sift(ring: Array, sample: Array) -> Sift | None:
    """The first that leaves few of the sample, or else the best; None if none would pay."""
    offers = []
    for offer in _offers(ring, sample):
        offers.append(offer)
        if offer[0] <= PlanarTuning.few_survivors:
            break
    share, best = min(offers, key=lambda offer: offer[0])
    return best if share <= PlanarTuning.most_survivors else None


def edges_of(points: Array) -> Indices | None:
    """The rows of the ends of the hull's edges, unless it is flat."""
    ring = hull_in_cache(points)
    return np.column_stack([ring, np.roll(ring, -1)]) if len(ring) >= 3 else None


def _offers(ring: Array, sample: Array) -> Iterator[Offer]:
    yield from _by_slabs(ring, sample, 1)
    yield 1 - share_of_copies(sample), without_copies
    # Far outliers can make the slabs too coarse for the place where most points are.
    if len(bulk := bulk_of(sample)) < len(sample):
        yield from _by_slabs(bulk.take(hull_in_cache(bulk), axis=0), bulk, len(bulk) / len(sample))
    if grid := build_grid(ring, sample, PlanarTuning.grid_ruling, edges_of):
        yield (
            len(sift_by_grid(grid, sample, 0, len(sample))) / len(sample),
            partial(sift_by_grid, grid),
        )


def _by_slabs(ring: Array, part: Array, weight: float) -> Iterator[Offer]:
    """For the hull of a part of the sample, which is this share of it."""
    if len(ring) >= 3:
        sieve, share = build_sieve(ring, part, min(max(len(part) // 4, _LEAST_SLABS), _MOST_SLABS))
        yield (
            1 - weight * (1 - share),
            lambda points, start, stop: sift(points, start, stop, sieve, PlanarTuning.page_rows),
        )
