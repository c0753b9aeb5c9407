"""What a picture of steps shows, in exact points."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.predicates import Segment


class Panel(NamedTuple):
    """One step."""

    caption: str
    path: Sequence[Point] = ()
    """The hull so far."""
    found: Sequence[Point] = ()
    """The path that this step yields."""
    tried: Sequence[Segment] = ()
    dropped: Collection[Point] = ()
    """The points that this step rules out."""
    gone: Collection[Point] = ()
    """Those that earlier steps did."""
    groups: Sequence[Sequence[Point]] = ()
    """Convex polygons."""
    support: tuple[Point, Segment] | None = None
    """A line through a point, parallel to a segment."""
    wall: Number | None = None
    """A vertical line."""


class Story(NamedTuple):
    """A run of an algorithm."""

    title: str
    legend: Mapping[str, str]
    """What the fields of its panels stand for."""
    panels: Sequence[Panel]
    numbered: Sequence[Point] = ()
    """The points in the order by which the captions count them, from 0."""
