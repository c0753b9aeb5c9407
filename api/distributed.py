"""Hulls of Dask arrays and dataframes: a hull for each partition, then a tree of merges.

The functions run at once, on Dask's current scheduler, and return what their namesakes in
`exacthull` return for the whole data. Rows are positions in the whole, whatever its index.

>>> import dask.array as da
>>> points = da.from_array(np.array([(0, 0), (1, 1), (4, 0), (0, 4), (2, 1)]), chunks=2)
>>> convex_hull(points).vertices
array([0, 2, 3])
"""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from exacthull._calls.groups import grouped_hulls as local_groups
from exacthull._extras import require
from exacthull._input import checked_ndim, read_points
from exacthull._input.labels import wrong_label_count
from exacthull._interoperation.candidates import (
    Candidates,
    HullFunction,
    hull_function,
    shifted_error,
)
from exacthull._interoperation.merging import merged_groups
from exacthull._results.groups import GroupedHulls
from exacthull._results.hull import Hull
from exacthull.fast.threads import checked_threads
from exacthull.reference.coordinates import checked_width
from exacthull.reference.errors import InputError

if TYPE_CHECKING:
    from exacthull._results.either import EitherHull

__all__ = ["convex_hull", "grouped_hulls"]

_FAN_IN = 16


def convex_hull(
    points: Any,
    *,
    algorithm: str = "auto",
    threads: int | None = 1,
    keep_collinear: bool = False,
    ndim: int | None = None,
) -> "EitherHull":
    """`exacthull.convex_hull` of a Dask array or dataframe. `threads` is for each task."""
    hull_of = hull_function(algorithm, threads, keep_collinear, _width_of(points, ndim))
    hull: EitherHull = _reduce(hull_of, partial(_merged_hull, hull_of), _partitions(points))
    return hull


def grouped_hulls(
    points: Any, labels: Any, *, threads: int | None = 1, ndim: int | None = None
) -> GroupedHulls:
    """`exacthull.grouped_hulls` of a Dask array or dataframe. `threads` is for each task.

    `labels` must be partitioned as `points` is, like another column of the same dataframe.
    Beside a Dask array of known chunk sizes, any Dask or numpy array will do.
    """
    threads = checked_threads(threads)
    solve = partial(local_groups, threads=threads, ndim=_width_of(points, ndim))
    merge = partial(merged_groups, threads=threads)
    hulls: GroupedHulls = _reduce(solve, merge, *_partitioned_alike(points, labels))
    return hulls


class _Span(NamedTuple):
    """The answer for consecutive partitions, with rows counted from their start.

    So no partition's length need be known beforehand. An InputError travels as an answer too, to
    learn its row in the whole; `length` then counts the rows before the partition that raised it.
    """

    length: int
    answer: Any


def _reduce(solve: partial[Any], merge: Callable[..., Any], *partitions: list[Any]) -> Any:
    delayed = _dask("dask").delayed
    leaf, node = delayed(_partition_hull), delayed(_merge_hulls)
    spans = [leaf(solve, *parts) for parts in zip(*partitions, strict=True)]
    while len(spans) > 1:
        spans = [node(merge, *spans[at : at + _FAN_IN]) for at in range(0, len(spans), _FAN_IN)]
    length, answer = spans[0].compute()
    if isinstance(answer, InputError):
        raise shifted_error(answer, length)
    return answer


def _partition_hull(solve: partial[Any], points: Any, *labels: Any) -> _Span:
    try:
        array = read_points(points, solve.keywords["ndim"])
        # Labels may belong to geometries, which the array no longer shows.
        return _Span(len(array), solve(points if labels else array, *labels))
    except InputError as error:
        return _Span(0, InputError(str(error)))  # Its traceback would keep the partition alive.


def _merge_hulls(merge: Callable[..., Any], *spans: _Span) -> _Span:
    offsets = [0, *accumulate(span.length for span in spans)]
    parts: list[tuple[int, Any]] = []
    for offset, (length, answer) in zip(offsets, spans, strict=False):
        if isinstance(answer, InputError):
            return _Span(offset + length, answer)
        if length and parts and len(widths := {_width(answer), _width(parts[0][1])}) > 1:
            mixed = f"row 0: {min(widths)}D and {max(widths)}D points are mixed"
            return _Span(offset, InputError(mixed))
        if length:
            parts.append((offset, answer))
    return _Span(offsets[-1], merge(parts)) if parts else spans[0]


