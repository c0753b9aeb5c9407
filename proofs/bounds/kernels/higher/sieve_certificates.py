"""Sieves above three dimensions, as their source builds them, certified in rationals.

1. Each facet of a polytope on the sample has a plane, whose height in a block is never under it.
2. The ellipsoid, widened by the derived error, is below all the planes of the larger polytope.
3. The kernel drops only what is in the box, and in the ellipsoid or below all the planes.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from types import SimpleNamespace
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.higher import engine, quickhull, sieve
from exacthull.fast.higher.mesh import MARK, UNUSED
from exacthull.fast.higher.planes import NORMAL, OFFSET
from exacthull.fast.higher.sieve import Sieve
from exacthull.fast.tuning import HigherTuning
from exacthull.proofs.bounds.kernels.higher.plane_certificates import multiple_in, shortfall
from exacthull.proofs.bounds.kernels.higher.planes import REACH, block_error
from exacthull.proofs.bounds.kernels.higher.running import numpy_but, on_floats
from exacthull.proofs.bounds.kernels.plain import rationals
from exacthull.proofs.bounds.kernels.rounding import UNIT
from exacthull.proofs.bounds.kernels.solids import Solid
from exacthull.proofs.bounds.kernels.tracing import noting
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference.higher.linear import homogeneous, weights_of

# The sample is all the points. Its hull is whole, and the smaller polytope is cut short.
_TUNING = {"sample_power": 1, "rows_per_simplex": 1 / 64, "sieve_planes": 10, "most_survivors": 1}


def check_sieves() -> str:
    """Also with an ellipsoid whose axes were guessed wrongly."""
    count, dropped = 0, 0
    for sample in _samples():
        built, many, polytopes = _built(sample)
        ways = (rationals(sample) - rationals(sample[0])) * rationals(built.scales)
        for rows, corners in zip((many, built.planes), polytopes, strict=True):
            _certify_planes(rows, Solid(ways[corners]))
        wrong = numpy_but(linalg=SimpleNamespace(eigh=_wrong_axes, norm=np.linalg.norm))
        other = on_floats(sieve.sieve_of, np=wrong)(sample, built.scales, many, built.planes)
        for each in built, other:
            _certify_ellipsoid(each, many)
            count += each.square > 0
        dropped += _certify_sift(built, sample)
    require(count and dropped, "nothing is dropped")
    return f"{count} ellipsoids, and {dropped} dropped points"


def _samples() -> Iterator[Array]:
    rng = np.random.default_rng(1)
    cloud = rng.uniform(-1, 1, (8, 4))
    yield from (cloud, cloud * [2.0**1023, 1, 2.0**-500, 2.0**-1060] + [0, 2.0**30, 0, 0])
    yield np.outer(cloud[:, 0], cloud[0]) + cloud * 2.0**-20
    yield np.vstack([np.eye(4), -np.eye(4)[:2], np.zeros(4), [1, 1, 0, 0]])
    yield rng.normal(size=(7, 5))


def _built(sample: Array) -> tuple[Sieve, Array, list[Array]]:
    """The sieve, the planes that hold its ellipsoid, and the corners of its two polytopes."""
    polytopes: list[Array] = []
    calls: list[Any] = []

    def grown(*arguments: Any) -> Any:
        found = on_floats(quickhull.grown)(*arguments)
        polytopes.append(np.unique(found[2][found[2][:, MARK] != UNUSED, : sample.shape[1]]))
        return found

    with HigherTuning.tuned(**_TUNING):
        built = on_floats(engine.sieve_for, grown=grown, sieve_of=noting(calls, sieve.sieve_of))(
            sample
        )
    require(built is not None, "no sieve is built")
    return built, calls[0][2], [polytopes[0], polytopes[-1]]


def _wrong_axes(matrix: Array) -> tuple[Array, Array]:
    spreads, turn = np.linalg.eigh(matrix)
    return spreads, turn * (1 - np.arange(len(turn)) / 256)


def _certify_planes(rows: Array, solid: Solid) -> None:
    parts = rows[:, NORMAL:][:, : solid.normals.shape[1]]
    units = parts / abs(parts).sum(axis=1, keepdims=True)
    for normal, height in zip(solid.normals, solid.heights, strict=True):
        tilts = abs(units - normal.astype(float)).sum(axis=1)
        row = rows[tilts.argmin()]
        multiple = multiple_in(row, normal)
        missing = shortfall(row, multiple * normal, -multiple * height)
        require(missing <= 0, "a point that is not below a facet may get a negative height")


def _certify_ellipsoid(built: Sieve, rows: Array) -> None:
    """Where n = Aᵀt, a plane's n·z + c is t·y + c − t·b."""
    if built.square == 0:
        return
    size = len(built.scales)
    axes = built.ellipsoid[:, NORMAL:][:, :size].tolist()
    errors = np.array([block_error(row, size) for row in built.ellipsoid])
    # A square meets a rounding of its own, and one for each addition.
    square = Fraction(built.square) / (1 - UNIT) ** (size + 1)
    for row in rows:
        scaled = homogeneous([*axes, row[NORMAL:][:size].tolist()])
        *basis, normal = (vector[1:] for vector in scaled)
        guess = np.array(weights_of(normal, basis)) * [
            Fraction(vector[0]) for vector in scaled[:-1]
        ]
        found, wanted = guess @ rationals(axes), rationals(row[NORMAL:][:size])
        guess *= (wanted @ wanted) / (found @ wanted)
        room = guess @ rationals(built.ellipsoid[:, OFFSET]) - Fraction(row[OFFSET])
        room -= abs(guess) @ errors
        require(room > 0 and guess @ guess * square < room**2, "the ellipsoid may reach a plane")


