"""Everything of ours that the fuzzer holds to the reference, by dimension and name."""

from exacthull import fast
from exacthull.proofs.fuzz.subjects import (
    hulls,
    measures,
    pieces,
    predicates,
    queries,
    routes,
    sieves,
)
from exacthull.proofs.fuzz.trial import Subject

_IN_BOTH = {
    "sieve": sieves.SIEVE,
    "grid": sieves.GRID,
    "not_finite": hulls.NOT_FINITE,
    "locate": queries.LOCATE,
    "screen": sieves.SCREEN,
    "screened_auto": routes.screened(hulls.AUTO),
    "screened_locate": routes.screened(queries.LOCATE),
    "verify": routes.VERIFY,
    "measures": measures.MEASURES,
    "distances": measures.DISTANCES,
    "grouped_hulls": pieces.GROUPS,
    "accumulator": pieces.ACCUMULATOR,
    "reference": hulls.REFERENCE,
}

# The simplest come first, so that a fault is reported where it starts.
SUBJECTS: dict[int, dict[str, Subject]] = {
    2: {
        "predicates": predicates.PLANAR,
        **{name: hulls.twin(name, 2) for name in fast.PLANAR},
        "auto": hulls.AUTO,
        **_IN_BOTH,
        "keep_collinear": queries.KEEP_COLLINEAR,
        "bridges": queries.BRIDGES,
    },
    3: {
        "predicates": predicates.SPATIAL,
        **{name: hulls.twin(name, 3) for name in fast.SPATIAL if name != "auto"},
        "auto": hulls.AUTO,
        **_IN_BOTH,
    },
}
