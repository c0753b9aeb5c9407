"""Kits: the sets of kernels that are compiled together, one for each kind of job.

A kit is compiled whole, so that once it is on disk no input makes a caller wait for more.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import numpy as np

from exacthull.fast import kernels
from exacthull.fast.arrays import Array, widened_dtype
from exacthull.fast.tuning import HigherTuning, PlanarTuning, SpatialTuning

# The dtype and the layout of an array, for each of which numba compiles anew: C, F, or A for any.
Form: TypeAlias = tuple[np.dtype[Any], str]
PLAIN: Form = np.dtype(np.float64), "C"
_WIDE: Form = np.dtype(np.int64), "C"


class Kit:
    """`seconds` is the time that it takes to compile, beyond that of the kits that it `needs`."""

    def __init__(
        self,
        job: str,
        seconds: float,
        rehearsal: Callable[[], Callable[[Any], None]],
        form: Form = PLAIN,
        needs: tuple["Kit", ...] = (),
    ) -> None:
        self.name = f"{job}-{form[0].name}-{form[1]}"
        self.seconds, self._rehearsal, self._form = seconds, rehearsal, form
        self.parts: list[Kit] = list(
            dict.fromkeys([*(p for kit in needs for p in kit.parts), self])
        )

    def rehearse(self) -> None:
        """Compile or load its own kernels."""
        dtype, layout = self._form
        self._rehearsal()(
            lambda points: (
                points.astype(dtype).repeat(2, axis=1)[:, ::2]
                if layout == "A"
                else points.astype(dtype, order="F" if layout == "F" else "C")
            )
        )


def form_of(points: Array) -> Form:
    """The form of an array that kernels read."""
    return (
        points.dtype,
        "C" if points.flags.c_contiguous else "F" if points.flags.f_contiguous else "A",
    )


def widened(form: Form) -> Form:
    """The form in which kernels hold their copies."""
    return PLAIN if widened_dtype(np.empty(0, form[0])) == PLAIN[0] else _WIDE


def for_hull(points: Array) -> Kit:
    """The kit for one hull."""
    size, width = points.shape
    if width == 2:
        form = form_of(points)
        return (
            planar_finish(widened(form)) if size < PlanarTuning.sieve_rows else planar_engine(form)
        )
    if width > 3:
        return HIGHER_FINISH if size < HigherTuning.sieve_rows else HIGHER_ENGINE
    if size < SpatialTuning.small_rows:
        return SPATIAL_SMALL
    return SPATIAL_FINISH if size < SpatialTuning.sieve_rows else spatial_engine(form_of(points))


@cache
def planar_finish(form: Form) -> Kit:
    """Small planar hulls, for a widened form."""
    return Kit("planar-finish", 4, lambda: kernels.rehearsals.planar_finish, form)


@cache
def planar_engine(form: Form) -> Kit:
    """Large planar hulls."""
    copies = widened(form)
    needs = planar_finish(form) if form == copies else planar_engine(copies)
    return Kit(
        "planar-engine",
        8 if form == copies else 3,
        lambda: kernels.rehearsals.planar_engine,
        form,
        (needs,),
    )


@cache
def planar_groups(form: Form, has_large: bool) -> Kit:
    """Planar groups, of which some may be large enough for the engine."""
    needs = planar_engine(form) if has_large else planar_finish(widened(form))
    return Kit("planar-groups", 3, lambda: kernels.rehearsals.planar_groups, form, (needs,))


@cache
def planar_places(form: Form) -> Kit:
    """Locating points in the plane, for a widened form."""
    return Kit("planar-places", 1.5, lambda: kernels.rehearsals.planar_places, form)


@cache
def spatial_engine(form: Form) -> Kit:
    """Large spatial hulls."""
    needs = SPATIAL_FINISH if form == PLAIN else spatial_engine(PLAIN)
    return Kit(
        "spatial-engine",
        5 if form == PLAIN else 1.5,
        lambda: kernels.rehearsals.spatial_engine_for,
        form,
        (needs,),
    )


@cache
def spatial_groups(form: Form, has_large: bool) -> Kit:
    """Spatial groups, which need no kernels of their own."""
    needs = (SPATIAL_SMALL, spatial_engine((form[0], "C"))) if has_large else (SPATIAL_SMALL,)
    return Kit("spatial-groups", 0, _nothing, form, needs)


def _nothing() -> Callable[[Any], None]:
    return lambda form: None


PLANAR_FINISH = planar_finish(PLAIN)
PLANAR_MEASURES = Kit("planar-measures", 1.5, lambda: kernels.rehearsals.planar_measures)
SPATIAL_FINISH = Kit(
    "spatial-finish", 10, lambda: kernels.rehearsals.spatial_finish, needs=(PLANAR_FINISH,)
)
SPATIAL_SMALL = Kit(
    "spatial-small", 6, lambda: kernels.rehearsals.spatial_small, needs=(SPATIAL_FINISH,)
)
SPATIAL_MEASURES = Kit("spatial-measures", 5, lambda: kernels.rehearsals.spatial_measures)
SPATIAL_PLACES = Kit("spatial-places", 3, lambda: kernels.rehearsals.spatial_places)
HIGHER_FINISH = Kit("higher-finish", 20, lambda: kernels.rehearsals.higher_finish)
HIGHER_ENGINE = Kit(
    "higher-engine", 2, lambda: kernels.rehearsals.higher_engine, needs=(HIGHER_FINISH,)
)
HIGHER_MEASURES = Kit("higher-measures", 3, lambda: kernels.rehearsals.higher_measures)
RECTANGLES = Kit("rectangles", 2, lambda: kernels.rehearsals.rectangles)
DISTANCES = Kit("distances", 5, lambda: kernels.rehearsals.distances)
LABELS = Kit("labels", 2, lambda: kernels.rehearsals.labels)
TEXT = Kit("text", 2, lambda: kernels.rehearsals.text)
# An algorithm that is asked for by name compiles what it needs as it goes.
BY_NAME = Kit("by-name", 0, _nothing)