def _certify_sift(built: Sieve, sample: Array) -> int:
    """Each test by itself, on points that close in on the boundary of what it drops."""
    size, sift, dropped = sample.shape[1], on_floats(sieve.sift), 0
    middle, nowhere = (sample / len(sample)).sum(axis=0), built.planes[:1].copy()
    nowhere[:, OFFSET] = np.inf
    for alone, corner in product(
        (built._replace(square=0.0), built._replace(planes=nowhere)), sample[1:3]
    ):
        low, high = 0.0, 1.0
        for _ in range(6):
            steps = np.linspace(low, high, 9)
            points = np.array([middle * (1 - step) + corner * step for step in steps])
            is_kept = np.isin(range(len(points)), sift(points, alone))
            if is_kept[0] or not is_kept[-1]:
                break
            low, high = steps[is_kept.argmax() - 1 :][:2]
            _certify_dropped(alone, points[is_kept.argmax() - 1], sample[0])
            dropped += 1
    wild = np.array(
        [
            np.where(np.arange(size) == axis, value, middle)
            for axis in range(size)
            for value in (np.nan, np.inf, -np.inf)
        ]
    )
    for plane in built.planes[:3]:
        kept = sift(wild, built._replace(planes=plane[None]))
        require(len(kept) == len(wild), "a point that is not finite is dropped")
    return dropped


def _certify_dropped(built: Sieve, point: Array, origin: Array) -> None:
    way = (rationals(point) - rationals(origin)) * rationals(built.scales)
    require((abs(way) <= REACH).all(), "a point outside the box is dropped")

    def heights(rows: Array) -> tuple[Array, Array]:
        exact = rationals(rows[:, NORMAL:][:, : len(way)]) @ way + rationals(rows[:, OFFSET])
        # Twice, as the way is rounded too.
        return exact, 2 * np.array([block_error(row, len(way)) for row in rows])

    if built.square > 0:
        exact, errors = heights(built.ellipsoid)
        least = np.maximum(abs(exact) - errors, 0)
        is_inside = least @ least * (1 - UNIT) ** (len(way) + 1) < built.square
    else:
        is_inside = np.less(*heights(built.planes)).all()
    require(is_inside, "a point is dropped that no test covers")


CLAIMS = [
    Claim(
        "All that a built sieve in any dimension drops is strictly inside its sample's hull",
        OURS,
        Method.CHECKED,
        check_sieves,
    )
]
