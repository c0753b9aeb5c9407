"""A kernel's place in the `store`, in the form that numba's dispatcher asks for.

numba's own cache misses an edit to a callee in another file, ignores compile flags, and lets two
processes claim the same file for different signatures. Here a file's name is a hash of all that
its code depends on, so a file that exists is the right one. numba's also prepares the whole
compiler before it loads anything, which takes ten times as long as the loading.
"""

import pickle
from collections.abc import Callable
from typing import Any

from numba import config
from numba.core import caching, serialize
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys

from exacthull.fast import notice, store


class Cache(caching.NullCache):  # type: ignore[misc]
    """For one kernel. A damaged file is a miss."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        stored = store.read(self._name(signature, context.codegen()))
        if stored is None:
            notice.announce_unforeseen()
            return None
        rtsys.initialize(context)
        return CompileResult._rebuild(context, *pickle.loads(stored))

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if not compiled.library.has_dynamic_globals:  # Those are addresses in this process.
            store.write(
                self._name(signature, compiled.codegen), serialize.dumps(compiled._reduce())
            )

    def _name(self, signature: Any, codegen: Any) -> str:
        module, code = self._function.__module__, self._function.__code__
        key = store.digest(
            module, code.co_code, signature, codegen.magic_tuple(), bool(config.BOUNDSCHECK)
        )
        return f"{module.rpartition('.')[2]}.{code.co_name}-{key}.nbc"
