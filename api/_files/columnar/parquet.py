"""Parquet: columns of numbers, or one of geometries."""

import json
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files import batches
from exacthull._files.axes import AXES, Sign, named_axes
from exacthull._files.columnar.typed import SAMPLE_ROWS, ColumnTable
from exacthull._files.columns import geometry_column, likely_lists
from exacthull._files.gis.cells import from_cells, holds_geometry
from exacthull._files.gis.features import Features, LayerTable, Shapes, feature_place, from_column
from exacthull._files.gis.systems import WGS84, System, system_of
from exacthull._files.libraries import library_errors
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Table
from exacthull._input.arrays import concatenated
from exacthull.fast.arrays import Array


def read_parquet(source: Source, request: Request) -> Table:
    """The geometries that the file declares, else named coordinates, else evident geometries."""
    parquet = require("pyarrow.parquet", "reading Parquet")
    with library_errors("Parquet"):
        file = source.cleanup.enter_context(
            parquet.ParquetFile(source.path(), buffer_size=1 << 20, pre_buffer=False)
        )
        names, declared = file.schema_arrow.names, _declared_geometries(file)
        sample = next(file.iter_batches(SAMPLE_ROWS), None)
        found = [
            i
            for i, name in enumerate(names)
            if name in declared or (sample is not None and _holds_shapes(sample.column(i)))
        ]
    kinds = [str(kind) for kind in file.schema_arrow.types]
    bare = [
        i
        for i in found
        if names[i] not in declared and "list" in kinds[i] and "struct" not in kinds[i]
    ]
    numeric = sum(map(_is_number, file.schema_arrow.types))
    found = [i for i in found if i not in bare] + likely_lists(names, bare, numeric, request)
    primary = [names.index(name) for name in declared if name in names][:1]
    if primary and set(request.columns or ()) <= set(AXES) - set(names):
        column: int | None = primary[0]
    else:
        column = geometry_column(names, found, request)
    if column is None:
        return _ParquetTable(source, request, file, sample)
    name = names[column]

    def read(fields: list[int]) -> Iterator[Features]:
        return _features(file, name, [names[i] for i in fields], request.exact)

    table = LayerTable(source, request, names, read, declared.get(name))
    return table if name in declared else from_column(table, names, column)


class _ParquetTable(ColumnTable):
    """Integer, floating-point or decimal columns."""

    _kind = "Parquet"

    def __init__(self, source: Source, request: Request, file: Any, first_rows: Any) -> None:
        super().__init__(source, request)
        self._file = file
        self._length = file.metadata.num_rows
        schema = file.schema_arrow

        def sample(i: int) -> list[str]:
            kind = schema[i].type
            is_plain = str(kind).endswith("string") or _is_number(getattr(kind, "value_type", kind))
            cells = first_rows.column(i).to_pylist() if first_rows is not None and is_plain else []
            return ["" if cell is None else str(cell) for cell in cells]

        numeric = [i for i, field in enumerate(schema) if _is_number(field.type)]
        self._choose(schema.names, numeric, sample=sample)
        self._require_numbers(schema.names, numeric)

    def _batches(self, coordinates: list[int], attributes: list[int]) -> Iterator[list[Array]]:
        names = self._file.schema_arrow.names
        wanted = list({names[i] for i in coordinates + attributes})
        for batch in self._file.iter_batches(batches.BATCH_ROWS, columns=wanted):
            yield [_numbers(batch[names[i]]) for i in coordinates] + [
                np.fromiter(batch[names[i]].to_pylist(), object) for i in attributes
            ]


def _declared_geometries(file: Any) -> dict[str, System | None]:
    """What GeoParquet, GeoArrow or Parquet itself calls geometries, the main column first."""
    declared: dict[str, System | None] = {}
    metadata = file.schema_arrow.metadata or {}
    if geo := json.loads(metadata.get(b"geo", "null")):
        columns = geo.get("columns", {})
        for name in [geo["primary_column"], *columns]:
            declared[name] = system_of(columns.get(name, {}).get("crs", WGS84.name))
    for field in file.schema_arrow:
        marks = field.metadata or {}
        if marks.get(b"ARROW:extension:name", b"").startswith(b"geoarrow."):
            details = json.loads(marks.get(b"ARROW:extension:metadata") or "{}")
            declared.setdefault(field.name, system_of(details.get("crs")))
    for column in file.schema:
        details = json.loads(column.logical_type.to_json())
        if details.get("Type") in ("Geometry", "Geography"):
            named = details.get("crs") or WGS84.name
            if isinstance(named, str) and named.startswith("projjson:"):
                named = metadata.get(named.removeprefix("projjson:").encode(), b"?").decode()
            declared.setdefault(column.path, system_of(named))
    return declared


