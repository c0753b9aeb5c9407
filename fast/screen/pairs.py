"""The pairs of points that may be the farthest apart, in any dimension.

Points are cut into clusters, and two clusters are compared point by point only if a bound allows
it. Floats only drop a pair whose squared length is short of another's by more than SLACK·d².

Coordinates are within ±1/2, and off by at most u = 2^-53. So a squared length is at most d, and is
off by under d(d + 6)u. A bound is off by under d(4d + 30)u. Together that is under 32d²u.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.screen.frame import SLACK, Frame
from exacthull.reference.coordinates import Point

_CLUSTER = 128


@np.errstate(under="ignore")
def far_pairs(points: Sequence[Point]) -> list[tuple[int, int]]:
    """Pairs of positions, among which are all the farthest."""
    floats = Frame.around(points).floats(points)
    floats -= (floats.min(axis=0) + floats.max(axis=0)) / 2
    squares, slack = (floats**2).sum(axis=1), SLACK * floats.shape[1] ** 2
    clusters = list(_clusters(floats, np.arange(len(floats))))
    centres = np.array([floats[rows].mean(axis=0) for rows in clusters])
    radii = np.array(
        [_lengths(floats[rows] - c).max() for rows, c in zip(clusters, centres, strict=True)]
    )
    outermost = np.array([squares[rows].max() for rows in clusters])

    best = _lengths(floats - floats[squares.argmax()]).max() ** 2
    found = []
    for own, rows in enumerate(clusters):
        spread = radii[own] + radii[own:]
        # |p − q|² = 2|p|² + 2|q|² − |p + q|², which is the sharper bound on a round hull.
        least_sum = np.maximum(_lengths(centres[own] + centres[own:]) - spread, 0)
        bounds = np.minimum(
            (_lengths(centres[own] - centres[own:]) + spread) ** 2,
            2 * (outermost[own] + outermost[own:]) - least_sum**2,
        )
        for other in np.flatnonzero(bounds >= best - slack).tolist():
            far = clusters[own + other]
            lengths = squares[rows, None] + squares[far] - 2 * floats[rows] @ floats[far].T
            if (longest := lengths.max()) >= best - slack:
                best = max(best, longest)
                i, j = np.nonzero(lengths >= best - slack)
                found.append((rows[i], far[j], lengths[i, j]))
    near, far, lengths = map(np.concatenate, zip(*found, strict=True))
    is_close = lengths >= best - slack
    return list(zip(near[is_close].tolist(), far[is_close].tolist(), strict=True))


def _clusters(floats: Array, rows: Indices) -> Iterator[Indices]:
    """Halved again and again, across their longest extent."""
    if len(rows) <= _CLUSTER:
        yield rows
        return
    own = floats[rows]
    for half in np.array_split(rows[own[:, np.ptp(own, axis=0).argmax()].argsort()], 2):
        yield from _clusters(floats, half)


def _lengths(vectors: Array) -> Array:
    lengths: Array = np.sqrt((vectors**2).sum(axis=1))
    return lengths
