"""numpy's files."""

import io
from pathlib import Path

import numpy as np

from exacthull._files.columnar.typed import ArrayTable, fields_of
from exacthull._files.columns import listed, numbered_names, require_upright
from exacthull._files.libraries import library_errors
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Table
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

NPY_MAGIC = b"\x93NUMPY"


def read_npy(source: Source, request: Request) -> Table:
    """An array of one point a row, or of records."""
    path = _unpickled_path(source)
    with library_errors(".npy"):
        array = _mapped(path)
    if array.dtype.names and array.ndim == 1:
        return ArrayTable(source, request, ".npy", lambda: fields_of(_mapped(path)))
    if array.ndim != 2 or array.dtype.kind not in "fiu":
        raise InputError(f"expected one point a row, found {array.dtype} in shape {array.shape}")
    require_upright(len(array), array.shape[1], request)
    names = numbered_names(array.shape[1])

    def columns() -> dict[str, Array]:
        return dict(zip(names, _mapped(path).T, strict=True))

    return ArrayTable(source, request, ".npy", columns, are_named=False)


def dimensions_of(source: Source) -> int:
    """How many axes the array in an .npy file has. The fields of records count as one."""
    header = io.BytesIO(source.head)
    with library_errors(".npy"):
        is_first_version = np.lib.format.read_magic(header) == (1, 0)
        reader = getattr(np.lib.format, f"read_array_header_{1 if is_first_version else 2}_0")
        shape, _, dtype = reader(header)
    return len(shape) + bool(dtype.names)


def read_columns(source: Source, request: Request, parts: dict[str, Source]) -> Table:
    """Flat arrays as the columns of one table, as `np.savez(file, x=x, y=y)` writes them."""
    paths = {name: _unpickled_path(part) for name, part in parts.items()}
    with library_errors(".npz"):
        lengths = {name: len(_mapped(path)) for name, path in paths.items()}
    if len(set(lengths.values())) > 1:
        sizes = [f"{name} has {length}" for name, length in lengths.items()]
        raise InputError(f"the arrays differ in length: {listed(sizes)}")
    return ArrayTable(source, request, ".npz", lambda: {n: _mapped(p) for n, p in paths.items()})


def _unpickled_path(source: Source) -> Path:
    if b"'|O'" in source.head[10:].partition(b"\n")[0]:
        raise InputError("the array holds pickled objects, which are never loaded")
    return source.path()


def _mapped(path: Path) -> Array:
    array: Array = np.load(path, mmap_mode="r", allow_pickle=False)
    return array[:, 0] if array.ndim == 3 and array.shape[1] == 1 else array  # OpenCV's shape.
