"""From a stream of chunks to hulls, holding little more than the hulls."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple

import numpy as np

import exacthull
from exacthull._files.table import Chunk
from exacthull._files.writers import Found
from exacthull._input.arrays import concatenated
from exacthull.fast.arrays import Array, Indices

# Enough that a long file goes to the compiled engine from its first chunk on.
CHUNK_ROWS = 1 << 18


@dataclass(frozen=True)
class Method:
    """The options of `convex_hull`."""

    algorithm: str
    threads: int | None
    keep_collinear: bool


class _Rows(NamedTuple):
    points: Array
    groups: Indices
    positions: Indices  # In the stream.


def single_hull(chunks: Iterable[Chunk], method: Method) -> Found:
    """The hull of all the points. Its rows are positions in the stream."""
    accumulator = exacthull.HullAccumulator(**vars(method))
    for chunk in chunks:
        accumulator.add(chunk.points)
    hull = accumulator.hull()
    return Found(hull, hull.vertices)


def hulls_by_label(chunks: Iterable[Chunk], method: Method) -> list[Found]:
    """A hull for each label, in the order in which the labels first appear."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    parts: list[_Rows] = []
    start = 0
    for points, labels in chunks:
        # Waiting until the rows have doubled keeps the work linear where few can be dropped.
        if parts and sum(len(part.points) for part in parts) >= 2 * len(parts[0].points):
            parts = [_vertices_only(_joined(parts), method)]
        groups = np.fromiter(map(numbers.__getitem__, labels or ()), np.int64, len(points))
        parts.append(_Rows(points, groups, np.arange(start, start + len(points))))
        start += len(points)
    rows = _joined(parts)
    return [
        Found(hull, rows.positions[vertices], label)
        for label, (hull, vertices) in zip(numbers, _hulls(rows, method), strict=True)
    ]


def _joined(parts: list[_Rows]) -> _Rows:
    return _Rows(*map(concatenated, zip(*parts, strict=True)))


def _vertices_only(rows: _Rows, method: Method) -> _Rows:
    # In their old order, so that of equal points the first still stands.
    kept = np.sort(np.concatenate([vertices for _, vertices in _hulls(rows, method)]))
    return _Rows(*(column[kept] for column in rows))


def _hulls(rows: _Rows, method: Method) -> Iterator[tuple[Any, Indices]]:
    """For group 0, 1, 2 and so on: its hull, and where its vertices are in `rows`."""
    if method.algorithm == "auto" and not method.keep_collinear:
        hulls = exacthull.grouped_hulls(rows.points, rows.groups, threads=method.threads)
        for group in range(len(hulls)):
            hull = hulls[group]
            yield hull, hull.vertices
        return
    order = np.argsort(rows.groups, kind="stable")
    for members in np.split(order, np.bincount(rows.groups).cumsum()[:-1]):
        hull = exacthull.convex_hull(rows.points[members], **vars(method))
        yield hull, members[hull.vertices]
