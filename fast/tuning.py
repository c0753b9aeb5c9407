"""The sizes at which the engines change their method. They affect time, never the answer."""

from collections.abc import Iterator
from contextlib import contextmanager


class Tuning:
    """Read at each call, so that tests and the fuzzer can reach every path on a few points."""

    task_rows: int  # One call of a kernel: the grain of threads, and of Ctrl-C.

    @classmethod
    @contextmanager
    def tuned(cls, **sizes: float) -> Iterator[None]:
        """Change some of the sizes for a while, in all threads."""
        before = {name: getattr(cls, name) for name in sizes}
        try:
            for name, size in sizes.items():
                setattr(cls, name, size)
            yield
        finally:
            for name, size in before.items():
                setattr(cls, name, size)

    @classmethod
    def stretches(cls, length: int) -> list[tuple[int, int]]:
        """range(length) in pieces that a kernel finishes soon enough for Ctrl-C."""
        step = cls.task_rows
        return [(start, min(start + step, length)) for start in range(0, length, step)]


class PlanarTuning(Tuning):
    """For the plane, and for labels."""

    sieve_rows = 12000  # Fewer points than this are not worth a sample.
    sample_power = 0.65  # The sample has n to this power points.
    few_survivors = 0.1  # If a sieve lets no more of its sample through, no slower one is tried.
    most_survivors = 0.6  # One that lets more through is not used.
    grid_ruling = 256  # The cells along each axis of the sieve for clusters.
    most_vertices = 1 / 4  # If more of the sample are vertices, the input is simply sorted.
    sift_rows = 1 << 20  # One call of the sieve. An eighth of it is worth another thread.
    page_rows = 1 << 8  # The sieve takes this many rows at a time.
    task_rows = 1 << 19
    cached_rows = 1 << 15  # More points than this are sorted in strips.
    group_rows = 1 << 13  # A larger group goes to the engine, not into a batch of groups.
    strip_rows = 1 << 11  # The size of a strip, on average.
    leaf_rows = 16  # Divide and conquer stops halving at this many points.
    few_edges = 512  # `distance` tries so many edges all in turn, sooner than search a tree.


class SpatialTuning(Tuning):
    """For space."""

    small_rows = 2000  # Fewer points than this are hulled in one compiled call.
    sieve_rows = 6000  # Fewer points than this are not worth a sample.
    sample_power = 0.6  # The first sample has n to this power points; at most 1.
    most_vertices = 0.7  # If more of a sample are vertices, or survive its sieve, do not sieve.
    rows_per_cell = 4  # A sieve's table has a cell for so many of the rows to be sifted,
    finest_ruling = 32  # but no more than this many along an edge of its cube.
    few_survivors = 0.3  # If that sieve leaves more of its sample, the one for clusters is tried,
    grid_ruling = 64  # with so many cells along each axis.
    fewest_copies = 0.5  # Copies are dropped if a sample suggests so many for each distinct point.
    rows_per_corner = 30  # Survivors are sieved again if each corner of the sieve left so many,
    later_stride = 8  # with a sample of one in so many,
    most_survivors = 0.6  # and for the last time if this share survives again; at most 1.
    thinness = 2.0**-18  # A tilted solid thinner than this, for its length, is levelled first.
    crowded_wall = 2000  # So many points on a wall of the bounding box are hulled in its plane.
    task_rows = 1 << 18
    longest_walk = 12  # `locate` crosses so many triangles before it bisects instead.

    widest_scan = 56  # Up to this many faces, an orphan tries the whole cone. From 3 to 63.
    cached_faces = 1 << 14  # A mesh of more faces than this grows depth first,
    few_orphans = 512  # wherever an insertion moves no more points than this.
    spare_blocks = 4096  # The conflict lists start with up to so many blocks to spare.
    patch_rows = 8000  # Quickhull takes a thread for so many points,
    patch_faces = 2000  # once its mesh has so many faces for each. At least 3.
    task_work = 1 << 22  # The faces that Quickhull tries between two returns to Python.
    patience = 64.0  # `auto` gives up on Quickhull after trying this many faces times n log₂ n.


class HigherTuning(Tuning):
    """Above three dimensions."""

    sieve_rows = 12000  # Fewer points than this are not worth a sample.
    sample_power = 0.7  # The sample has n to this power points.
    rows_per_simplex = 50  # Its hull, which holds the sieve's ellipsoid, grows no larger than this,
    sieve_planes = 256  # and the polytope that each point is held against, no larger than this.
    most_survivors = 0.6  # A sieve that lets more of its own sample through is not used.
    task_rows = 1 << 16
    short_work = 1 << 20  # A kernel with no more steps than this runs on the caller's thread.


class ScreenTuning(Tuning):
    """For the screen, in any dimension."""

    fewest_rows = 200  # Fewer points than this go to the reference at once.
    sample_rows = 2048  # The polytope grows on a sample of so many points, and more as it grows,
    aimed_survivors = 0.15  # until no more than this share of them is left,
    rows_per_plane = 12  # or it has a plane for so many of the points,
    most_planes = 4096  # or so many planes.
    most_survivors = 0.75  # A polytope that leaves more of the sample than this ends the rounds.
    cached_heights = 1 << 17  # The size of one matrix product.
    few_heights = 1 << 28  # Above 3D, `locate` computes so many sooner than it builds a screen.
