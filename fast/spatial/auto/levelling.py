"""Points on a tilted plane or line, but for rounding: a solid too thin for the sieve's map.

They are first turned square to the axes, in twice the precision. The thickness then has an axis
to itself, where floats resolve it. A sieve still holds for the turned points if it magnifies their
error, the *blur*, to no more than MOST_BLUR.
"""

import numpy as np

from exacthull.fast.arrays import Array, as_float64, plain
from exacthull.fast.floats import SMALLEST_NORMAL, UNIT_ROUNDOFF, fma, two_sum
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.sampling import sample_of
from exacthull.fast.spatial.algorithm import bounding_box
from exacthull.fast.spatial.intrinsics import assume
from exacthull.fast.spatial.predicates import Point, point_at
from exacthull.fast.spatial.simplex import find_simplex
from exacthull.fast.tuning import SpatialTuning

# A compensated sum of four products errs by at most ε times itself, plus about 16ε² times the sum
# of their magnitudes, plus 20·2^-1074 for underflow (Ogita, Rump and Oishi 2005, Dot2).
RESULT_ERROR = 2 * UNIT_ROUNDOFF
TERMS_ERROR = 32 * UNIT_ROUNDOFF**2

_SAMPLE_SIZE = 24


def levelled(points: Array) -> tuple[Array, Array] | None:
    """An affine image of the points, and the most that it errs on each axis.

    None unless they look like a thin, tilted solid, and all is finite.
    """
    if (guess := _turn_of(points)) is None or (floats := as_float64(points)) is None:
        return None
    floats = plain(floats)
    turn, shift = guess
    image = np.empty(floats.shape)
    for start, stop in SpatialTuning.stretches(len(floats)):
        _turn(floats[start:stop], np.concatenate([turn, shift[None]]), image[start:stop])
    if not np.isfinite(image).all():
        return None
    with np.errstate(all="ignore"):
        terms = np.abs(turn) @ np.abs(bounding_box(floats)).max(axis=0) + np.abs(shift)
        results = np.abs(bounding_box(image)).max(axis=0)
        return image, RESULT_ERROR * results + TERMS_ERROR * terms + SMALLEST_NORMAL


def _turn_of(points: Array) -> tuple[Array, Array] | None:
    """The principal axes of a sample, as a matrix and a shift. Any would be right."""
    sample = sample_of(points, min(len(points), _SAMPLE_SIZE))
    if points.dtype == np.uint64:
        sample = sample.view(np.uint64) ^ np.uint64(2**63)  # Undo the shift into int64.
    sample = sample.astype(np.float64, copy=False)
    with np.errstate(all="ignore"):
        offsets = sample - sample[0]
        extents = np.abs(offsets).max(axis=0)
        offsets /= extents
        if not np.isfinite(offsets).all():
            return None
        _, spreads, axes = np.linalg.svd(offsets, full_matrices=False)
        if (
            spreads[-1] > SpatialTuning.thinness * spreads[0]
            or len(find_simplex(sample, len(sample))) < 4
        ):
            return None
        return axes / extents, axes / extents @ sample[0]


@kernel
def _turn(points: Array, frame: Array, image: Array) -> None:
    assume((points.shape[1] == 3) & (image.shape[1] == 3))
    x, y, z, shift = point_at(frame, 0), point_at(frame, 1), point_at(frame, 2), point_at(frame, 3)
    for row in range(len(points)):
        point = point_at(points, row)
        image[row, 0] = _compensated(x, point, shift[0])
        image[row, 1] = _compensated(y, point, shift[1])
        image[row, 2] = _compensated(z, point, shift[2])


@inlined
def _compensated(row: Point, point: Point, shift: float) -> float:
    total, correction = -shift, 0.0
    for i in range(3):
        term = row[i] * point[i]
        total, lost = two_sum(total, term)
        correction += lost + fma(row[i], point[i], -term)
    return total + correction
