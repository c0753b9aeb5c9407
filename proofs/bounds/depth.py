"""How deep Quickhull can go: until the areas that the number type allows are used up."""

from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from exacthull.proofs.bounds.algebra import Expr, area, free_point, log2, only, require_equal, shown
from exacthull.proofs.bounds.quartering import depth, least_shrinkage
from exacthull.proofs.claims import OURS, THESIS, Claim, Method, require


class Range(NamedTuple):
    """Coordinates that are multiples of 2^low, in an interval shorter than 2·2^high."""

    low: Expr
    high: Expr

    @classmethod
    def of_floats(cls, dtype: type[np.floating[Any]]) -> "Range":
        """The finite numbers of a format, subnormals included."""
        info = np.finfo(dtype)
        return cls(int(info.minexp - info.nmant), int(info.maxexp))

    @classmethod
    def of_integers(cls, width: Expr) -> "Range":
        """Signed or unsigned integers of so many bits."""
        return cls(0, width - 1)


def deepest_level(area_bits: Expr) -> Expr:
    """The depth d, counted from 0, at which a ratio A₀/A_d of 2^area_bits is used up."""
    d = sp.Symbol("d", real=True)
    return sp.simplify(only(sp.solve(log2(least_shrinkage()).subs(depth, d) - area_bits, d)))


def most_levels(coordinates: Range) -> Expr:
    """The most levels of exact Quickhull, whatever its rule for ties."""
    largest, least, degree = _extreme_areas()
    side_bits = coordinates.high + 1 - coordinates.low
    # The side is strictly shorter, so this depth is not reached: the levels are 0 to d − 1.
    return sp.ceiling(deepest_level(log2(largest / least) + degree * side_bits))


@cache
def _extreme_areas() -> tuple[Expr, Expr, int]:
    """The largest triangle in a unit square, the least on a unit lattice, and how areas scale."""
    corners = [free_point(name) for name in "abc"]
    unknowns = [coordinate for corner in corners for coordinate in corner]
    polynomial = sp.Poly(area(*corners), *unknowns)
    require(polynomial.is_homogeneous, "an area does not scale as a power")
    # Linear in each coordinate, it is largest where each is at an end of its range.
    require(set(polynomial.degree_list()) == {1}, "an area is not linear in each coordinate")
    largest = max(polynomial(*ends) for ends in product((0, 1), repeat=len(unknowns)))
    # On a lattice it is a multiple of the common factor of its coefficients.
    return largest, sp.gcd(polynomial.coeffs()), polynomial.total_degree()


def check_thesis_bound() -> str:
    """The thesis takes all areas to be normal floats: b exponent bits span a ratio of 2^(2^b)."""
    b = sp.Symbol("b", integer=True, positive=True)
    bound = deepest_level(2**b)
    require_equal(bound, 2 ** (b - 1) + 1, "the bound")
    for_doubles = bound.subs(b, np.finfo(np.float64).nexp)
    require_equal(for_doubles, 1025, "the bound for doubles")
    return f"d ≤ {shown(bound)}, which is {for_doubles} for doubles"


def check_exact_bounds(float32: int, float64: int, integer_excess: int) -> str:
    """The bounds on levels for the two formats, and w + `integer_excess` for w-bit integers."""
    w = sp.Symbol("w", integer=True, positive=True)
    ranges = Range.of_floats(np.float32), Range.of_floats(np.float64), Range.of_integers(w)
    found = [most_levels(coordinates) for coordinates in ranges]
    for bound, claimed in zip(found, (float32, float64, w + integer_excess), strict=True):
        require_equal(bound, claimed, "the bound")
    return "float32: {}, float64: {}, w bits: {}".format(*found)


CLAIMS = [
    Claim(
        "If all areas are normal floats with b exponent bits, the depth is at most 2^(b−1) + 1",
        f"{THESIS} §5.1",
        Method.DERIVED,
        check_thesis_bound,
    ),
    Claim(
        "Exact Quickhull has at most 279 levels on float32, 2100 on float64, and w + 1 on "
        "w-bit integers",
        OURS,
        Method.DERIVED,
        lambda: check_exact_bounds(279, 2100, 1),
    ),
]
