"""Plane sweep with bucket sort (Andrew 1979; Gamby and Katajainen 2019, §4)."""

from exacthull.fast.arrays import Array, Indices, read_only
from exacthull.fast.planar.bucket_sort import one_phase_bucket_sort, two_phase_bucket_sort
from exacthull.fast.planar.parallel.shares import SOLO
from exacthull.fast.planar.records import Records, gather
from exacthull.fast.planar.sides import by_sides
from exacthull.fast.planar.steps import rows_in, scanned


def plane_sweep(points: Array, threads: int | None, *, phases: int) -> Indices:
    """Split the points by the line between the two ends, then bucket-sort and scan each side."""
    bucket_sort = one_phase_bucket_sort if phases == 1 else two_phase_bucket_sort

    def chain(side: Records) -> Indices:
        path = bucket_sort(side)
        return rows_in(path[: scanned(path, 0, len(path)) - 1])

    return by_sides(points, SOLO, chain)


def sweep_survivors(points: Array, rows: Indices) -> Indices:
    """The hull of the rows that an elimination has left."""
    return plane_sweep(read_only(gather(points, rows)), None, phases=2)