def _width(answer: Hull | GroupedHulls) -> int:
    return int(answer.coordinates.shape[1])


def _merged_hull(hull_of: HullFunction, parts: Sequence[tuple[int, Hull]]) -> Hull:
    return Candidates.joined([Candidates.of(hull).shifted(at) for at, hull in parts]).hull(hull_of)


def _width_of(points: Any, ndim: int | None) -> int | None:
    """Whether many columns look transposed depends on the whole, and not on a partition.

    It is known beforehand, too: joining the columns of a transposed array would gather all of it.
    """
    if (ndim := checked_ndim(ndim)) or not hasattr(points, "to_delayed") or points.ndim != 2:
        return ndim
    rows, columns = points.shape
    if not columns > 3 or hasattr(type(points), "geometry"):
        return None
    return checked_width(rows if isinstance(rows, int) else sys.maxsize, columns, None)


def _partitioned_alike(points: Any, labels: Any) -> tuple[list[Any], list[Any]]:
    """The partitions of both, with the same rows in each pair.

    Dask's optimiser joins the partitions of a dataframe by the size of the columns selected, so it
    must see both selections in one expression, or else see neither.
    """
    if hasattr(labels, "dask") and hasattr(labels, "to_series"):  # An index.
        labels = labels.to_series()
    if _are_of_one_frame(points, labels):
        pairs = points.map_partitions(
            _pair, labels, meta=(None, object), align_dataframes=False, enforce_metadata=False
        ).to_delayed()
        member = _dask("dask").delayed(_member)
        return [member(pair, 0) for pair in pairs], [member(pair, 1) for pair in pairs]
    point_parts = _partitions(points, optimize=False)
    label_parts = _partitions(_chunked_like(points, labels), optimize=False)
    if len(point_parts) != len(label_parts):
        raise InputError(
            f"the points have {len(point_parts)} partitions and the labels {len(label_parts)}; "
            "they must be partitioned alike"
        )
    return point_parts, label_parts


def _are_of_one_frame(points: Any, labels: Any) -> bool:
    if not all(hasattr(part, "repartition") and hasattr(part, "expr") for part in (points, labels)):
        return False
    # Dask does not promise this test. Without it the answer is the same, but all columns are read.
    test = getattr(sys.modules.get("dask.dataframe.dask_expr._expr"), "are_co_aligned", None)
    return points.npartitions == labels.npartitions and bool(
        test and test(points.expr, labels.expr)
    )


def _pair(points: Any, labels: Any) -> Any:
    """Both partitions as the one row of another."""
    return _dask("pandas").Series([(points, labels)], dtype=object)


def _member(pair: Any, index: int) -> Any:
    return pair.iloc[0][index]


def _partitions(collection: Any, optimize: bool = True) -> list[Any]:
    """A delayed value for each run of whole rows."""
    if not hasattr(collection, "to_delayed"):
        raise TypeError(f"expected a Dask array or dataframe, got {type(collection).__name__}")
    if not _is_dask_array(collection):
        return list(collection.to_delayed(optimize_graph=optimize))
    if collection.npartitions > np.prod(collection.numblocks[:1]):
        collection = collection.rechunk(dict.fromkeys(range(1, collection.ndim), -1))
    return list(collection.to_delayed().flat)


def _chunked_like(points: Any, labels: Any) -> Any:
    if not _is_dask_array(points) or np.isnan(points.shape[0]):
        return labels
    if isinstance(labels, np.ndarray) and labels.ndim:
        labels = _dask("dask.array").from_array(labels, chunks=-1, name=False)
    if not _is_dask_array(labels) or not labels.ndim or np.isnan(labels.shape[0]):
        return labels
    if len(labels) != len(points):
        raise wrong_label_count(len(points), len(labels))
    return labels.rechunk({0: points.chunks[0]})


def _is_dask_array(collection: Any) -> bool:
    return hasattr(collection, "numblocks")


def _dask(module: str) -> Any:
    return require(module, "exacthull.distributed", "dask[array,dataframe]")
