"""A story as a figure: a grid of panels, between a title and a legend."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np

from exacthull._command.steps.panels import Panel, Story
from exacthull._extras import require
from exacthull.fast.arrays import Array
from exacthull.reference.coordinates import Point

Placing: TypeAlias = Callable[[Iterable[Point]], Array]

# In inches.
_PANEL, _CAPTION, _GAP, _TITLE, _LEGEND = 2.0, 0.3, 0.12, 0.4, 0.4
_LEAST_COLUMNS = 4  # The title needs their width.
_MARGIN = 0.1

# Blue and orange stay apart in the common kinds of colour blindness.
_STYLES: dict[str, dict[str, Any]] = {
    "wall": {"color": "0.3", "linewidth": 0.8, "linestyle": ":"},
    "groups": {"color": "#9ccfb8", "linewidth": 1.2},
    "tried": {"color": "0.4", "linewidth": 0.7},
    "support": {"color": "#e66100", "linewidth": 0.9, "linestyle": "--"},
    "path": {"color": "#1f77b4", "linewidth": 2, "marker": "o", "markersize": 4.5},
    "found": {"color": "#e66100", "linewidth": 2, "marker": "o", "markersize": 4.5},
    "gone": {"color": "0.78", "linestyle": "", "marker": "o", "markersize": 2.5},
    "open": {"color": "0.1", "linestyle": "", "marker": "o", "markersize": 2.5},
    "dropped": {"color": "#b2182b", "linestyle": "", "marker": "x", "markersize": 6, "mew": 1.5},
}


def figure_of(story: Story, points: Sequence[Point]) -> Any:
    """A figure of its own, which needs no display."""
    columns = max(_LEAST_COLUMNS, math.isqrt(len(story.panels)))
    rows = math.ceil(len(story.panels) / columns)
    width, height = columns * (_PANEL + _GAP) + _GAP, rows * (_PANEL + _CAPTION) + _TITLE + _LEGEND
    figure = require("matplotlib.figure", "drawing").Figure((width, height), dpi=100)
    figure.suptitle(story.title, y=1 - _TITLE / 2 / height, va="center", fontsize=11)
    place = _placing(points)
    for number, panel in enumerate(story.panels):
        row, column = divmod(number, columns)
        left, top = _GAP + column * (_PANEL + _GAP), _TITLE + (row + 1) * (_PANEL + _CAPTION)
        ax = figure.add_axes((left / width, 1 - top / height, _PANEL / width, _PANEL / height))
        limits = (-_MARGIN, 1 + _MARGIN)
        ax.set(xlim=limits, ylim=limits, xticks=[], yticks=[])
        ax.spines[:].set_color("0.85")
        ax.set_title(panel.caption, fontsize=9, loc="left", pad=3)
        _draw(ax, panel, points, place)
        for label, spot in enumerate(place(story.numbered)):
            ax.annotate(label, spot, (3, 3), textcoords="offset points", fontsize=7.5, color="0.25")
    line = require("matplotlib.lines", "drawing").Line2D
    keys = [line([], [], label=meaning, **_STYLES[name]) for name, meaning in story.legend.items()]
    figure.legend(handles=keys, loc="lower center", ncols=len(keys), frameon=False, fontsize=9)
    return figure


def _placing(points: Sequence[Point]) -> Placing:
    """The map that stretches the points over the unit square. It changes no algorithm's steps.

    It divides exactly, so coordinates of any size will do.
    """
    (left, right), (bottom, top) = ((min(axis), max(axis)) for axis in zip(*points, strict=True))

    def place(some: Iterable[Point]) -> Array:
        spots = [((x - left) / (right - left), (y - bottom) / (top - bottom)) for x, y in some]
        return np.array(spots, float).reshape(-1, 2)

    return place


def _draw(ax: Any, panel: Panel, points: Sequence[Point], place: Placing) -> None:
    def plot(name: str, some: Iterable[Point]) -> None:
        ax.plot(*place(some).T, gid=name, **_STYLES[name])

    if panel.wall is not None:
        ax.axvline(place([(panel.wall, points[0][1])])[0, 0], gid="wall", **_STYLES["wall"])
    for group in panel.groups:
        ax.fill(*place(group).T, color=_STYLES["groups"]["color"], alpha=0.25, linewidth=0)
        plot("groups", [*group, group[0]])
    for segment in panel.tried:
        plot("tried", segment)
    if panel.support:
        point, segment = panel.support
        spot, start, end = place([point, *segment])
        if length := math.dist(start, end):  # Distinct points may fall on one spot.
            ax.axline(spot, spot + (end - start) / length, gid="support", **_STYLES["support"])
    plot("gone", panel.gone)
    plot("open", set(points).difference(panel.gone, panel.dropped))
    plot("path", panel.path)
    plot("found", panel.found)
    plot("dropped", panel.dropped)
