"""Everything of ours that the fuzzer holds to the reference, by dimension and name."""

from exacthull import fast
from exacthull.proofs.fuzz.subjects import (
    higher,
    hulls,
    measures,
    pieces,
    predicates,
    queries,
    routes,
    sieves,
)
from exacthull.proofs.fuzz.trial import Subject
from exacthull.reference.coordinates import WIDTHS

_IN_ALL = {
    "sieve": sieves.SIEVE,
    "not_finite": hulls.NOT_FINITE,
    "locate": queries.LOCATE,
    "screen": sieves.SCREEN,
    "screened_auto": routes.screened(hulls.AUTO),
    "screened_locate": routes.screened(queries.LOCATE),
    "verify": routes.VERIFY,
    "measures": measures.MEASURES,
    "grouped_hulls": pieces.GROUPS,
    "accumulator": pieces.ACCUMULATOR,
    "any_dimension": higher.ANY_DIMENSION,
}
_IN_BOTH = {
    "grid": sieves.GRID,
    **_IN_ALL,
    "distances": measures.DISTANCES,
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
    **{width: {"auto": hulls.AUTO, **_IN_ALL} for width in WIDTHS[2:]},
}
