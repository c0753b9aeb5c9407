"""The few kinds of step that a derivation may take. Each refuses what sympy cannot show."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import sympy as sp

from exacthull.proofs.claims import Refuted, require
from exacthull.reference.predicates import cross

Expr: TypeAlias = Any


def require_equal(found: Expr, claimed: Expr, what: str) -> None:
    """The two agree for all values of their symbols."""
    require(sp.simplify(found - claimed) == 0, f"{what} is {found}, not {claimed}")


def require_at_most(found: Expr, limit: Expr, what: str) -> None:
    """found ≤ limit follows from the signs of the symbols."""
    slack = sp.expand(limit - found)
    if not (slack.is_nonnegative or _as_squares(slack).is_nonnegative):
        raise Refuted(f"{what} is {sp.N(found, 4)}, which may exceed {sp.N(limit, 4)}")


def require_digits(found: Expr, printed: str, what: str) -> None:
    """A paper's decimal is the number, rounded to as many places."""
    half_unit = sp.Rational(1, 2 * 10 ** len(printed.partition(".")[2]))
    error = abs(found - sp.Rational(printed))
    require(error <= half_unit, f"{what} is {sp.N(found, 6)}, not {printed}")


def shown(value: Expr) -> str:
    """A formula as a paper would print it.

    >>> shown(2 * sp.sqrt(2) / sp.pi), shown(sp.Symbol("x") ** 2)
    ('2·√(2)/π', 'x^2')
    """
    text = str(value)
    for code, sign in (("**", "^"), ("*", "·"), ("-", "−"), ("sqrt", "√"), ("pi", "π")):
        text = text.replace(code, sign)
    return text


def only(solutions: Any) -> Expr:
    """The one solution of an equation."""
    require(len(solutions) == 1, f"expected one solution, found {solutions}")
    return next(iter(solutions))


def log2(value: Expr) -> Expr:
    """The binary logarithm, with products and powers taken apart."""
    return sp.expand_log(sp.log(value), factor=True) / sp.log(2)


def geometric_sum(term: Expr, t: Expr, first: int) -> Expr:
    """The sum of a term over t = first, first + 1, …, once it is shown to converge."""
    ratio = sp.powsimp(sp.expand(term.subs(t, t + 1) / term))
    require(not ratio.has(t) and log2(ratio).is_negative, f"the ratio {ratio} is not under 1")
    return sp.simplify(term.subs(t, first) / (1 - ratio))


def area(a: Sequence[Expr], b: Sequence[Expr], c: Sequence[Expr]) -> Expr:
    """The signed area of a triangle, by the reference's own determinant."""
    determinant: Expr = cross(tuple(a), tuple(b), tuple(a), tuple(c))
    return sp.expand(determinant) / 2


def free_point(name: str) -> Expr:
    """A point of the plane with unknown coordinates."""
    return sp.Matrix(sp.symbols(f"{name}_x {name}_y", real=True))


def _as_squares(value: Expr) -> Expr:
    """With repeated factors drawn out. Full factoring is slow on the long fractions of floats."""
    return sp.sqf(value) if value.free_symbols else value
