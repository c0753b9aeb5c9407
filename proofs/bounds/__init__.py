"""Theorems and constants, derived from their premises with sympy."""

from exacthull.proofs.bounds import (
    constructions,
    depth,
    kernels,
    linear_programs,
    quartering,
    recurrences,
)

CLAIMS = [
    *quartering.CLAIMS,
    *depth.CLAIMS,
    *constructions.CLAIMS,
    *recurrences.CLAIMS,
    *linear_programs.CLAIMS,
    *kernels.CLAIMS,
]
