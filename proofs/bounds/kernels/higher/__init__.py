"""The float shortcuts of hulls above three dimensions."""

from exacthull.proofs.bounds.kernels.higher import (
    clear_sides,
    coarse_balls,
    elimination,
    exact,
    plane_certificates,
    planes,
    sieve_certificates,
)

CLAIMS = [
    *coarse_balls.CLAIMS,
    *elimination.CLAIMS,
    *planes.CLAIMS,
    *plane_certificates.CLAIMS,
    *sieve_certificates.CLAIMS,
    *exact.CLAIMS,
    *clear_sides.CLAIMS,
]
