"""What the readers of typed columns share."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from exacthull._files.batches import spans
from exacthull._files.libraries import library_errors
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Table
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

SAMPLE_ROWS = 200


class ColumnTable(Table):
    """A subclass chooses the columns, and then gives them in batches."""

    _kind: str
    _length: int

    @abstractmethod
    def _batches(self, coordinates: list[int], attributes: list[int]) -> Iterator[list[Array]]:
        """The columns at these positions, in turn. Missing coordinates are masked."""

    def _require_numbers(self, names: Sequence[str], numeric: list[int]) -> None:
        for i in self._coordinates:
            if i not in numeric:
                raise InputError(f"the column {names[i]!r} does not hold numbers")

    def _chunks(self) -> Iterator[Chunk]:
        width = len(self.names)
        for columns in self._checked_batches():
            yield self._typed_chunk(columns[:width], [cells.tolist() for cells in columns[width:]])
        if self.rows_read != self._length:
            raise InputError(
                f"the file is cut short: {self.rows_read} of {self._length} points follow"
            )

    def _checked_batches(self) -> Iterator[list[Array]]:
        with library_errors(self._kind):
            yield from self._batches(self._coordinates, self._attributes)

    def fraction_read(self) -> float:
        return self.rows_read / max(self._length, 1)


class ArrayTable(ColumnTable):
    """Named arrays of one length, which `load` gives.

    It is called for each batch, so that the pages of a mapped file do not stay with the process.
    """

    def __init__(
        self,
        source: Source,
        request: Request,
        kind: str,
        load: Callable[[], dict[str, Array]],
        default: Sequence[str] = (),
        are_named: bool = True,
    ) -> None:
        super().__init__(source, request)
        self._kind, self._load = kind, load
        with library_errors(kind):
            named = load()
        columns = list(named.values())
        self._length = len(columns[0]) if columns else 0

        def sample(i: int) -> list[str]:
            return list(map(str, columns[i][:SAMPLE_ROWS].tolist()))

        numeric = [i for i, c in enumerate(columns) if c.dtype.kind in "fiu" and c.ndim == 1]
        self._choose(list(named), numeric, default, sample, are_named)
        self._require_numbers(list(named), numeric)

    def _batches(self, coordinates: list[int], attributes: list[int]) -> Iterator[list[Array]]:
        for span in spans(self._length):
            columns = list(self._load().values())
            yield [np.array(columns[i][span]) for i in coordinates + attributes]


def fields_of(records: Array) -> dict[str, Array]:
    """The columns of a structured array."""
    return {name: records[name] for name in records.dtype.names or ()}
