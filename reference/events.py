"""What an algorithm did, step by step, as `tally` records it for one who watches."""

from typing import NamedTuple, TypeAlias

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.predicates import Segment


class Led(NamedTuple):
    """In a march, `rival` became the best candidate so far to follow `vertex`."""

    vertex: Point
    rival: Point


class Pushed(NamedTuple):
    """A scan took in a point, which is now the last of its `chain`."""

    chain: list[Point]


class Parted(NamedTuple):
    """Of the points `beyond` an edge of Quickhull, the two new edges still see those `kept`."""

    beyond: list[Point]
    kept: list[Point]


class Guessed(NamedTuple):
    """Chan's algorithm made the `hulls` of groups of `size` points."""

    size: int
    hulls: list[list[Point]]


class Touched(NamedTuple):
    """In a merge, the tangent from `vertex` to one of the hulls came to rest on `point`."""

    vertex: Point
    point: Point


class Paired(NamedTuple):
    """A round of the search for the bridge over `x`, among the `points` that are left.

    The highest line that is parallel to the `median` of the `pairs` touches from one end of
    `touching` to the other.
    """

    x: Number
    points: list[Point]
    pairs: list[Segment]
    median: Segment
    touching: Segment


Event: TypeAlias = Led | Pushed | Parted | Guessed | Touched | Paired
