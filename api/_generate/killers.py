"""Inputs on which Quickhull finds one vertex a level (Magnusson and Amirell Eklöf 2023, ch. 5).

Each is a *chain*: the two ends of the first edge, then the apex of every level in turn. A small n
cuts the chain short. A large n adds points where the recursion ends, for every level to read.
"""

import math

import numpy as np
from numpy.random import Generator

from exacthull.fast.arrays import Array

# Just under the largest factors by which the angle may shrink, 0.61803… and 0.56984….
GOLDEN_FACTOR = 0.618
ALTERNATING_FACTOR = 0.5698

# The circles span the areas that plain doubles can compute: from 2·radius² down to the least
# normal number.
_RADIUS = 2.0**511
_LEAST_DOUBLE_AREA = 2.0**-1022


def bisection_killer(rng: Generator, n: int) -> Array:
    """Angles π/2^i on the unit circle: rounding ends Quickhull's descent after 28 levels.

    The chain stops where the cosine rounds to 1, and the padding repeats its last apex.
    """
    chain = bisection_chain()
    return _repeating(chain[: 1 + np.count_nonzero(chain[:, 0] < 1)], n)


def shifted_killer(rng: Generator, n: int) -> Array:
    """Halved angles on a huge circle through the origin: Quickhull goes 682 levels deep."""
    return _padded(rng, one_sided_chain(1 / 2), n, last_edge=(0, -2))


def golden_killer(rng: Generator, n: int) -> Array:
    """`shifted_killer` with angles that shrink by 0.618: Quickhull goes 983 levels deep."""
    return _padded(rng, one_sided_chain(GOLDEN_FACTOR), n, last_edge=(0, -2))


def quickhull_killer(rng: Generator, n: int) -> Array:
    """Angles that alternate in sign: even a plain-float Quickhull goes 840 levels deep."""
    return _padded(rng, alternating_chain(ALTERNATING_FACTOR), n, last_edge=(-3, -2))


def deepest_killer(rng: Generator, n: int) -> Array:
    """Exact Quickhull goes 2100 levels deep, which is the most that float64 points allow.

    The last triangle holds no float but its corners, so the padding repeats the last apex.
    """
    return _repeating(deepest_chain(-1074, 1024), n)


def bisection_chain() -> Array:
    """The angles 0, π, π/2, …, π/2^52 on the unit circle, as rounding leaves them."""
    angles = [math.pi / 2**i for i in range(1, 53)]
    return np.array([(1, 0), (-1, 0), *((math.cos(angle), math.sin(angle)) for angle in angles)])


def one_sided_chain(factor: float) -> Array:
    """The angles 0, π, π·factor, π·factor², … on a circle whose rightmost point is the origin."""
    angles = [0, math.pi, math.pi * factor]
    while _is_computable(0, angles[-1], angles[-1] * factor):
        angles.append(angles[-1] * factor)
    return np.array([(0, 0), (-2 * _RADIUS, 0), *(_on_circle(angle)[::-1] for angle in angles[2:])])


def alternating_chain(factor: float) -> Array:
    """The angles (π/2)·(−factor)^i on a circle whose top is the origin."""
    angles = [math.pi / 2, -factor * math.pi / 2]
    while _is_computable(angles[-2], angles[-1], -factor * angles[-1]):
        angles.append(-factor * angles[-1])
    return np.array([_on_circle(angle) for angle in angles])


def deepest_chain(low: int, high: int) -> Array:
    """A chain of high − low + 2 levels, in multiples of 2^low that are smaller than 2^high.

    The points 2^−k·(1, k) halve both coordinates at once, so each level takes exactly a quarter
    of the area, and both exponents run through their whole range. A circle spends one exponent
    twice as fast as the other. Three points before them use up the corners of the range.

    Each 2^−k·(1, k) ties with the next, and wins as the larger. Without its first row the chain
    has no ties, and one level fewer.
    """
    corners = np.ldexp([(15.0, -14.0), (14.0, 10.0), (8.0, 15.0)], high - 4)
    halving = [(math.ldexp(1, e), math.ldexp(high + 1 - e, e)) for e in range(low, high - 1)]
    return np.array([(0, 0), *corners, *reversed(halving), (0, math.ldexp(1, low))])


def _on_circle(angle: float) -> tuple[float, float]:
    """radius·(sin, cos − 1). The cosine would cancel, and the bare square would underflow."""
    half_sine = math.sin(angle / 2)
    return _RADIUS * math.sin(angle), -2 * _RADIUS * half_sine * half_sine


def _is_computable(a: float, b: float, c: float) -> bool:
    """Whether twice the area of the triangle at these angles is a normal float."""
    ab, bc, ca = (abs(math.sin(arc / 2)) for arc in (a - b, b - c, c - a))
    return (2 * _RADIUS * ab) * (2 * _RADIUS * bc) * ca >= _LEAST_DOUBLE_AREA


def _repeating(chain: Array, n: int) -> Array:
    """The chain, then copies of its last apex."""
    points: Array = chain[np.minimum(np.arange(n), len(chain) - 1)]
    return points


def _padded(rng: Generator, chain: Array, n: int, *, last_edge: tuple[int, int]) -> Array:
    """The chain, then random points well inside the triangle of its last apex and edge."""
    if n <= len(chain):
        return chain[:n]
    apex = chain[-1]
    first, second = chain[list(last_edge)] - apex
    s, t = rng.uniform(1 / 8, 3 / 8, (2, n - len(chain), 1))
    return np.concatenate([chain, apex + s * first + t * second])
