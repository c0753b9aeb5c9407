"""Optional libraries, imported when they are used."""

import importlib
from typing import Any


class MissingExtra(ImportError):
    """An optional library is not installed. The message holds the command that installs it."""


def require(module: str, purpose: str, install: str | None = None) -> Any:
    """Import `module`, or raise MissingExtra. `install` is pip's name for it, if that differs.

    >>> require("absent.part", "reading this")
    Traceback (most recent call last):
    exacthull._extras.MissingExtra: reading this needs absent: python -m pip install absent
    """
    library = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ImportError as error:
        # A library that is there but broken has its own story to tell.
        cause = "" if (error.name or "").partition(".")[0] == library else f" ({error})"
        requirement = install or library
        quoted = f'"{requirement}"' if "[" in requirement else requirement
        message = f"{purpose} needs {library}{cause}: python -m pip install {quoted}"
        raise MissingExtra(message, name=library) from error
