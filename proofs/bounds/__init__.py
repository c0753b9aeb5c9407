"""Theorems and constants, derived from their premises with sympy."""

from exacthull.proofs.bounds import (
    constructions,
    crossing,
    depth,
    kernels,
    linear_programs,
    marriage,
    merging,
    quartering,
    throw_away,
)

CLAIMS = [
    *quartering.CLAIMS,
    *depth.CLAIMS,
    *constructions.CLAIMS,
    *merging.CLAIMS,
    *marriage.CLAIMS,
    *crossing.CLAIMS,
    *throw_away.CLAIMS,
    *linear_programs.CLAIMS,
    *kernels.CLAIMS,
]
