"""JSON: GeoJSON, lists of points and lists of records, also with one value a line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from exacthull._files.columns import AXES, choose, require_upright
from exacthull._files.gis.geojson import geojson_table, is_geojson, positions
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Request, Table, label_text
from exacthull._files.text.lines import Text, require_decoded, require_shallow
from exacthull._files.text.numbers import NotANumber, are_numbers, read_number
from exacthull._input import read_points
from exacthull.reference.errors import InputError

_NEXT_DOCUMENT = re.compile(r"[^\s\x1e]")


def json_documents(source: Source, encoding: str | None) -> Iterator[Any]:
    """The values that follow each other in a file. Numbers stay text, so none is rounded."""
    text = Text(source, encoding).read()
    require_shallow(text)
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=lambda _: None)
    position = 0
    while start := _NEXT_DOCUMENT.search(text, position):
        try:
            document, position = decoder.raw_decode(text, start.start())
        except json.JSONDecodeError as error:
            raise InputError(
                f"line {error.lineno}: the JSON is damaged or cut short: {error.msg}"
            ) from None
        yield document


def read_json(source: Source, request: Request) -> Table:
    """The points in whichever of the three forms the file has."""
    documents = list(json_documents(source, request.encoding))
    members = [member for d in documents for member in (d if isinstance(d, list) else [d])]
    if any(map(is_geojson, members)):
        return geojson_table(source, request, documents)
    if not members:
        raise InputError("the file holds no points")
    if not any(isinstance(member, dict) for member in members):
        rows = list(positions(documents))
        width = max(map(len, rows), default=0)
        require_upright(len(rows), width, request)
        numbers = [str(i + 1) for i in range(width)]
        records = [dict(zip(numbers, row, strict=False)) for row in rows]
        return RecordTable(source, request, records, are_named=False)
    is_one_object = len(documents) == 1 and isinstance(documents[0], dict)
    if is_one_object or not all(isinstance(member, dict) for member in members):
        raise InputError(
            'the JSON is neither GeoJSON nor a list such as [[0, 1]] or [{"x": 0, "y": 1}]'
        )
    return RecordTable(source, request, members, are_named=True)


class RecordTable(Table):
    """Rows in memory, each a mapping from a column's name to its cell."""

    def __init__(
        self, source: Source, request: Request, records: list[dict[str, Any]], are_named: bool
    ) -> None:
        super().__init__(source, request)
        self._records = records
        keys = list(dict.fromkeys(key for record in records for key in record))
        numeric = [i for i, key in enumerate(keys) if are_numbers([_cell(r, key) for r in records])]
        coordinates, group, self.notes = choose(keys, numeric, request)
        self._keys = [require_decoded(keys[i], "the column name") for i in coordinates]
        self._group = None if group is None else require_decoded(keys[group], "the column name")
        self.names = tuple(self._keys) if are_named else AXES[: len(coordinates)]
        self.group = self._group if are_named or group is None else "group"

    def _chunks(self) -> Iterator[Chunk]:
        points, kept = [], []
        for row, record in enumerate(self._records):
            try:
                points.append([self._number(record, key, row) for key in self._keys])
                kept.append(record)
            except NotANumber as error:
                self.reject(row, str(error))
        labels = None if self._group is None else [label_text(r.get(self._group)) for r in kept]
        yield Chunk(read_points(points, len(self.names)), labels)

    def _number(self, record: dict[str, Any], key: str, row: int) -> Any:
        try:
            return read_number(_cell(record, key), self.request.exact)
        except InputError as error:
            raise type(error)(f"row {row}, column {key}: {error}") from None


def _cell(record: dict[str, Any], key: str) -> str:
    value = record.get(key)
    return "null" if value is None else str(value).strip()
