"""The papers' experiments, repeated on seeded inputs. They are evidence, and prove nothing."""

from exacthull.proofs.tables import (
    constraints,
    elimination,
    growth,
    hull_sizes,
    operations,
    quickhull_depths,
)

CLAIMS = [
    *operations.CLAIMS,
    *growth.CLAIMS,
    *elimination.CLAIMS,
    *hull_sizes.CLAIMS,
    *quickhull_depths.CLAIMS,
    *constraints.CLAIMS,
]
