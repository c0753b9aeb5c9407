"""From a stream of chunks to hulls, holding little more than the hulls."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

import exacthull
from exacthull._files.table import Chunk, joined_chunks
from exacthull.fast.arrays import Indices

CHUNK_ROWS = 1 << 18


@dataclass(frozen=True)
class Method:
    """The options of `convex_hull`."""

    algorithm: str
    threads: int | None
    keep_collinear: bool
    ndim: int


def hulls_of(chunks: Iterable[Chunk], method: Method) -> list[tuple[Any, Indices]]:
    """For group 0, 1, 2 and so on: its hull, and the file's rows for its vertices."""
    parts: list[Chunk] = []
    for chunk in chunks:
        # Waiting until the rows have doubled keeps the work linear where few can be dropped.
        if parts and sum(len(part.points) for part in parts) >= 2 * len(parts[0].points):
            parts = [_vertices_only(joined_chunks(parts), method)]
        parts.append(chunk)
    rest = joined_chunks(parts)
    return [(hull, rest.rows[vertices]) for hull, vertices in _hulls(rest, method)]


def _vertices_only(chunk: Chunk, method: Method) -> Chunk:
    if (hulls := _all_at_once(chunk, method)) is not None:
        vertices = hulls.rows
    else:
        vertices = np.concatenate([vertices for _, vertices in _one_by_one(chunk, method)])
    return chunk.taken(np.sort(vertices))  # In order, so that of equal points the first stands.


def _hulls(chunk: Chunk, method: Method) -> Iterable[tuple[Any, Indices]]:
    """Each group's hull, and where its vertices are in the chunk."""
    if (hulls := _all_at_once(chunk, method)) is None:
        return _one_by_one(chunk, method)
    return ((hull, hull.vertices) for hull in map(hulls.__getitem__, range(len(hulls))))


def _all_at_once(chunk: Chunk, method: Method) -> exacthull.GroupedHulls | None:
    if method.algorithm != "auto" or method.keep_collinear or not chunk.groups.any():
        return None
    return exacthull.grouped_hulls(
        chunk.points, chunk.groups, threads=method.threads, ndim=method.ndim
    )


def _one_by_one(chunk: Chunk, method: Method) -> Iterator[tuple[Any, Indices]]:
    if not chunk.groups.any():
        hull = exacthull.convex_hull(chunk.points, **vars(method))
        yield hull, hull.vertices
        return
    order = np.argsort(chunk.groups, kind="stable")
    for members in np.split(order, np.bincount(chunk.groups).cumsum()[:-1]):
        hull = exacthull.convex_hull(chunk.points[members], **vars(method))
        yield hull, members[hull.vertices]
