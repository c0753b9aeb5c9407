"""The route that needs no compiling: the screen, and then the reference."""

from collections.abc import Callable
from typing import Any

from numpy.random import Generator

from exacthull import WrongHull, verify
from exacthull._routing.choice import fresh_ledger
from exacthull.fast.arrays import Array
from exacthull.proofs.fuzz.oracle import true_hull
from exacthull.proofs.fuzz.subjects.settings import engine_settings
from exacthull.proofs.fuzz.trial import Prepared, Subject, require_equal


def screened(subject: Subject) -> Subject:
    """A subject on that route."""

    def compare(points: Array, **settings: Any) -> None:
        with fresh_ledger("screen"):
            subject.compare(points, **settings)

    return subject._replace(compare=compare)


def _prepare_verify(rng: Generator, points: Array) -> Prepared:
    """The true vertices, of which one may be left out, or replaced by any other row."""
    if not 0 < len(points) <= 600:
        return None
    return points, {
        "tuning": engine_settings(rng, points)["tuning"],
        "seed": int(rng.integers(1000)),
    }


def _verify(points: Array, seed: int = 0) -> None:
    claim = list(true_hull(points).vertices)
    if claim and seed % 3:
        claim[seed % len(claim) : seed % len(claim) + 1] = [seed % len(points)] * (seed % 3 - 1)
    verdicts = [
        _verdict(route, lambda: verify(points, claim, canonical=True, ndim=points.shape[1]))
        for route in ("screen", "reference")
    ]
    require_equal("verdict", *verdicts)


def _verdict(route: Any, judge: Callable[[], None]) -> Any:
    try:
        with fresh_ledger(route):
            return judge()
    except WrongHull as fault:
        return str(fault), fault.rows


VERIFY = Subject(_prepare_verify, _verify)
