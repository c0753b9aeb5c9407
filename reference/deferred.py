"""Names that are imported on first use, and that type checkers and editors see all the same."""

import dis
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any


def deferred_imports() -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """A `__getattr__` and a `__dir__` for the calling module, which is written like this:

        if TYPE_CHECKING:
            from somewhere import name
        else:
            __getattr__, __dir__ = deferred_imports()

    The imports that did not run are read from its bytecode, so each name is listed once.
    """
    caller = sys._getframe(1)
    namespace, homes, home = caller.f_globals, {}, ""
    for instruction in dis.get_instructions(caller.f_code):
        if instruction.opname == "IMPORT_NAME":
            home = instruction.argval
        elif instruction.opname == "IMPORT_FROM" and instruction.argval not in namespace:
            homes[instruction.argval] = home
    here = namespace["__name__"]

    def load(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {here!r} has no attribute {name!r}")
        # As `from … import …` does, this finds a submodule too. One of ours would lead back here.
        if homes[name] == here:
            return import_module(f"{here}.{name}")
        namespace[name] = getattr(__import__(homes[name], fromlist=[name]), name)
        return namespace[name]

    return load, lambda: sorted({*namespace, *homes})
