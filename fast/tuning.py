"""The sizes at which the planar engine changes its method. They affect time, never the answer."""

from collections.abc import Iterator
from contextlib import contextmanager


class Tuning:
    """Read at each call, so that tests and the fuzzer can reach every path on a few points."""

    sieve_rows = 12000  # Fewer points than this are not worth a sample.
    sample_power = 0.65  # The sample has n to this power points.
    most_survivors = 0.6  # A sieve that lets more of its own sample through is not used.
    most_vertices = 1 / 4  # If more of the sample are vertices, the input is simply sorted.
    sift_rows = 1 << 20  # One call of the sieve. An eighth of it is worth another thread.
    page_rows = 1 << 8  # The sieve takes this many rows at a time.
    task_rows = 1 << 19  # One call of a kernel: the grain of threads, and of Ctrl-C.
    cached_rows = 1 << 15  # More points than this are sorted in strips.
    group_rows = 1 << 13  # A larger group goes to the engine, not into a batch of groups.
    strip_rows = 1 << 11  # The size of a strip, on average.
    leaf_rows = 16  # Divide and conquer stops halving at this many points.


@contextmanager
def tuned(**sizes: float) -> Iterator[None]:
    """Change some of the sizes for a while, in all threads."""
    before = {name: getattr(Tuning, name) for name in sizes}
    try:
        for name, size in sizes.items():
            setattr(Tuning, name, size)
        yield
    finally:
        for name, size in before.items():
            setattr(Tuning, name, size)
