"""`functools.cached_property`, in the standard floating-point mode.

It also does without the lock that Python 3.11 holds for a whole class.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from exacthull.reference.float_mode import in_standard_mode, is_standard

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        """Two threads may both compute the value, and then one of the two stays."""

        def __init__(self, compute: Callable[[Any], Any]) -> None:
            self._compute, self._name, self.__doc__ = compute, compute.__name__, compute.__doc__

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            compute = self._compute if is_standard() else in_standard_mode(self._compute)
            value = instance.__dict__[self._name] = compute(instance)
            return value
