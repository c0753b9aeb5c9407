"""When a measured figure counts as agreeing with an expected one."""

from exacthull.proofs.claims import Finding, require
from exacthull.proofs.figures import Table


def within(tolerance: float, table: Table) -> Finding:
    """Each figure that has an expected value differs from it by at most this share."""
    deviations = [
        (abs(ours / expected - 1), f"{series.label} at {table.variable} = {x}")
        for series in table.series
        for x, ours, expected in zip(series.xs, series.ours, series.expected, strict=False)
    ]
    for deviation, where in deviations:
        require(deviation <= tolerance, f"off by {100 * deviation:.1f} % for {where}")
    deviation, where = max(deviations)
    return Finding(f"off by {100 * deviation:.1f} % at most, for {where}", table)
