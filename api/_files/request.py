"""What the user has said about a file."""

from dataclasses import dataclass
from typing import NamedTuple


class Condition(NamedTuple):
    """One `--where`: that a column has a value, or has not."""

    column: str
    value: str
    is_equal: bool = True


@dataclass(frozen=True)
class Request:
    """The reading options. None leaves a matter to be detected."""

    columns: tuple[str, ...] | None = None
    group: str | None = None
    where: tuple[Condition, ...] = ()
    exact: bool = False
    skip_invalid: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: int | None = None  # Its line, or 0 for none.
    quotes: bool = True
    layer: str | None = None
    # Taken where the file has columns of these names: those of the points, for a claimed hull.
    likely_columns: tuple[str, ...] = ()

    @property
    def geometry(self) -> str | None:
        """The column of geometries, if `columns` names just one."""
        return self.columns[0] if self.columns and len(self.columns) == 1 else None

    @property
    def attributes(self) -> list[str]:
        """The columns that are read beside the coordinates: the conditions', then the group."""
        group = [] if self.group is None else [self.group]
        return [condition.column for condition in self.where] + group
