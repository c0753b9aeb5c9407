"""Floats as polynomials in their inputs and in their rounding errors (affine arithmetic).

Short of overflow, an operation returns its exact result times 1 + uε, where u = 2^-53 and ε is
some number in [−1, 1]. A product, which may underflow, is off by up to 2^-1075 more. Each
rounding gets an unknown ε of its own, so errors that the code cancels do cancel here too.

>>> a, b = sp.symbols("a b", real=True)
>>> (Rounded.exactly(a) + Rounded.exactly(b)).error(a + b) == {abs(a): UNIT, abs(b): UNIT}
True
"""

import math
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import cache
from itertools import count
from typing import Any, TypeAlias

import numpy as np
import sympy as sp

from exacthull.proofs.bounds.algebra import Expr
from exacthull.proofs.bounds.kernels import branches
from exacthull.proofs.claims import require

UNIT = Fraction(1, 2**sys.float_info.mant_dig)
UNDERFLOW = UNIT * Fraction(sys.float_info.min)
# The share of a sum of magnitudes that is left when floats have added it up and scaled it.
SUMMED = (1 - UNIT) ** 8

# A term is a monomial in the inputs, the numbers of its ε's, and a coefficient.
Term: TypeAlias = tuple[Expr, tuple[int, ...], Fraction]
# A coefficient for each product of the magnitudes of inputs.
Magnitudes: TypeAlias = dict[Expr, Fraction]

# Terms of third order are merged under a new ε. That loses no bound, and keeps the sums short.
_THIRD_ORDER = UNIT**2 / 2**20
_fresh = count()
# The computed 1/x of a sum x, which is no polynomial. The path keeps x among its divisors.
RECIPROCAL = sp.Symbol("reciprocal", positive=True)
_FORMAT = ContextVar("format", default=(UNIT, UNDERFLOW))


class Rounded:
    """A computed number. `unrounded` is what it was before its last rounding."""

    def __init__(self, terms: Iterable[Term]) -> None:
        sums: dict[tuple[Expr, tuple[int, ...]], Fraction] = defaultdict(Fraction)
        for monomial, noise, coefficient in terms:
            sums[monomial, noise] += coefficient
        self.terms: list[Term] = []
        merged: dict[Expr, Fraction] = defaultdict(Fraction)
        for (monomial, noise), coefficient in sums.items():
            if noise and abs(coefficient) < _THIRD_ORDER:
                merged[monomial] += abs(coefficient)
            elif coefficient:
                self.terms.append((monomial, noise, coefficient))
        self.terms += [(monomial, (next(_fresh),), c) for monomial, c in merged.items() if c]
        self.unrounded = self

    @classmethod
    def exactly(cls, value: Any) -> "Rounded":
        """A number or a sympy polynomial, without any error."""
        if isinstance(value, Rounded):
            return value
        if isinstance(value, int | float | Fraction):
            return cls([(sp.S.One, (), Fraction(value))])
        polynomial = sp.expand(value)
        terms = polynomial.as_coefficients_dict().items()
        return cls((monomial, (), Fraction(c.p, c.q)) for monomial, c in terms)

    def __neg__(self) -> "Rounded":
        return Rounded((monomial, noise, -c) for monomial, noise, c in self.terms)

    def __add__(self, other: Any) -> "Rounded":
        return _rounded(exact_sum(self, other), underflows=False)

    def __sub__(self, other: Any) -> "Rounded":
        return self + -Rounded.exactly(other)

    def __mul__(self, other: Any) -> "Rounded":
        if isinstance(other, int | float) and other >= 1 and math.frexp(other)[0] == 0.5:
            return exact_product(self, other)  # Doubling is exact.
        return _rounded(exact_product(self, other), underflows=True)

    def __truediv__(self, other: Any) -> "Rounded":
        return _rounded(exact_product(self, _inverse(Rounded.exactly(other))), underflows=True)

    def __rtruediv__(self, other: Any) -> "Rounded":
        if len({monomial for monomial, _, _ in self.terms}) == 1:
            return Rounded.exactly(other) / self
        branches.current().divisors.append(self)
        return Rounded.exactly(RECIPROCAL).__mul__(other)

    __radd__, __rmul__ = __add__, __mul__

    def __lt__(self, other: Any) -> bool:
        return branches.is_under(self, other)

    def __gt__(self, other: Any) -> bool:
        return branches.is_under(other, self)

    __le__, __ge__ = __lt__, __gt__

    def __eq__(self, other: object) -> bool:
        return branches.is_equal(self, other)

    def __abs__(self) -> "Rounded":
        """A product's magnitude can be followed further. A sum's is a new unknown."""
        if sum(not noise for _, noise, _ in self.terms) != 1:
            return MagnitudeOfSum(self)
        return Rounded(
            (_magnitude(monomial), (next(_fresh),) if noise else (), abs(c))
            for monomial, noise, c in self.terms
        )

    @property
    def ideal(self) -> Expr:
        """What it would be if nothing were rounded."""
        return sp.Add(*(sp.Rational(c) * term for term, noise, c in self.terms if not noise))

    def error(self, exact: Any) -> Magnitudes:
        """An upper bound on the distance from an exact value."""
        bound: Magnitudes = defaultdict(Fraction)
        for monomial, _, c in exact_sum(self, -Rounded.exactly(exact)).terms:
            bound[_magnitude(monomial)] += abs(c)
        return dict(bound)

    def least(self) -> Magnitudes:
        """A lower bound: every term that may be negative is taken to be so."""
        bound: Magnitudes = defaultdict(Fraction)
        for monomial, noise, c in self.terms:
            is_certain = not noise and monomial.is_nonnegative
            bound[_magnitude(monomial)] += c if is_certain else -abs(c)
        return dict(bound)


