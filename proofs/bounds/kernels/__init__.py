"""The kernels' margins, guards and filters, held against errors derived from their source."""

from exacthull.proofs.bounds.kernels import (
    ball_edges,
    balls,
    cone,
    doubts,
    exact_sums,
    filters,
    levelling,
    nearness,
    planar_certificates,
    planar_sieve,
    rescaling,
    screen,
    screen_certificates,
    shortcuts,
    spatial_certificates,
    spatial_sieve,
)

CLAIMS = [
    *filters.CLAIMS,
    *cone.CLAIMS,
    *exact_sums.CLAIMS,
    *shortcuts.CLAIMS,
    *rescaling.CLAIMS,
    *planar_sieve.CLAIMS,
    *planar_certificates.CLAIMS,
    *spatial_sieve.CLAIMS,
    *spatial_certificates.CLAIMS,
    *levelling.CLAIMS,
    *screen.CLAIMS,
    *screen_certificates.CLAIMS,
    *balls.CLAIMS,
    *ball_edges.CLAIMS,
    *doubts.CLAIMS,
    *nearness.CLAIMS,
]
