"""The endless, seeded series of arrays that a run tries. It is drawn in rounds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, product
from typing import TypeAlias

import numpy as np
from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis.strategies import SearchStrategy

from exacthull.fast.arrays import Array
from exacthull.proofs.strategies import DTYPES, LAYOUTS, points

Input: TypeAlias = tuple[Array, str]  # An array, and the name of the layout to try it in.

# Each round's fewest rows, most rows, and number of arrays. The last of each cycle passes the
# thresholds that are compiled in, and most of the others at their defaults.
_SMALL = [(0, 10, 40), (3, 40, 40), (20, 200, 30), (4, 16, 40), (10, 100, 40), (64, 400, 15)]
_ROUNDS = {
    2: [*_SMALL, (200, 1500, 8), *_SMALL, (1000, 6000, 3), *_SMALL, (4000, 70_000, 1)],
    3: [*_SMALL, (200, 800, 4), *_SMALL, (400, 1500, 2), *_SMALL, (4100, 6000, 1)],
}
# Above that, the most rows fall as the facets multiply.
for _dimension, _most in zip(range(4, 13), (120, 60, 36, 26, 22, 20, 19, 19, 19), strict=True):
    _ROUNDS[_dimension] = [
        (0, 2 * _dimension, 20),
        (_most // 4, _most // 2, 20),
        (_most // 2, _most, 8),
    ]
# Kernels are compiled anew for each dtype and layout. So a run takes up one more pair only now
# and then, and in between returns to the first two dtypes.
_ROUNDS_A_FORM = 4


@dataclass(frozen=True)
class Inputs:
    """Each iteration yields the same inputs."""

    seed: int = 0
    dimensions: Sequence[int] = (2, 3)
    dtypes: Sequence[str] = DTYPES
    layouts: Sequence[str] = tuple(LAYOUTS)
    max_size: int | None = None
    extreme: bool = True

    def __iter__(self) -> Iterator[Input]:
        rng = np.random.default_rng(self.seed)
        forms = list(product(self.dtypes, self.layouts))
        forms = [forms[index] for index in rng.permutation(len(forms))]
        first, second = ((dtype, self.layouts[0]) for dtype in [*self.dtypes, *self.dtypes][:2])
        for number, dimension in ((n, d) for n in count() for d in self.dimensions):
            latest = forms[number // _ROUNDS_A_FORM % len(forms)]
            dtype, layout = (first, first, second, latest, latest)[rng.integers(5) if number else 0]
            least, most, arrays = _ROUNDS[dimension][number % len(_ROUNDS[dimension])]
            if self.max_size is not None and most > self.max_size:
                least, most, arrays = self.max_size // 4, self.max_size, max(arrays, 8)
            # A fault that needs no overflow is the more telling, so the first rounds have none.
            extreme = self.extreme and number > 1
            strategy = points(
                dimension, min_size=least, max_size=most, dtype=dtype, extreme=extreme
            )
            for array in _examples(strategy, arrays, int(rng.integers(2**63))):
                yield array, layout


def _examples(strategy: SearchStrategy[Array], most: int, random_seed: int) -> list[Array]:
    drawn: list[Array] = []

    @seed(random_seed)
    @settings(
        max_examples=most + 1,
        phases=[Phase.generate],
        derandomize=False,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(strategy)
    def collect(array: Array) -> None:
        drawn.append(array)

    collect()
    return drawn[1:] or drawn  # The first is always the same, simplest one.
