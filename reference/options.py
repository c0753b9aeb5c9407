"""An algorithm's options are its keyword-only parameters; their annotations say what is allowed."""

import inspect
from collections.abc import Callable, Collection
from dataclasses import dataclass
from numbers import Integral
from typing import Annotated, Any, Literal, TypeAlias, get_args, get_origin, get_type_hints


@dataclass(frozen=True)
class AtLeast:
    """The lower limit of an integer option, as in `Annotated[int, AtLeast(2)]`."""

    least: int


Natural: TypeAlias = Annotated[int, AtLeast(0)]
Positive: TypeAlias = Annotated[int, AtLeast(1)]


def defaults_of(function: Callable[..., Any]) -> dict[str, Any]:
    """Each option with its default."""
    parameters = inspect.signature(function).parameters.values()
    return {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY}


def checked_options(function: Callable[..., Any], options: dict[str, Any]) -> dict[str, Any]:
    """The given options. Raises TypeError for an unknown name and ValueError for a bad value."""
    if not options:
        return options
    known, hints = defaults_of(function), get_type_hints(function, include_extras=True)
    for name in options:
        if name not in known:
            offer = f"its options are {', '.join(known)}" if known else "it takes none"
            raise TypeError(f"{function.__name__} has no option {name!r}; {offer}")
    return {name: _checked(name, value, hints[name]) for name, value in options.items()}


def require_known(name: str, names: Collection[str], kind: str) -> None:
    """Raise ValueError for a name that is not among `names`, and suggest the nearest."""
    if name not in names:
        import difflib

        nearest = difflib.get_close_matches(str(name).lower(), names, n=1)
        hint = f"did you mean {nearest[0]!r}?" if nearest else f"choose from {', '.join(names)}"
        raise ValueError(f"unknown {kind} {name!r}; {hint}")


def _checked(name: str, value: Any, hint: Any) -> Any:
    """An option is a bool, a Literal or an int, perhaps with a lower limit, perhaps or None."""
    if type(None) in get_args(hint):
        return None if value is None else _checked(name, value, get_args(hint)[0])
    if hint is bool or get_origin(hint) is Literal:
        choices = get_args(hint) or (False, True)
        if type(choices[0]) is int:
            value = _integer(name, value)
        if not (isinstance(value, type(choices[0])) and value in choices):
            raise ValueError(
                f"{name} must be one of {', '.join(map(repr, choices))}; got {value!r}"
            )
        return value
    value = _integer(name, value)
    for limit in get_args(hint)[1:]:
        if value < limit.least:
            raise ValueError(f"{name} must be at least {limit.least}; got {value}")
    return value


def _integer(name: str, value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise ValueError(f"{name} must be an integer; got {value!r}")
    return int(value)
