"""The points in JSON's rows: features, records or lists of numbers."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any

from exacthull._files.batches import batches
from exacthull._files.columns import geometry_column, likely_lists, numbered_names, require_upright
from exacthull._files.gis.cells import holds_geometry
from exacthull._files.gis.features import LayerTable, from_column
from exacthull._files.gis.geojson import is_geometry, positions
from exacthull._files.json.features import GeoJsonTable, is_geojson
from exacthull._files.json.objects import rows_in
from exacthull._files.json.records import Record, Records
from exacthull._files.json.stream import Number, Stream
from exacthull._files.nesting import NESTING_LIMIT, too_deep
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Table
from exacthull._files.text.lines import Text
from exacthull._files.text.numbers import are_numbers
from exacthull.reference.errors import InputError


def read_json(source: Source, request: Request) -> Table:
    """The points, in whichever form the file has them."""
    stream = Stream(Text(source, request.encoding))
    rest: Iterator[list[Any]] = (
        [item.value for item in batch] for batch in batches(stream.items(), lambda i: i.characters)
    )
    first, notes = next(rest, []), list[str]()
    if stream.is_one_object and not is_geojson(first[0]) and not is_geometry(first[0]):
        rows, notes = rows_in(first[0], request)
        rest = batches(rows)
        first = next(rest, [])
    elif request.layer is not None:
        raise InputError("--layer chooses among the lists in one object; this file has no layers")
    if not first:
        raise InputError("the file holds no points")
    if any(map(is_geojson, first)):
        table: Table = GeoJsonTable(source, request, chain([first], rest), stream)
    elif any(isinstance(row, dict) for row in first):
        table = _record_table(source, request, chain([first], rest))
    else:
        table = _list_table(source, request, chain([first], rest))
    table.notes[:0] = notes
    return table


class _RecordTable(Table):
    """Records whose coordinates are fields of their own."""

    def __init__(
        self, source: Source, request: Request, records: Records, are_named: bool = True
    ) -> None:
        super().__init__(source, request)
        self._records = records
        sample = [_cells(records.sample, name) for name in records.fields]
        numeric = [i for i, cells in enumerate(sample) if are_numbers(cells)]
        self._choose(records.fields, numeric, sample=sample.__getitem__, are_named=are_named)

    def _chunks(self) -> Iterator[Chunk]:
        for batch in self._records:
            yield self._text_chunk(
                [_cells(batch, name) for name in self._headings],
                self._records.attributes(batch, self._attributes),
                lambda offset: f"row {self.rows_read + offset}",
            )


def _list_table(source: Source, request: Request, rows: Iterator[list[Any]]) -> Table:
    """Lists of numbers, which may be nested as a polygon's are."""
    lists = (list(positions([*batch, []])) for batch in rows)
    first = next(lists)
    names = numbered_names(max(map(len, first), default=0))
    require_upright(len(first), len(names), request)

    def numbered(points: list[list[Any]]) -> list[Record]:
        if (widest := max(map(len, points), default=0)) > len(names):
            raise InputError(f"a list has {widest} numbers, where the first have {len(names)}")
        return [dict(zip(names, point, strict=False)) for point in points]

    records = Records(map(numbered, chain([first], lists)), request)
    return _RecordTable(source, request, records, are_named=False)


def _record_table(source: Source, request: Request, rows: Iterator[list[Any]]) -> Table:
    """Records, by their fields of numbers or by one that holds geometries."""
    records = Records(([_flat(row) for row in batch] for batch in rows), request)

    def fields_with(test: Callable[[Any], bool]) -> list[int]:
        cells = ([record.get(name) for record in records.sample] for name in records.fields)
        return [i for i, column in enumerate(cells) if any(map(test, column))]

    numeric = len(fields_with(lambda cell: isinstance(cell, Number)))
    lists = likely_lists(records.fields, fields_with(_is_bare_shape), numeric, request)
    found = fields_with(holds_geometry) + lists
    column = geometry_column(records.fields, found, request)
    if column is None:
        return _RecordTable(source, request, records, not all(map(str.isdecimal, records.fields)))
    name = records.fields[column]
    read = partial(records.features, lambda record: record.get(name), request.exact)
    return from_column(LayerTable(source, request, records.fields, read), records.fields, column)


def _is_bare_shape(value: Any) -> bool:
    """Whether a field is the list of a point's coordinates, or of a ring's."""
    if not isinstance(value, list):
        return False
    while value and isinstance(value[0], list):
        value = value[0]
    return len(value) in (2, 3) and all(isinstance(cell, Number) for cell in value)


def _flat(row: Any, depth: int = 0) -> Record:
    """A record, with the fields of those inside it under names such as `location.lat`."""
    if row is None:
        return {}
    if not isinstance(row, dict):
        raise InputError(f"expected a record, found {str(row)[:40]!r}")
    if depth >= NESTING_LIMIT:
        raise too_deep()
    if dict not in map(type, row.values()):
        return row
    flat: Record = {}
    for name, value in row.items():
        if isinstance(value, dict) and not is_geometry(value):
            flat |= {f"{name}.{key}": cell for key, cell in _flat(value, depth + 1).items()}
        else:
            flat[name] = value
    return flat


def _cells(records: Sequence[Record], name: str) -> list[str]:
    values = (record.get(name) for record in records)
    return ["null" if value is None else str(value).strip() for value in values]
