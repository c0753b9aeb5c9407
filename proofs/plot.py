"""A table as a picture: our figures as dots on a line, the expected ones as dashes and crosses."""

from pathlib import Path

from exacthull._extras import require
from exacthull.proofs.figures import Table

_COLOURS = 10  # Then matplotlib repeats them.


def draw(table: Table, folder: Path) -> Path:
    """Write the picture into a folder, under the table's name, and return its path."""
    figure = require("matplotlib.figure", "--plot").Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    for number, series in enumerate(table.series):
        style = "o-" if number < _COLOURS else "s:"
        (line,) = axes.plot(series.xs, series.ours, style, markersize=4, label=series.label)
        if series.expected:
            xs = series.xs[: len(series.expected)]
            axes.plot(xs, series.expected, "x--", color=line.get_color(), linewidth=1, markersize=9)
    if table.variable == "n":
        axes.set_xscale("log")
    else:
        axes.locator_params(axis="x", integer=True)
    axes.set_yscale("log", nonpositive="mask")
    axes.set(xlabel=table.variable, title=table.quantity)
    legend = f"crosses: {table.expected_by}" if table.expected_by else None
    figure.legend(loc="outside right upper", fontsize="small", title=legend, title_fontsize="small")
    path = folder / f"{table.name}.png"
    figure.savefig(path)
    return path