class MagnitudeOfSum(Rounded):
    """|estimate|, of which nothing more is known."""

    def __init__(self, estimate: Rounded) -> None:
        super().__init__([(sp.Dummy(nonnegative=True), (), Fraction(1))])
        self.estimate = estimate


@contextmanager
def precision(dtype: type[np.floating[Any]]) -> Iterator[None]:
    """Within the block, operations round to this format."""
    info = np.finfo(dtype)
    unit = Fraction(1, 2 ** (int(info.nmant) + 1))
    token = _FORMAT.set((unit, unit * Fraction(2) ** int(info.minexp)))
    try:
        yield
    finally:
        _FORMAT.reset(token)


def vector(name: str, size: int) -> Expr:
    """A column of unknown real numbers."""
    return sp.Matrix(sp.symbols(f"{name}:{size}", real=True))


def floats(values: Iterable[Expr]) -> tuple[Rounded, ...]:
    """Inputs of a kernel, which hold these values exactly."""
    return tuple(map(Rounded.exactly, values))


def rounded_often(value: Any, times: int) -> Rounded:
    """A value after so many roundings, short of underflow."""
    result = Rounded.exactly(value)
    for _ in range(times):
        result = _rounded(result, underflows=False)
    return result


def stored(value: Any) -> Rounded:
    """An exact number as a float, which may be a subnormal."""
    return _rounded(Rounded.exactly(value), underflows=True)


def within(size: Any) -> Rounded:
    """Some number between −size and size."""
    return exact_product(Rounded([(sp.S.One, (next(_fresh),), Fraction(1))]), size)


def exact_sum(*values: Any) -> Rounded:
    """A sum that is part of an argument, and so is not rounded."""
    return Rounded(term for value in values for term in Rounded.exactly(value).terms)


def exact_product(a: Any, b: Any) -> Rounded:
    """Likewise a product."""
    terms = Rounded.exactly(a).terms
    return Rounded(
        (_times(monomial, other), tuple(sorted(noise + other_noise)), c * other_c)
        for other, other_noise, other_c in Rounded.exactly(b).terms
        for monomial, noise, c in terms
    )


def fma(a: Rounded, b: Rounded, c: Rounded) -> Rounded:
    """a·b + c, rounded once."""
    return _rounded(exact_sum(exact_product(a, b), c), underflows=True)


def two_sum(a: Rounded, b: Rounded) -> tuple[Rounded, Rounded]:
    """a + b rounded, and exactly what was lost. Knuth's theorem is a premise here."""
    total = a + b
    return total, exact_sum(total.unrounded, -total)


def at_most(bound: Magnitudes, sizes: Mapping[Expr, Expr]) -> Expr:
    """The value of an upper bound, given the largest magnitude of each input."""
    return sum(sp.Rational(c) * monomial.xreplace(sizes) for monomial, c in bound.items())


def split(error: Magnitudes, exact: Any) -> tuple[Expr, Magnitudes]:
    """The least c for which c·Σ|term| covers the error in the terms of a sum; and the rest."""
    terms = Rounded.exactly(exact).error(0)
    share = max(error.get(monomial, 0) / c for monomial, c in terms.items())
    return sp.Rational(share), {m: c for m, c in error.items() if m not in terms}


def substituted(bound: Magnitudes, sizes: Mapping[Expr, Expr]) -> Magnitudes:
    """An upper bound in other symbols, each of which is at least the magnitude that it replaces."""
    result: Magnitudes = defaultdict(Fraction)
    for monomial, c in bound.items():
        result[monomial.xreplace(sizes)] += c
    return dict(result)


def shares(error: Magnitudes, bound: Magnitudes) -> Magnitudes:
    """How much of each coefficient of a bound an error takes. None may take more than all."""
    for monomial in error | bound:
        needed, allowed = error.get(monomial, 0), bound.get(monomial, 0)
        require(needed <= allowed, f"the error in {monomial} may exceed its bound")
    return {monomial: c / bound[monomial] for monomial, c in error.items() if c}


def needs(share: Fraction, constant: float, unit: Fraction, name: str) -> str:
    """In words, the share of a constant that is needed."""
    used = Fraction(constant) / unit
    return f"needs {float(share * used):.4g}{name}, has {float(used):.4g}{name}"


def _rounded(exact: Rounded, underflows: bool) -> Rounded:
    unit, underflow = _FORMAT.get()
    relative = Rounded([(sp.S.One, (), Fraction(1)), (sp.S.One, (next(_fresh),), unit)])
    absolute = Rounded([(sp.S.One, (next(_fresh),), underflow * underflows)])
    result = exact_sum(exact_product(exact, relative), absolute)
    result.unrounded = exact
    return result


def _inverse(divisor: Rounded) -> Rounded:
    """1/(m(1 + e)) is (1 + e′)/m with |e′| ≤ |e|/(1 − |e|), for a single monomial m."""
    (monomial,) = {monomial for monomial, _, _ in divisor.terms}
    (main,) = (c for _, noise, c in divisor.terms if not noise)
    spread = sum((abs(c / main) for _, noise, c in divisor.terms if noise), Fraction())
    inverse = 1 / monomial
    return Rounded(
        [(inverse, (), 1 / main), (inverse, (next(_fresh),), spread / (1 - spread) / main)]
    )


@cache
def _times(a: Expr, b: Expr) -> Expr:
    return a * b


@cache
def _magnitude(monomial: Expr) -> Expr:
    return monomial.xreplace({symbol: abs(symbol) for symbol in monomial.free_symbols})
