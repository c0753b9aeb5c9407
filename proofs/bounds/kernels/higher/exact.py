"""The exact side of a point: enough primes are taken, and their digits are read rightly."""

import math
import sys
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np
import sympy as sp

from exacthull.fast.arrays import Array
from exacthull.fast.higher import exact
from exacthull.proofs.bounds.kernels.higher.running import SIZES, on_floats
from exacthull.proofs.bounds.kernels.tracing import noting
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference.higher.linear import determinant, homogeneous

_LARGEST, _LEAST = sys.float_info.max, math.ulp(0.0)


def check_primes() -> str:
    """The count depends only on each axis's highest and lowest bit, so Hadamard's bound must too.

    Its sum over the axes is tried for every size, and at every remainder by the bits of a prime.
    """
    moduli, most = exact.primes(), 0
    narrow, widest = (2.0**exact.PRIME_BITS - 1, 1.0), (_LARGEST, _LEAST)
    spans = [((2.0**bits - 1, 1.0), narrow) for bits in range(1, exact.PRIME_BITS + 2)]
    for size, (first, others) in product(SIZES, [*spans, (widest, widest)]):
        points = np.zeros((size + 1, size))
        points[:2] = np.transpose([first, *[others] * (size - 1)])
        calls: list[Any] = []
        side = on_floats(exact.modular_side, _determinant=noting(calls, lambda *given: (0, 1)))
        side(points, np.arange(size), size, moduli)
        used = [int(prime) for _, _, prime in calls]
        # A column holds `size` differences, each of at most twice the largest integer on its axis.
        square = math.prod(size * (2 * Fraction(a) / Fraction(b)) ** 2 for a, b in points[:2].T)
        require(math.prod(used) ** 2 > 4 * square, "a determinant may exceed half the modulus")
        require(used == moduli[: len(used)].tolist(), "the primes are taken out of order")
        most = max(most, len(used))
    needed = moduli[:most].tolist()
    require(len(set(needed)) == most and all(map(sp.isprime, needed)), "a modulus is no new prime")
    require(2 * max(needed) ** 2 < 2**63, "two products of residues may overflow")
    return f"needs up to {most} primes, has {len(moduli)}"


def check_signs() -> str:
    """With fine balls first, and in integers alone."""
    count = 0
    for points in _simplices():
        size = points.shape[1]
        true = np.sign(determinant(homogeneous(points.tolist())))
        for side in exact.exact_side, exact.modular_side:
            found = on_floats(side)(points, np.arange(size), size, exact.primes())
            require(found == true, f"{side.__name__} gives {found} for {true}")
        count += 1
    return f"{count} determinants"


def _simplices() -> Iterator[Array]:
    rng, (first, second, third) = np.random.default_rng(0), exact.primes()[:3].tolist()
    for sign in 1.0, -1.0:
        # Digits next to half a prime, and residues of zero.
        halves = (first // 2, 1), (first // 2 + 1, 1)
        for sides in *halves, (first, second), (third, first - 1000):
            yield np.array([(0, 0), (0, sign * sides[0]), (sides[1], 0)])
        yield np.array([(-_LARGEST, -_LARGEST), (_LARGEST, _LARGEST), (0, sign * _LEAST)])
        yield np.array([(0.0, 0), (1, 2), (1, 2 + sign)])
    for size, nudge in product((1, 3, 4, 5), (0, 1, -1)):
        # Large edges whose determinant is the nudge. Nothing but integers can tell it from zero.
        lower, upper = (rng.integers(-(2**20), 2**20, (size, size)) for _ in range(2))
        edges = (np.tril(lower, -1) + np.diag([1] * (size - 1) + [nudge])) @ (
            np.triu(upper, 1) + np.eye(size)
        )
        points = np.vstack([np.zeros(size), edges[:, ::-1]]) + rng.integers(-9, 9, size)
        yield points * 2.0 ** rng.integers(-200, 200, size)
    for size in 2, 4, 12:
        yield rng.integers(-1, 2, (size + 1, size)) * 2.0 ** rng.integers(0, 9, (size + 1, size))
    yield np.array([(0.0, 1), (2, 3), (-0.0, 1)])


CLAIMS = [
    Claim(statement, OURS, Method.CHECKED, check)
    for statement, check in (
        ("The primes of a modular determinant exceed Hadamard's bound", check_primes),
        ("The exact side in any dimension is the determinant's sign", check_signs),
    )
]
