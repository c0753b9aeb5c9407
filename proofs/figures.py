"""The figures of an experiment: ours, beside those that a paper reports or predicts."""

from collections.abc import Sequence
from typing import NamedTuple

_MOST_COLUMNS = 6


class Series(NamedTuple):
    """Our value at each x, and the expected ones for the first so many."""

    label: str
    xs: Sequence[int]
    ours: Sequence[float]
    expected: Sequence[float] = ()


class Table(NamedTuple):
    """Series of one `quantity` against one `variable`. `name` is fit for a file."""

    name: str
    quantity: str
    variable: str
    series: Sequence[Series]
    expected_by: str = ""

    def lines(self) -> list[str]:
        """A row for each series, or a column if they are long. Expected values are in brackets.

        >>> table = Table("hull", "vertices", "n", [Series("disk", [10, 100], [6, 15], [7, 16])])
        >>> table.lines()[1:]
        ['  n        10      100', '  disk  6 (7)  15 (16)']
        """
        xs = sorted({x for series in self.series for x in series.xs})
        rows = [[self.variable, *map(str, xs)]]
        for series in self.series:
            cells = {x: _figure(ours) for x, ours in zip(series.xs, series.ours, strict=True)}
            for x, expected in zip(series.xs, series.expected, strict=False):
                cells[x] += f" ({_figure(expected)})"
            rows.append([series.label, *(cells.get(x, "") for x in xs)])
        if len(xs) > _MOST_COLUMNS:
            rows = [list(column) for column in zip(*rows, strict=True)]
        first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
        return [self.quantity + (f" ({self.expected_by})" if self.expected_by else "")] + [
            "  ".join(["", label.ljust(first), *map(str.rjust, cells, widths)]).rstrip()
            for label, *cells in rows
        ]


def _figure(value: float) -> str:
    return f"{value:.3g}" if value < 999 else f"{value:.0f}"
