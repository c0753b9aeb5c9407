"""Making a failing trial small and plain: fewer settings, fewer rows, shorter numbers.

Hypothesis could only shrink the recipe, after which other points would be drawn altogether.
"""

import math
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.proofs.fuzz.knobs import smaller_sizes
from exacthull.proofs.fuzz.trial import Trial
from exacthull.proofs.strategies.numbers import saturated

_MOST_ROWS_TO_EDIT = 40


def shrunk(trial: Trial, fails: Callable[[Trial], bool]) -> Trial:
    """The simplest trial found of which `fails` is true, as it must be of the given one."""
    shrinker, before = _Shrinker(trial, fails), None
    while shrinker.best is not before:
        before = shrinker.best
        shrinker.drop_rows()
        shrinker.lower_sizes()
        if shrinker.best is before:  # Last, as a default may need more rows than a setting did.
            shrinker.drop_settings()
        if len(shrinker.best.points) <= _MOST_ROWS_TO_EDIT:
            with np.errstate(all="ignore"):
                shrinker.edit_columns()
                shrinker.edit_numbers()
    return shrinker.best


class _Shrinker:
    def __init__(self, trial: Trial, fails: Callable[[Trial], bool]) -> None:
        self.best, self._fails = trial, fails

    def drop_rows(self) -> None:
        """Delete ever shorter runs of rows (Zeller and Hildebrandt 2002)."""
        length = len(self.best.points)
        while length:
            start, failures = 0, 0
            # Where a fault needs thousands of rows, it is no use to try each in turn.
            while start < len(self.best.points) and failures < 2 * _MOST_ROWS_TO_EDIT:
                if not self._keep(np.r_[:start, start + length : len(self.best.points)]):
                    start, failures = start + length, failures + 1
            length = length // 2 if length > 4 else length - 1

    def drop_settings(self) -> None:
        """Leave out settings, and entries of those that are dicts. Allowances are the user's."""
        for name, value in self.best.settings.items():
            if name == "allow" or self._try(settings=_without(self.best.settings, name)):
                continue
            for key in value if isinstance(value, dict) else ():
                entries = _without(self.best.settings[name], key)
                self._try(settings=self.best.settings | {name: entries})

    def lower_sizes(self) -> None:
        """A step that is tuned to start at so many rows keeps that many from being dropped."""
        for name in self.best.settings.get("tuning", ()):
            tuning = self.best.settings["tuning"]
            for size in smaller_sizes(name, tuning[name], len(self.best.points)):
                if self._try(settings=self.best.settings | {"tuning": tuning | {name: size}}):
                    break

    def edit_columns(self) -> None:
        """Change all coordinates, or all on one axis, in one way."""
        everything = slice(None)
        for axes in [everything, *range(self.best.points.shape[1])]:
            for edit in _COLUMN_EDITS:
                while self._edit((everything, axes), edit):
                    pass

    def edit_numbers(self) -> None:
        """Shorten each number, together with its equals on the same axis or else alone."""
        rows, dimension = self.best.points.shape
        for row, axis in product(range(rows), range(dimension)):
            column = self.best.points[:, axis]
            equals = np.flatnonzero(column == column[row])
            for where in [equals, [row]] if len(equals) > 1 else [[row]]:
                for number in _shorter_numbers(self.best.points[row, axis].item()):
                    if self._edit((where, axis), lambda old, new=number: np.full_like(old, new)):
                        break

    def _keep(self, rows: Array) -> bool:
        settings = dict(self.best.settings)
        if "labels" in settings:
            settings["labels"] = [settings["labels"][row] for row in rows.tolist()]
        return self._try(points=self.best.points[rows], settings=settings)

    def _edit(self, where: Any, edit: Callable[..., Array]) -> bool:
        """Try new values for some entries, which `edit` sees as float64 or as Python ints."""
        points = self.best.points.copy()
        old = points[where].astype(np.float64 if points.dtype.kind == "f" else object)
        if old.size == 0 or not np.isfinite(points[where]).all():
            return False
        points[where] = saturated(edit(old), points.dtype)
        return _clutter(points) < _clutter(self.best.points) and self._try(points=points)

    def _try(self, **changes: Any) -> bool:
        candidate = self.best._replace(**changes)
        if self._fails(candidate):
            self.best = candidate
        return self.best is candidate


def _clutter(points: Array) -> tuple[int, float]:
    """How long the numbers are in print, and then how large."""
    return len(str(points.tolist())), math.fsum(np.log1p(np.abs(points.astype(float))).flat)


def _without(entries: dict[str, Any], key: str) -> dict[str, Any]:
    return {name: value for name, value in entries.items() if name != key}


def _shorter_numbers(number: float) -> Iterator[float]:
    yield from (0, 1, -1, 2)
    if isinstance(number, int):
        yield from (round(number, -places) for places in range(len(str(abs(number))) - 1, 0, -1))
        yield number // 2
    elif math.isfinite(number):
        yield float(round(number))
        yield from (float(f"{number:.{digits}e}") for digits in range(16))


def _ranks(values: Array) -> Array:
    return np.unique(values, return_inverse=True)[1].reshape(values.shape).astype(values.dtype)


def _scaled_to(bits: int, values: Array) -> Array:
    """Scaled by a power of two, so that the largest is just under 2^bits."""
    shift = math.frexp(np.abs(values).max())[1] - bits
    return values >> max(shift, 0) if values.dtype == object else np.ldexp(values, -shift)


_COLUMN_EDITS: list[Callable[[Array], Array]] = [
    _ranks,
    lambda values: values - values.min(axis=0),
    lambda values: values - values[0],
    lambda values: -values,
    *(lambda v, bits=bits: _scaled_to(bits, v) // 1 for bits in (3, 6, 12, 28)),
    *(lambda v, bits=bits: _scaled_to(bits, v) for bits in (0, 1, 3)),
    lambda values: values // 2,
]
