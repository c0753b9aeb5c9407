"""The error constants of the compiled kernels, held against errors derived from their source."""

from exacthull.proofs.bounds.kernels import exact_sums, filters, planar_sieve, screen, spatial_sieve

CLAIMS = [
    *filters.CLAIMS,
    *exact_sums.CLAIMS,
    *planar_sieve.CLAIMS,
    *spatial_sieve.CLAIMS,
    *screen.CLAIMS,
]
