"""Compiled twins of the reference algorithms. numba is imported when one first runs.

>>> PLANAR["monotone_chain"]([(0, 0), (2, 0), (1, 1), (2, 2), (0, 2)])
[0, 1, 3, 4]
"""

from typing import TYPE_CHECKING

from exacthull.reference.deferred import deferred_imports

if TYPE_CHECKING:
    # These take a user's objects and choose a route, so they belong to the api.
    from exacthull._routing.bridges import bridge, bridges
    from exacthull._routing.twins import PLANAR, SPATIAL
else:
    __getattr__, __dir__ = deferred_imports()

__all__ = ["PLANAR", "SPATIAL", "bridge", "bridges"]
