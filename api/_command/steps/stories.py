"""From what the reference reports to panels. No geometry is decided here."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Any, TypeVar

from exacthull import reference
from exacthull._command.messages import counted
from exacthull._command.steps.panels import Panel, Story
from exacthull.reference.coordinates import Point
from exacthull.reference.events import Event, Guessed, Led, Paired, Parted, Pushed, Touched
from exacthull.reference.predicates import Segment
from exacthull.reference.tally import Tally, reporting_to

Kind = TypeVar("Kind")


def jarvis(points: list[Point]) -> Story:
    """A panel for each vertex, with the candidates that led in turn."""
    panels = [
        Panel(f"edge {len(path)}: {counted(len(leads), 'leader')}", path, leads[-1], leads[:-1])
        for path, leads in _march(_watch("jarvis", points)[1])
    ]
    return Story(
        "Jarvis's march: try every point, and step to the one that has no other on its right",
        {"path": "hull so far", "tried": "led for a while", "found": "led in the end"},
        panels,
    )


def graham(points: list[Point]) -> Story:
    """The order, and then a panel for each point that the scan tests."""
    chains = [event.chain for event in _of(Pushed, _watch("graham", points)[1])]
    order = [chain[-1] for chain in chains]
    panels = [Panel("sort by angle about 0", tried=[(order[0], point) for point in order[1:]])]
    gone: list[Point] = []
    for before, chain in pairwise(chains[1:]):
        *kept, new = chain
        popped = before[len(kept) :]
        numbers = [str(order.index(point)) for point in reversed(popped)]
        pops = ", ".join(numbers) if len(numbers) <= 4 else counted(len(numbers), "point")
        caption = f"{f'pop {pops}' if popped else 'a left turn'}; push {order.index(new)}"
        detour = list(pairwise([kept[-1], *popped, new])) if popped else []
        panels.append(Panel(caption, kept, chain[-2:], detour, popped, gone))
        gone = gone + popped
    panels.append(Panel("the stack is the hull", _closed(chains[-1]), gone=gone))
    return Story(
        "Graham's scan: take the points by angle, and pop until the path turns left",
        {"path": "stack", "found": "pushed", "dropped": "popped"},
        panels,
        order,
    )


def quickhull(points: list[Point]) -> Story:
    """The first line, and then a panel for each edge that has points beyond it."""
    tally, events = _watch("quickhull", points)
    splits = list(zip(tally.splits, _of(Parted, events), strict=True))
    _, start, _, end = tally.splits[0]
    west, east = sorted([start, end])
    ring = [west, east]
    gone = set(points).difference(ring, *(parted.beyond for _, parted in splits))
    panels = [Panel("join the two ends", found=[west, east], dropped=gone)]
    for (depth, start, apex, end), (beyond, kept) in splits:
        dropped = set(beyond) - {apex, *kept}
        caption = f"depth {depth}: {len(beyond)} beyond, {len(dropped)} dropped"
        found, support = [start, apex, end], (apex, (start, end))
        panels.append(Panel(caption, _closed(ring), found, [], dropped, gone, support=support))
        ring.insert(ring.index(start) + 1, apex)
        gone = gone | dropped
    panels.append(Panel("no edge has a point beyond it", _closed(ring), gone=gone))
    return Story(
        "Quickhull: replace an edge by two, through the point farthest beyond it",
        {
            "path": "polygon so far",
            "support": "parallel to the edge",
            "found": "new edges",
            "dropped": "dropped",
        },
        panels,
    )


def chan(points: list[Point]) -> Story:
    """For each guess its groups, and then a panel for each vertex that their merge finds."""
    events = _watch("chan", points)[1]
    guesses = [(i, event) for i, event in enumerate(events) if isinstance(event, Guessed)]
    stops = [*(i for i, _ in guesses[1:]), len(events)]
    panels = []
    for (start, (size, hulls)), stop in zip(guesses, stops, strict=True):
        gone = set(points).difference(*hulls)
        caption = f"guess h ≤ {size}: {counted(len(hulls), 'group')}"
        panels.append(Panel(caption, gone=gone, groups=hulls))
        tangents = _of(Touched, events[start:stop])
        for path, leads in _march(events[start:stop]):
            tried = [tangent for tangent in tangents if tangent.vertex == path[-1]]
            outcome = ": closed" if leads[-1][1] == path[0] else ": give up" * (len(path) == size)
            caption = f"edge {len(path)} of at most {size}{outcome}"
            panels.append(Panel(caption, path, leads[-1], tried, gone=gone, groups=hulls))
    return Story(
        "Chan's merge: a march in which each group puts up only its tangent point",
        {
            "groups": "hulls of groups",
            "path": "hull so far",
            "tried": "tangents",
            "found": "best of them",
        },
        panels,
    )


def bridge(points: list[Point]) -> Story:
    """Two panels for each round of the search for Kirkpatrick and Seidel's first bridge."""
    rounds = _of(Paired, _watch("kirkpatrick_seidel", points, prune=False)[1])
    panels = []
    for number, (x, left_over, pairs, median, (left, right)) in enumerate(rounds, 1):
        shown = Panel("", tried=pairs, gone=set(points) - set(left_over), wall=x)
        caption = f"round {number}: {counted(len(pairs), 'pair')}"
        panels.append(shown._replace(caption=caption, found=median))
        shown = shown._replace(support=(left, median))
        if left[0] <= x < right[0]:
            panels.append(shown._replace(caption="it touches on both sides", path=[left, right]))
            break
        dropped = set(left_over) - set(rounds[number].points)
        caption = f"it touches {'left' if right[0] <= x else 'right'}: {len(dropped)} dropped"
        panels.append(shown._replace(caption=caption, dropped=dropped))
    return Story(
        "The bridge: half the pairs lose an end, on the side where the median slope touches",
        {
            "wall": "median x",
            "tried": "pairs",
            "found": "median slope",
            "support": "touching line",
            "dropped": "dropped",
            "path": "bridge",
        },
        panels,
    )


STORIES: Mapping[str, Callable[[list[Point]], Story]] = {
    story.__name__: story for story in (jarvis, graham, quickhull, chan, bridge)
}


def _watch(name: str, points: list[Point], **options: Any) -> tuple[Tally, list[Event]]:
    events: list[Event] = []
    with reporting_to(Tally(events=events)) as tally:
        reference.PLANAR[name].ring(list(points), **options)
    return tally, events


def _of(kind: type[Kind], events: Sequence[Event]) -> list[Kind]:
    return [event for event in events if isinstance(event, kind)]


def _march(events: Sequence[Event]) -> Iterator[tuple[list[Point], list[Segment]]]:
    """For each vertex of a march, the path up to it and its edges to the leaders in turn."""
    path: list[Point] = []
    for vertex, leads in groupby(_of(Led, events), key=lambda event: event.vertex):
        path = [*path, vertex]
        yield path, list(leads)


def _closed(ring: list[Point]) -> list[Point]:
    return [*ring, ring[0]]
