"""One trial, in this process."""

import traceback
import warnings
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from exacthull._input import checked_ndim, read_points
from exacthull.fast.arrays import require_finite
from exacthull.proofs.fuzz import target
from exacthull.proofs.fuzz.knobs import compiled_with
from exacthull.proofs.fuzz.subjects import SUBJECTS
from exacthull.proofs.fuzz.trial import Fault, brief
from exacthull.proofs.strategies import DTYPES, LAYOUTS
from exacthull.reference.options import require_known


def check(
    subject: str | Callable[..., Any],
    points: ArrayLike,
    *,
    ndim: int | None = None,
    layout: str | None = None,
    tuning: Mapping[str, float] | None = None,
    **settings: Any,
) -> None:
    """Raise Fault unless the subject treats an (n, d) array as the reference does.

    The subject is any hull function, its name as "module:function", or the name of a part of
    exacthull. A function may be excused some things, as in `allow=["flat"]`. `ndim` is as in
    `convex_hull`. The other settings are for the fuzzer to print, and may change with the engines.

    >>> check("auto", [(0, 0), (2, 0), (1, 0), (0, 2)], threads=2)
    >>> check(lambda points: [0, 2, 1, 3], [(0, 0), (2, 0), (1, 0), (0, 2)])
    Traceback (most recent call last):
    exacthull.proofs.fuzz.trial.Fault: a point on the boundary is given as a vertex
    at row 2; see --allow collinear
    found: rows [0, 2, 1, 3]
    right: rows [0, 1, 3]
    """
    array = read_points(points, checked_ndim(ndim))
    if array.dtype.name not in DTYPES:
        raise ValueError(f"expected points in one of {', '.join(DTYPES)}; got {array.dtype}")
    if layout is not None:
        require_known(layout, LAYOUTS, "layout")
        array = LAYOUTS[layout](array)
    before = array.copy()

    with ExitStack() as stack:
        if callable(subject) or target.is_name(subject):
            require_finite(array)
            compare = partial(target.compare, target.resolved(subject))
        else:
            require_known(subject, SUBJECTS[array.shape[1]], "subject")
            compare = partial(_compare_ours, SUBJECTS[array.shape[1]][subject].compare)
            stack.enter_context(compiled_with(tuning or {}))
        try:
            compare(array, **settings)
        finally:
            if array.shape != before.shape or array.tobytes() != before.tobytes():
                changed = brief(array.tolist())
                with suppress(ValueError):  # It is the caller's, so it is put back if it can be.
                    array[...] = before
                raise Fault("the input was changed", f"to: {changed}")


def _compare_ours(compare: Callable[..., None], *arguments: Any, **settings: Any) -> None:
    try:
        with warnings.catch_warnings(action="error"):
            compare(*arguments, **settings)
    except Fault:
        raise
    except Exception as error:
        trace = "".join(traceback.format_exception(error, limit=-4)).rstrip()
        raise Fault(f"it raised {type(error).__name__}", trace) from error
