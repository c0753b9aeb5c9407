"""Pictures, through matplotlib. They are drawn in floats, and decide nothing."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from exacthull._extras import require
from exacthull._input import read_points
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

POINTS_DRAWN = 20_000
_VERTICES_MARKED = 100
_GROUPS_IN_LEGEND = 10  # As many as there are colours.
_LARGEST_DRAWN = 1e150  # matplotlib squares its coordinates.


class Layer(NamedTuple):
    """A hull, the points to show with it, and its name."""

    hull: Any
    points: Array | None = None
    label: str | None = None


def plot_hull(hull: Any, points: Any, ax: Any) -> Any:
    """The work of `Hull.plot`."""
    width = hull.coordinates.shape[1]
    return _plot(
        [Layer(hull, None if points is None else _thinned(read_points(points, width)))], width, ax
    )


def plot_groups(hulls: Any, points: Any, ax: Any) -> Any:
    """The work of `GroupedHulls.plot`."""
    width = hulls.coordinates.shape[1]
    ax = _plot([Layer(hull, None, _plain(str(label))) for label, hull in hulls.items()], width, ax)
    if points is not None:
        ax.plot(*_floats(_thinned(read_points(points, width))).T, ".", color="0.5", ms=3, mew=0)
    return ax


def _plot(layers: Sequence[Layer], width: int, ax: Any) -> Any:
    if width > 3:
        raise ValueError(f"a {width}D hull cannot be drawn; take the hull of two or three columns")
    if ax is None:
        ax = _new_axes(require("matplotlib.pyplot", "drawing").figure(), width)
    elif (ax.name == "3d") != (width == 3):
        raise ValueError(f"a {width}D hull needs {width}D axes")
    for line, layer in zip(_draw(ax, layers), layers, strict=True):
        line.set_label(layer.label)
    return ax


def figure_of(layers: Sequence[Layer], names: Sequence[str], group: str | None) -> Any:
    """A figure of its own, which needs no display, with a colour for each layer."""
    figure = require("matplotlib.figure", "drawing").Figure((7, 4.5), dpi=120, layout="constrained")
    ax = _new_axes(figure, len(names))
    handles = _draw(ax, layers)
    texts = [getattr(ax, f"set_{a}label")(_plain(n)) for a, n in zip("xyz", names, strict=False)]
    if group is not None and len(layers) <= _GROUPS_IN_LEGEND:
        # The labels are set afterwards, as a legend leaves out those that begin with "_".
        legend = figure.legend(
            handles, ["?"] * len(layers), title=_plain(group), loc="outside right upper"
        )
        legend.set_frame_on(False)
        for text, layer in zip(legend.get_texts(), layers, strict=True):
            text.set_text(_plain(layer.label or ""))
        texts += [legend.get_title(), *legend.get_texts()]
    for text in texts:
        text.set_parse_math(False)
    return figure


def _new_axes(figure: Any, width: int) -> Any:
    ax = figure.add_subplot(projection="3d" if width == 3 else None)
    # Coordinates on a map are read whole, so there are few ticks and each has all its digits.
    ax.ticklabel_format(useOffset=False, scilimits=(-5, 9))
    ax.locator_params(nbins=6 if width == 2 else 4, steps=[1, 2, 5, 10])
    if width == 2:
        ax.spines[["top", "right"]].set_visible(False)
    else:
        ax.tick_params(labelsize="small", pad=-2)
        ax.set_box_aspect(None, zoom=0.9)  # A layout leaves no room for labels in 3D.
        for axis, side in (ax.xaxis, "right"), (ax.yaxis, "left"), (ax.zaxis, "left"):
            axis.labelpad = 20
            for label in axis.get_ticklabels():
                label.set_horizontalalignment(side)  # They grow outwards, so not into each other.
    return ax


def _draw(ax: Any, layers: Sequence[Layer]) -> list[Any]:
    """Draw the layers, more finely the more they hold. Returns a line of each, for a legend."""
    marks = sum(len(layer.hull.vertices) for layer in layers) <= _VERTICES_MARKED
    points = sum(len(layer.points) for layer in layers if layer.points is not None)
    dot_size = min(max(120 / math.sqrt(points + 1), 1.5), 5)
    lines = [_draw_layer(ax, layer, marks, dot_size) for layer in layers]
    ax.set_aspect("equal", adjustable="datalim")
    return lines


def _draw_layer(ax: Any, layer: Layer, marks: bool, dot_size: float) -> Any:
    hull, corners = layer.hull, _floats(layer.hull.coordinates)
    is_planar = corners.shape[1] == 2
    outline = np.concatenate([corners, corners[:1]]) if is_planar else corners
    (line,) = ax.plot(
        *outline.T,
        marker="o" if marks or hull.dimension == 0 else "",
        markersize=3.5,
        linestyle="-" if is_planar or hull.dimension < 2 else "",
        linewidth=1.2 if marks else 0.8,
        zorder=3,
    )
    colour = line.get_color()
    if layer.points is not None:
        ax.plot(*_floats(layer.points).T, ".", color=colour, ms=dot_size, mew=0, alpha=0.7)
    if hull.dimension >= 2 and is_planar:
        ax.fill(*corners.T, color=colour, alpha=0.12, linewidth=0)
    elif hull.dimension >= 2:
        faces = [corners[np.searchsorted(hull.vertices, facet)] for facet in hull.facets]
        to_rgba = require("matplotlib.colors", "drawing").to_rgba
        surface = require("mpl_toolkits.mplot3d.art3d", "drawing", "matplotlib").Poly3DCollection(
            faces, facecolor=to_rgba(colour, 0.1), edgecolor=to_rgba(colour, 0.6), linewidth=0.5
        )
        ax.add_collection3d(surface, autolim=False)
    return line


def _thinned(points: Array) -> Array:
    if len(points) <= POINTS_DRAWN:
        return points
    return points[np.random.default_rng(0).choice(len(points), POINTS_DRAWN, replace=False)]


def _floats(points: Array) -> Array:
    if points.dtype.kind == "O" or points.itemsize >= 8:
        too_large = (points > _LARGEST_DRAWN) | (points < -_LARGEST_DRAWN)
        if too_large.any():
            raise InputError(f"coordinates beyond {_LARGEST_DRAWN:g} are too large to draw")
    return points.astype(np.float64)


def _plain(text: str) -> str:
    """Control characters are not allowed in SVG, and a long label would crowd out the picture."""
    shown = "".join(character if character.isprintable() else " " for character in text)
    return shown if len(shown) <= 40 else shown[:39] + "…"
