"""The limit on nesting, in JSON, WKT and WKB."""

from itertools import accumulate

from exacthull.reference.errors import InputError

NESTING_LIMIT = 100
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()[]{}"))


def require_shallow(text: str) -> None:
    """Refuse brackets nested so deeply that a parser's recursion would overflow its stack."""
    brackets = text.encode("ascii", "ignore").translate(None, _NOT_BRACKETS)
    depths = accumulate(1 if bracket in b"([{" else -1 for bracket in brackets)
    if any(depth > NESTING_LIMIT for depth in depths):
        raise too_deep()


def too_deep() -> InputError:
    """The error for nesting beyond the limit."""
    return InputError(f"brackets are nested deeper than the limit of {NESTING_LIMIT}")
