"""Quickhull's worst cases, as `generate` returns them, checked with exact predicates."""

from exacthull.proofs.killers import chains, plain_floats

CLAIMS = [*chains.CLAIMS, *plain_floats.CLAIMS]
