"""Saving a figure in the format that the name of its file asks for."""

import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

from exacthull._command.messages import UsageError, say
from exacthull._extras import require

_KINDS = ("png", "svg", "pdf", "jpg", "jpeg")


class Canvas:
    """It is made before any reading, so that a bad name or a missing matplotlib costs no time."""

    def __init__(self, name: str, purpose: str) -> None:
        self._kind = Path(name).suffix.lower().removeprefix(".")
        if self._kind not in _KINDS:
            raise UsageError(f"the name of the picture must end in .{', .'.join(_KINDS)}")
        self._matplotlib = require("matplotlib", purpose)

    def write(self, stream: BinaryIO, make_figure: Callable[[], Any]) -> None:
        """Make the figure and save it. What matplotlib warns of becomes one message."""
        settings = {"svg.fonttype": "none", "text.usetex": False}  # Labels stay text.
        with self._matplotlib.rc_context(settings), warnings.catch_warnings(record=True) as remarks:
            warnings.simplefilter("always", UserWarning)
            make_figure().savefig(stream, format=self._kind)
        if remarks:
            say(f"warning from matplotlib: {remarks[0].message}")
