"""The disk cache of compiled kernels.

numba's own misses an edit to a callee in another file, ignores compile flags, and lets two
processes claim the same file for different signatures. Here a file's name is a hash of all
that its code depends on, so a file that exists is the right one.
"""

import contextlib
import hashlib
import os
import pickle
import sys
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import caching, serialize


def cache_for(function: Callable[..., Any]) -> Any:
    """A cache for one kernel. With no writable folder, one that keeps nothing."""
    try:
        cache = caching.FunctionCache(function)
    except RuntimeError:
        return caching.NullCache()
    cache._cache_file = _Files(Path(cache.cache_path), function)
    return cache


def fingerprint(folder: Path) -> str:
    """A hash of the Python source in a folder and below it."""
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


_SOURCE = fingerprint(Path(__file__).parent)


class _Files:
    """Stands in for numba's index file. A cache that cannot be read or written is a miss."""

    def __init__(self, folder: Path, function: Callable[..., Any]) -> None:
        self._folder = folder
        self._name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"

    def load(self, key: Any) -> Any:
        try:
            return pickle.loads(self._path(key).read_bytes())
        except (OSError, EOFError, pickle.UnpicklingError):
            return None

    def save(self, key: Any, compiled: Any) -> None:
        partial = self._folder / f"{uuid.uuid4().hex}.tmp"
        with contextlib.suppress(OSError):
            try:
                partial.write_bytes(serialize.dumps(compiled))
                os.replace(partial, self._path(key))
            finally:
                partial.unlink(missing_ok=True)

    def flush(self) -> None:
        for path in self._folder.glob(f"{self._name}-*.nbc"):
            path.unlink(missing_ok=True)

    def _path(self, key: Any) -> Path:
        # numba's key holds the signature, the processor and the function's own bytecode.
        build = (key, sys.version, numba.__version__, np.__version__, numba.config.BOUNDSCHECK)
        digest = hashlib.sha256(repr(build).encode()).hexdigest()[:16]
        return self._folder / f"{self._name}-{_SOURCE}-{digest}.nbc"
