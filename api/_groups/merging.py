"""Merging the grouped hulls of consecutive runs of rows."""

from collections.abc import Sequence

import numpy as np

from exacthull._candidates import concatenated
from exacthull._groups import compiles_for, numbered_hulls
from exacthull._groups.labels import Numbering, joined_labels, number_labels
from exacthull._groups.result import GroupedHulls


def merged_groups(parts: Sequence[tuple[int, GroupedHulls]], threads: int | None) -> GroupedHulls:
    """The hulls of all the rows, from each run's first row and its hulls.

    Within a run a group's vertices are distinct, and in 3D they ascend. So with the runs in order,
    the first of equal points is the lowest row, and facets keep their canonical order.
    """
    points = concatenated([hulls.coordinates for _, hulls in parts])
    rows = np.concatenate([hulls.rows + start for start, hulls in parts])
    sizes = np.concatenate([np.diff(hulls.offsets) for _, hulls in parts])
    compiles = compiles_for(points)
    labels, numbers = number_labels(joined_labels([hulls.labels for _, hulls in parts]), compiles)
    merged = numbered_hulls(points, Numbering(labels, numbers.repeat(sizes)), threads, compiles)
    merged._rows = rows[merged.rows]
    return merged
