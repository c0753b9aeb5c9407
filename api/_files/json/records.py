"""Records that arrive in batches, and whose fields are not declared."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any

from exacthull._files.columns import folded
from exacthull._files.gis.cells import from_cells
from exacthull._files.gis.features import Features, feature_place
from exacthull._files.json.stream import Number
from exacthull._files.request import Request
from exacthull.reference.errors import InputError

Record = dict[str, Any]
_SAMPLE_ROWS = 200


class Records:
    """Batches of records. Their fields are those of the first batch, and any that are asked for."""

    def __init__(self, records: Iterator[list[Record]], request: Request) -> None:
        first, second = next(records), next(records, [])
        self.sample = first[:_SAMPLE_ROWS]
        self.fields = list(dict.fromkeys(key for record in first + second for key in record))
        known = set(map(folded, self.fields))
        asked = [name for name in request.attributes if not name.isdecimal()] if second else []
        self._awaited = {name for name in asked if folded(name) not in known}
        self.fields += sorted(self._awaited)
        self._batches = chain([first, second], records)

    def __iter__(self) -> Iterator[list[Record]]:
        for batch in filter(None, self._batches):
            self._awaited = {name for name in self._awaited if all(name not in r for r in batch)}
            yield batch
        if self._awaited:
            raise InputError(f"no column {min(self._awaited)!r} in any row")

    def attributes(self, batch: list[Record], columns: Sequence[int]) -> list[list[str]]:
        """The cells of a batch in the fields at some positions."""
        return [[_label(record.get(self.fields[i])) for record in batch] for i in columns]

    def features(
        self, shape_of: Callable[[Any], Any], exact: bool, columns: list[int]
    ) -> Iterator[Features]:
        """The records as features, with the fields at some positions."""
        before = 0
        for batch in self:
            shapes = from_cells(list(map(shape_of, batch)), partial(feature_place, before), exact)
            yield Features(shapes, self.attributes(batch, columns))
            before += len(batch)


def _label(value: Any) -> str:
    """In JSON, 1 and 1.0 are one number."""
    if isinstance(value, Number) and "." in value:
        whole, _, decimals = value.partition(".")
        return value if decimals.strip("0") else whole
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
