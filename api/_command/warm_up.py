"""`exacthull warm-up`."""

from argparse import Namespace

import exacthull
from exacthull._command.messages import UsageError, say
from exacthull._routing.choice import mode
from exacthull.fast import store


def run(arguments: Namespace) -> None:
    """Compile the kernels now, so that no later run has to."""
    if mode() == "never":
        raise UsageError("EXACTHULL_COMPILE is never, so nothing is compiled")
    say("compiling what is not there yet, which takes up to a minute")
    try:
        exacthull.warm_up(arguments.dimensions, arguments.dtypes)
    except (ValueError, TypeError, ImportError) as error:
        raise UsageError(error) from None
    if not any(store.folder().glob("*.kit")):
        raise UsageError(
            f"cannot write to {store.folder()}; NUMBA_CACHE_DIR chooses another folder"
        )
    say(f"the kernels are in {store.folder()}")
