"""The table that pairs each twin with its reference, under every option and thread count."""

from contextlib import nullcontext

import numpy as np

from exacthull import fast, reference
from exacthull.fast.tuning import PlanarTuning
from tests.reference.planar.variants import VARIANTS, label

THREADS = (1, 2, 3, 7)
TWINS = [(name, options) for name, options in VARIANTS if name in fast.PLANAR]
PARALLEL = [name for name in fast.PLANAR if "parts" in fast.PLANAR[name].settings()]


def in_miniature(wanted=True):
    """Sizes at which a few points take the paths of millions: merges, shares and instalments."""
    return (
        PlanarTuning.tuned(task_rows=4, leaf_rows=2, cached_rows=4, strip_rows=2)
        if wanted
        else nullcontext()
    )


def right_answer(points):
    return reference.PLANAR["monotone_chain"](np.asarray(points).tolist())


def assert_all_give(rows, points, threads=THREADS):
    points = np.array(points).reshape(-1, 2)
    before = points.tobytes()
    wrong = [
        f"{label(name, options)} on {count} threads"
        for name, options in TWINS
        for count in threads
        if fast.PLANAR[name](points, threads=count, **options) != rows
    ]
    assert wrong == []
    assert points.tobytes() == before
