"""`--plot`: a sample of the stream of points, drawn with the hulls."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import BinaryIO

import numpy as np

from exacthull._command.canvas import Canvas
from exacthull._command.messages import say
from exacthull._files.table import Chunk, joined_chunks
from exacthull._files.writers import Answer
from exacthull._results.plot import POINTS_DRAWN, Layer, figure_of


class Picture:
    """Each point draws a random lot, and those with the lowest lots so far are kept."""

    def __init__(self, name: str) -> None:
        self._canvas = Canvas(name, "--plot")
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
        self._canvas.write(stream, lambda: figure_of(layers, answer.names, answer.group))