def _holds_shapes(column: Any) -> bool:
    if _is_nested(column.type):
        return _axes(_innermost(column)[0]) is not None
    is_text_or_bytes = str(column.type).removesuffix("_view").endswith(("string", "binary"))
    return is_text_or_bytes and any(map(holds_geometry, column.to_pylist()))


def _features(file: Any, name: str, fields: list[str], exact: bool) -> Iterator[Features]:
    before = 0
    with library_errors("Parquet"):
        for batch in file.iter_batches(batches.BATCH_RECORDS, columns=list({name, *fields})):
            column = getattr(batch[name], "storage", batch[name])
            if _is_nested(column.type):
                shapes = _from_arrays(column)
            else:
                shapes = from_cells(column.to_pylist(), partial(feature_place, before), exact)
            yield Features(shapes, [batch[field].to_pylist() for field in fields])
            before += len(batch)


def _from_arrays(column: Any) -> Shapes:
    """GeoArrow's layout: lists, to any depth, of points that are records or short lists."""
    points, owners = _innermost(column)
    if (axes := _axes(points)) is None and len(points):
        raise NotImplementedError(f"its geometries are of the type {column.type}")
    columns = [_with_nan(_numbers(axis)) for axis in axes or ()]
    columns += [np.full(len(points), np.nan)] * (3 - len(columns))
    coordinates = concatenated(columns).reshape(3, -1).T
    return Shapes(coordinates, np.bincount(owners, minlength=len(column)))


def _innermost(column: Any) -> tuple[Any, Array]:
    """The points within nested lists, and the row of each. Nulls are left out."""
    owners = np.arange(len(column))
    while True:
        present = column.is_valid()
        column, owners = column.filter(present), owners[np.asarray(present)]
        inner = getattr(column.type, "value_type", None)
        if inner is None or not _is_nested(inner):
            return column, owners
        column, owners = column.flatten(), owners.repeat(_lengths(column))


def _axes(points: Any) -> list[Any] | None:
    """x, y and perhaps z, if these are records that name them, or lists of two to four numbers."""
    if (inner := getattr(points.type, "value_type", None)) is None:
        named = named_axes([field.name for field in points.type], Sign.PART)
        axes = [points.flatten()[axis[0]] for axis in named.families[0]] if named else []
        return axes if axes and all(_is_number(axis.type) for axis in axes) else None
    widths = set(_lengths(points).tolist())
    meaning = points.type.value_field.name  # GeoArrow's is xy, xyz, xym or xyzm.
    if not _is_number(inner) or widths not in ({2}, {3}, {4} if meaning == "xyzm" else {2}):
        return None
    return [
        points.flatten()[i :: max(widths)]
        for i in range(2 if meaning == "xym" else min(*widths, 3))
    ]


def _lengths(lists: Any) -> Array:
    return np.asarray(require("pyarrow.compute", "reading Parquet").list_value_length(lists))


def _is_nested(kind: Any) -> bool:
    return str(kind).startswith(("struct", "list", "large_list", "fixed_size_list"))


def _is_number(kind: Any) -> bool:
    types = require("pyarrow.types", "reading Parquet")
    return any(test(kind) for test in (types.is_integer, types.is_floating, types.is_decimal))


def _numbers(column: Any) -> Array:
    """Left to itself, pyarrow would round an int64 column to make room for NaN."""
    if column.null_count == 0:
        return np.asarray(column)
    return np.ma.array(np.asarray(column.fill_null(0)), mask=np.asarray(column.is_null()))


def _with_nan(numbers: Array) -> Array:
    return np.ma.filled(numbers.astype(object), np.nan) if np.ma.is_masked(numbers) else numbers
