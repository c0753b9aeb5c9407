"""`--plot`: a sample of the stream of points, drawn with the hulls."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

import numpy as np

from exacthull._command.messages import UsageError, say
from exacthull._extras import require
from exacthull._files.table import Chunk, joined_chunks
from exacthull._files.writers import Answer
from exacthull._results.plot import POINTS_DRAWN, Layer, figure_of

_KINDS = ("png", "svg", "pdf", "jpg", "jpeg")


class Picture:
    """Each point draws a random lot, and those with the lowest lots so far are kept."""

    def __init__(self, name: str) -> None:
        self._kind = Path(name).suffix.lower().removeprefix(".")
        if self._kind not in _KINDS:
            raise UsageError(f"the name of the picture must end in .{', .'.join(_KINDS)}")
        self._matplotlib = require("matplotlib", "--plot")
        self._random = np.random.default_rng(0)
        self._lots = np.empty(0)
        self._sample: list[Chunk] = []
        self._seen = 0

    def sampling(self, chunks: Iterable[Chunk]) -> Iterator[Chunk]:
        """The same chunks, sampled as they pass."""
        for chunk in chunks:
            lots = np.concatenate([self._lots, self._random.random(len(chunk.points))])
            last = min(POINTS_DRAWN, len(lots)) - 1
            kept = lots <= np.partition(lots, last)[last]
            self._lots = lots[kept]
            self._sample = [joined_chunks([*self._sample, chunk]).taken(kept)]
            self._seen += len(chunk.points)
            yield chunk

    def write(self, stream: BinaryIO, answer: Answer) -> None:
        """Draw the hulls over the sample."""
        points, _, groups = self._sample[0]
        if len(points) < self._seen:
            say(f"the picture shows {len(points):,} of the {self._seen:,} points")
        members = defaultdict(list)
        for position, group in enumerate(groups.tolist()):
            members[group].append(position)
        layers = [Layer(f.hull, points[members[i]], f.label) for i, f in enumerate(answer.hulls)]
        settings = {"svg.fonttype": "none", "text.usetex": False}  # Labels stay text.
        with self._matplotlib.rc_context(settings), warnings.catch_warnings(record=True) as remarks:
            warnings.simplefilter("always", UserWarning)
            figure_of(layers, answer.names, answer.group).savefig(stream, format=self._kind)
        if remarks:
            say(f"warning from matplotlib: {remarks[0].message}")
