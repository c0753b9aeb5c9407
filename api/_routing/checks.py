"""Judging a claimed hull: the screen sets aside what is well inside it, the reference the rest."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from exacthull._routing.choice import screens
from exacthull._routing.hulls import higher_hull, spatial_hull
from exacthull._routing.thinning import thin
from exacthull.fast.arrays import Array, require_finite, take_rows
from exacthull.fast.screen.rounds import Screening
from exacthull.reference.checker import check_planar, rows_in_range
from exacthull.reference.errors import WrongHull, renumbered
from exacthull.reference.spatial.checker import check_spatial


def check(points: Array, vertices: Iterable[Any], canonical: bool) -> None:
    """Raise WrongHull unless `vertices` are the rows of the hull.

    A point strictly inside the hull of the claimed vertices is no vertex and no copy of one, and
    it is not left out. So unless it is claimed itself, it has no bearing on the verdict.
    """
    require_finite(points)
    claimed = np.array(rows_in_range(len(points), vertices), np.int64)
    is_kept = np.ones(len(points), np.bool_)
    if screens(len(points)):
        screening = Screening(points, take_rows(points, claimed))
        thin(screening)
        is_kept[:] = False
        is_kept[screening.rows] = is_kept[claimed] = True
    kept = np.flatnonzero(is_kept)
    rest, claim = take_rows(points, kept), kept.searchsorted(claimed).tolist()
    try:
        if points.shape[1] == 2:
            check_planar(rest, claim, canonical=canonical)
        elif points.shape[1] > 3:
            from exacthull.reference.higher.checker import check_higher

            check_higher(rest, claim, higher_hull(rest, None)[0].polytope(), canonical=canonical)
        else:
            check_spatial(rest, claim, spatial_hull(rest, None)[0].polytope(), canonical=canonical)
    except WrongHull as fault:
        raise renumbered(fault, kept.tolist()) from None
