"""Quarter hull (Liu 1995; Molter and Ambia Garrido 2020, §2.2)."""

from collections.abc import Sequence

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.options import Positive
from exacthull.reference.planar.elimination.throw_away import FOUR_DIRECTIONS, extreme
from exacthull.reference.planar.graham import sort_by_angle
from exacthull.reference.planar.monotone_chain import scan
from exacthull.reference.planar.parallel.shares import shares
from exacthull.reference.planar.steps import Chain, gather
from exacthull.reference.polygon import edges
from exacthull.reference.predicates import orientation


def quarter_hull(points: list[Point], *, parts: Positive = 4) -> list[Point]:
    """Cut the points into four quarters at the extremes in x and y; sort each by angle and scan.

    The extremes are vertices, so the four chains need no merging. The workers share the search
    for the extremes, and then go to the quarters in proportion to their sizes. O(n log n).
    """
    corners = [
        extreme((extreme(share, direction) for share in shares(points, parts)), direction)
        for direction in FOUR_DIRECTIONS
    ]
    quarters = {
        (start, end): gather(point for point in points if orientation(start, end, point) < 0)
        for start, end in edges(list(dict.fromkeys(corners)))
    }
    total = sum(map(len, quarters.values()))
    tally.survived(total + len(quarters))
    hull = []
    for (start, end), quarter in quarters.items():
        workers = max(parts * len(quarter) // max(total, 1), 1)
        hull += _chain(start, shares(quarter, workers), end)[:-1]
    return hull


def _chain(start: Point, pieces: list[Sequence[Point]], end: Point) -> Chain:
    """A quarter's chain. With several workers, each first reduces its piece to its own chain."""

    def graham_scan(points: Sequence[Point]) -> Chain:
        return scan([start, *sort_by_angle(start, points), end])

    if len(pieces) > 1:
        pieces = [graham_scan(piece)[1:-1] for piece in pieces]
    return graham_scan([point for piece in pieces for point in piece])
