"""Keeping what a result has computed: once, in the standard floating-point mode, and locked."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from exacthull.fast.arrays import Array
from exacthull.reference.float_mode import in_standard_mode, is_standard

__all__ = ["cached_property", "read_only"]

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        """Without the lock that Python 3.11 holds for a whole class: two threads may compute."""

        def __init__(self, compute: Callable[[Any], Any]) -> None:
            self._compute, self._name, self.__doc__ = compute, compute.__name__, compute.__doc__

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            compute = self._compute if is_standard() else in_standard_mode(self._compute)
            value = instance.__dict__[self._name] = compute(instance)
            return value


def read_only(array: Array) -> Array:
    """The array, locked against writing."""
    array.setflags(False)  # type: ignore[call-arg]  # The keyword is twice as slow.
    return array
