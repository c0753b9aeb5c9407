"""Paying for compiled code at a time of the user's choosing."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from exacthull._routing import kits
from exacthull._routing.choice import acquire, mode
from exacthull.fast import notice
from exacthull.fast.arrays import for_kernels
from exacthull.reference.coordinates import WIDTHS
from exacthull.reference.float_mode import in_standard_mode


@in_standard_mode
def warm_up(dimensions: Iterable[int] | int = (2, 3), dtypes: Any = ("float64",)) -> None:
    """Compile now what is not on disk, and load the rest. Later calls run compiled from the first.

    That covers hulls, groups, measures and `locate`, on arrays of these dtypes in C or Fortran
    order. All dimensions above 3 share their code. Under EXACTHULL_COMPILE=never it does nothing.
    Without numba it raises ImportError.
    """
    widths = list(dimensions) if isinstance(dimensions, Iterable) else [dimensions]
    if any(width not in WIDTHS for width in widths):
        raise ValueError(f"dimensions must be from 2 to {WIDTHS[-1]}; got {dimensions!r}")
    is_one = isinstance(dtypes, str | type | np.dtype)
    kinds = [_kernel_dtype(dtype) for dtype in ([dtypes] if is_one else dtypes)]
    if mode() != "never":
        with notice.expecting():
            for kit in dict.fromkeys(_kits_for(widths, kinds)):
                acquire(kit, load_now=True)


def _kernel_dtype(given: Any) -> np.dtype[Any]:
    dtype = np.dtype(given)
    readable = for_kernels(np.zeros((1, 2), dtype)) if dtype.kind in "fiu" else None
    if readable is None:
        raise ValueError(f"only floats and integers are compiled for; got {dtype}")
    return readable.dtype


def _kits_for(widths: list[int], dtypes: list[np.dtype[Any]]) -> Iterator[kits.Kit]:
    forms = [(dtype, layout) for dtype in dtypes for layout in "CF"]
    yield from (kits.LABELS, kits.TEXT, kits.DISTANCES)
    if 2 in widths:
        yield from (kits.PLANAR_MEASURES, kits.RECTANGLES)
        yield from (
            kits.planar_groups(form, has_large) for form in forms for has_large in (True, False)
        )
        yield from (kits.planar_places(kits.widened(form)) for form in [kits.PLAIN, *forms])
    if 3 in widths:
        yield from (kits.SPATIAL_MEASURES, kits.SPATIAL_PLACES)
        yield from (
            kits.spatial_groups(form, has_large) for form in forms for has_large in (True, False)
        )
        yield from map(kits.spatial_engine, forms)
    if max(widths, default=0) > 3:
        yield from (kits.HIGHER_ENGINE, kits.HIGHER_MEASURES)
