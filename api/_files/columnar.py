"""Formats that hold typed columns, and are read a batch at a time: .npy, Parquet and LAS."""

import json
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files.columns import AXES, choose, require_upright
from exacthull._files.gis.features import Features, LayerTable, from_wkb
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Request, Table, label_text, library_errors
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

BATCH_ROWS = 1 << 18


class ColumnTable(Table):
    """A subclass calls `_choose`, and then gives the chosen columns in batches."""

    _kind: str
    _length: int
    _rows = 0

    @abstractmethod
    def _batches(self, columns: list[int]) -> Iterator[list[Array]]:
        """The columns at these positions. Missing values are masked."""

    def _choose(self, names: list[str], numeric: list[int], default: Sequence[str] = ()) -> None:
        coordinates, group, self.notes = choose(names, numeric, self.request, default)
        for i in coordinates:
            if i not in numeric:
                raise InputError(f"the column {names[i]!r} does not hold numbers")
        self.names = tuple(names[i] for i in coordinates)
        self.group = None if group is None else names[group]
        self._columns = coordinates if group is None else [*coordinates, group]

    def _chunks(self) -> Iterator[Chunk]:
        for columns in self._checked_batches():
            labels = None if self.group is None else list(map(label_text, columns.pop().tolist()))
            yield self.finite_chunk(columns, labels, self._rows)
            self._rows += len(columns[0])
        if self._rows != self._length:
            raise InputError(f"the file is cut short: {self._rows} of {self._length} points follow")

    def _checked_batches(self) -> Iterator[list[Array]]:
        with library_errors(self._kind):
            yield from self._batches(self._columns)

    def fraction_read(self) -> float:
        return self._rows / max(self._length, 1)


class NpyTable(ColumnTable):
    """An array of one point a row, or of records."""

    _kind = ".npy"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        if b"'|O'" in source.head.partition(b"\n")[0]:
            raise InputError("the array holds pickled objects, which are never loaded")
        self._path = source.path()
        with library_errors(self._kind):
            array = self._mapped()
        self._length = len(array) if array.ndim else 0
        if array.dtype.names and array.ndim == 1:
            names = list(array.dtype.names)
            self._choose(names, [i for i in range(len(names)) if array.dtype[i].kind in "fiu"])
            return
        if array.ndim != 2 or array.dtype.kind not in "fiu":
            raise InputError(
                f"expected one point a row, found {array.dtype} in shape {array.shape}"
            )
        width = array.shape[1]
        require_upright(len(array), width, request)
        self._choose([str(i + 1) for i in range(width)], list(range(width)))
        self.names = AXES[: len(self.names)]
        self.group = self.group and "group"

    def _mapped(self) -> Array:
        array: Array = np.load(self._path, mmap_mode="r", allow_pickle=False)
        return array[:, 0] if array.ndim == 3 and array.shape[1] == 1 else array  # OpenCV's shape.

    def _batches(self, columns: list[int]) -> Iterator[list[Array]]:
        for start in range(0, self._length, BATCH_ROWS):
            # Mapped afresh, so that the pages already read do not stay with the process.
            batch = self._mapped()[start : start + BATCH_ROWS]
            fields = batch.dtype.names
            yield [np.array(batch[fields[i]] if fields else batch[:, i]) for i in columns]


class ParquetTable(ColumnTable):
    """Integer, floating-point or decimal columns of a Parquet file."""

    _kind = "Parquet"

    def __init__(self, source: Source, request: Request, file: Any) -> None:
        super().__init__(source, request)
        self._file = file
        self._length = file.metadata.num_rows
        schema = file.schema_arrow
        self._choose(schema.names, [i for i, field in enumerate(schema) if _holds_numbers(field)])

    def _batches(self, columns: list[int]) -> Iterator[list[Array]]:
        names = [self._file.schema_arrow.names[i] for i in columns]
        for batch in self._file.iter_batches(BATCH_ROWS, columns=list(set(names))):
            arrays = [_arrow_numbers(batch[name]) for name in names[: len(self.names)]]
            if self.group is not None:
                arrays.append(np.fromiter(batch[self.group].to_pylist(), object))
            yield arrays


def read_parquet(source: Source, request: Request) -> Table:
    """Columns, or else the geometry of a GeoParquet file."""
    parquet = require("pyarrow.parquet", "reading Parquet")
    with library_errors("Parquet"):
        file = source.cleanup.enter_context(
            parquet.ParquetFile(source.path(), buffer_size=1 << 20, pre_buffer=False)
        )
        geo = (file.schema_arrow.metadata or {}).get(b"geo")
        names = file.schema_arrow.names
        if not geo or (request.columns and not set(request.columns) <= set(AXES) - set(names)):
            return ParquetTable(source, request, file)
        table = file.read()
        description = json.loads(geo)
        column = description["primary_column"]
        if description.get("columns", {}).get(column, {}).get("encoding", "WKB") != "WKB":
            raise InputError("the geometries are in GeoArrow's encoding; save them as WKB")
        features = Features(
            *from_wkb(table[column].to_pylist()), names, lambda i: table[i].to_pylist()
        )
        return LayerTable(source, request, features)


def _holds_numbers(field: Any) -> bool:
    types = require("pyarrow.types", "reading Parquet")
    return any(test(field.type) for test in (types.is_integer, types.is_floating, types.is_decimal))


def _arrow_numbers(column: Any) -> Array:
    """Left to itself, pyarrow would round an int64 column to make room for NaN."""
    if column.null_count == 0:
        return np.asarray(column)
    return np.ma.array(np.asarray(column.fill_null(0)), mask=np.asarray(column.is_null()))


class LasTable(ColumnTable):
    """A LAS or LAZ scan. X, Y and Z are the stored integers; x, y and z are those, scaled."""

    _kind = "LAS"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        laspy = require("laspy", "reading LAS", "laspy[lazrs]")
        with library_errors(self._kind):
            self._reader = source.cleanup.enter_context(laspy.open(source.path()))
        header = self._reader.header
        if header.are_points_compressed and not laspy.LazBackend.detect_available():
            require("lazrs", "reading LAZ")
        self._length = header.point_count
        self._fields = [*AXES, *header.point_format.dimension_names]
        self._choose(self._fields, list(range(len(self._fields))), AXES)
        if request.exact and set(self.names) & set(AXES):
            raise InputError("x, y and z are rounded by scaling; for --exact use --columns X,Y,Z")

    def _batches(self, columns: list[int]) -> Iterator[list[Array]]:
        for points in self._reader.chunk_iterator(BATCH_ROWS):
            yield [np.array(points[self._fields[i]]) for i in columns]
