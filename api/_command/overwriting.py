"""Keeping results from destroying the input, or each other."""

import os
import stat
import sys
from pathlib import Path
from typing import Any

from exacthull._command.messages import UsageError

_SHAPEFILE_ENDINGS = "shp shx dbf prj cpg qpj qix sbn sbx shp.xml"
_DATABASE_ENDINGS = ("-wal", "-shm", "-journal")


def require_harmless(source: str, output: str | None, picture: str | None) -> None:
    """Refuse to write over the input or a part of it, under any name, or twice to one file."""
    read = _identity(sys.stdin if source == "-" else source)
    is_to_stdout = output in (None, "-")
    targets: list[Any] = [sys.stdout if is_to_stdout else output, *filter(None, [picture])]
    written = [_identity(target) for target in targets]
    for target, identity in zip(targets, written, strict=True):
        name = target if isinstance(target, str) else "standard output"
        if identity is not None and identity == read:
            raise UsageError(f"{name} is the input, and would be overwritten")
        if identity is not None and written.count(identity) > 1:
            raise UsageError(f"{name} is named twice, and would be overwritten")
        if isinstance(target, str) and _is_part(target, source):
            raise UsageError(f"{name} is a part of the input, and would be overwritten")


def _identity(file: Any) -> Any:
    """What all names of one regular file have in common, or None for anything else."""
    try:
        status = os.stat(file if isinstance(file, str) else file.fileno())
    except FileNotFoundError:
        return os.path.realpath(file)
    except (OSError, ValueError, AttributeError):  # Closed, or not the system's.
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _is_part(target: str, source: str) -> bool:
    """Whether a file belongs with the input, or would be taken to if it were there."""
    parts = []
    for path in {Path(source), Path(os.path.realpath(source))}:
        parts += [f"{path}{ending}" for ending in _DATABASE_ENDINGS]
        if path.suffix.lower() == ".shp":
            endings = f"{_SHAPEFILE_ENDINGS} {_SHAPEFILE_ENDINGS.upper()}".split()
            parts += [str(path.with_suffix(f".{ending}")) for ending in endings]
    return _identity(target) in set(map(_identity, parts)) - {None}
