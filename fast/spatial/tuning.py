"""The sizes at which the spatial engine changes its method. They affect time, never the answer."""


class SpatialTuning:
    """Read at each call, so that tests and the fuzzer can reach every path on a few points."""

    least_sample = 256  # The first sample has at least this many points, and at least one.
    growth = 16  # Each sample, and then the input, is this many times larger than the last.
    most_sample = 1 << 20
    most_survivors = 0.6  # If more of a sample than this are vertices or survive, do not sieve.
    finest_polytope = 1500  # A sieve gains little from more vertices than this.
    crowded_wall = 2000  # So many points on a wall of the bounding box are hulled in its plane.
    task_rows = 1 << 18  # The rows of one call of a kernel: the grain of threads, and of Ctrl-C.

    widest_scan = 56  # Up to this many faces, an orphan tries the whole cone. From 3 to 63.
    few_orphans = 1024  # No more than this are followed up at once, while they are in the cache.
    task_work = 1 << 22  # The faces that Quickhull tries between two returns to Python.
    patience = 64.0  # `auto` gives up on Quickhull after trying this many faces times n log₂ n.
