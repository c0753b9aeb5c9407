"""Chan's algorithm and its refinements (Chan 1996; Magnusson and Amirell Eklöf 2023, §§2.6–3)."""

from itertools import count
from typing import Annotated

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.options import AtLeast, Positive
from exacthull.reference.planar.merging.merge import capped_merge, merge
from exacthull.reference.planar.merging.schedules import rounds
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.planar.steps import groups


def chan(points: list[Point]) -> list[Point]:
    """Guess that h ≤ m: hull groups of m points and merge them, giving up after m vertices.

    A guess costs O(n log m) and the next is its square, so the last dominates: O(n log h).
    """
    guess, attempts = 4, count()
    while True:
        tally.reached(next(attempts), len(points))
        hulls = [monotone_chain(group) for group in groups(points, guess)]
        tally.guessed(guess, hulls)
        if hull := capped_merge(hulls, guess):
            return hull
        guess *= guess


def refined_chan(
    points: list[Point], *, base: Positive = 1, ways: Annotated[int, AtLeast(2)] = 2
) -> list[Point]:
    """MergeHull that tries to finish at once when its hulls stand for m = 4, 16, 256, ... points.

    A try gives up after m / log m vertices, so the tries add only O(n) to MergeHull's expected
    O(n), and they end it after O(log h) rounds: O(n log h) at worst.

    The first hulls are of `base` points each, and a round merges `ways` hulls at a time. The
    thesis tunes them to 256 and 3.
    """
    size, next_try = base, 4
    for hulls in rounds([monotone_chain(group) for group in groups(points, base)], merge, ways):
        if size >= next_try and len(hulls) > 1:
            if hull := capped_merge(hulls, size // (size.bit_length() - 1)):
                return hull
            next_try = size * size
        size *= ways
    return hulls[0]


def simple_refined_chan(points: list[Point], *, root: Positive = 1) -> list[Point]:
    """MergeHull that after round i tries to finish at once, giving up after 2^i vertices.

    A round and its try cost O(n), and round ⌈log h⌉ is the last: O(n log h).

    `root` lowers the cap to 2^(ip), for p = 1/root and with ip rounded down. That takes `root`
    times the rounds, but from 2 on the tries add only O(n) to MergeHull's expected O(n).
    """
    for i, hulls in enumerate(rounds([[point] for point in points], merge)):
        if i > 0 and len(hulls) > 1 and (hull := capped_merge(hulls, 2 ** (i // root))):
            return hull
    return hulls[0]
