"""Merging the grouped hulls of consecutive runs of rows."""

from collections.abc import Sequence

import numpy as np

from exacthull._calls.groups import numbered_hulls
from exacthull._input.arrays import concatenated
from exacthull._input.labels import Numbering, joined_labels
from exacthull._results.groups import GroupedHulls
from exacthull._routing.groups import numbered
from exacthull.reference.float_mode import in_standard_mode


@in_standard_mode
def merged_groups(parts: Sequence[tuple[int, GroupedHulls]], threads: int | None) -> GroupedHulls:
    """The hulls of all the rows, from each run's first row and its hulls.

    Within a run a group's vertices are distinct, and above 2D they ascend. So with the runs in
    order, the first of equal points is the lowest row, and facets keep their canonical order.
    """
    points = concatenated([hulls.coordinates for _, hulls in parts])
    rows = np.concatenate([hulls.rows + start for start, hulls in parts])
    sizes = np.concatenate([np.diff(hulls.offsets) for _, hulls in parts])
    labels, numbers = numbered(joined_labels([hulls.labels for _, hulls in parts]))
    merged = numbered_hulls(points, Numbering(labels, numbers.repeat(sizes)), threads)
    merged._rows = rows[merged.rows]
    return merged
