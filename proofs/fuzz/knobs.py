"""The engines' thresholds, drawn so low that a few dozen points reach every path."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any

from numpy.random import Generator

from exacthull._routing import choice
from exacthull.fast.tuning import HigherTuning, PlanarTuning, ScreenTuning, SpatialTuning, Tuning
from exacthull.reference.options import require_known

# Every attribute of these classes is a knob. A spatial hull also uses the planar engine.
TUNINGS: dict[str, type[Tuning]] = {
    "planar": PlanarTuning,
    "spatial": SpatialTuning,
    "higher": HigherTuning,
    "screen": ScreenTuning,
}
KNOBS = {
    f"{space}.{name}": default
    for space, tuning in TUNINGS.items()
    for name, default in vars(tuning).items()
    if not name.startswith("_")
}

# An int is taken for a size, and a float for a share, unless it is listed here.
SIZES = (1, 2, 3, 5, 8, 16, 40, 64, 150)
SHARES = (0.0, 0.5, 1.0, 1.0)
SPECIAL: dict[str, tuple[float, ...]] = {
    "planar.sample_power": (0.5, 0.8, 0.95),
    "planar.most_survivors": (0.3, 0.9, 1.0, 1.0),
    "planar.few_survivors": (0.0, 0.0, 0.5),
    "planar.grid_ruling": (1, 2, 3, 8),
    "planar.most_vertices": (0.5, 1.0, 1.0),
    "spatial.sample_power": (0.7, 0.85, 0.95, 1.0),
    "spatial.most_vertices": (0.9, 1.0, 1.0),
    "spatial.rows_per_cell": (1, 2),
    "spatial.finest_ruling": (1, 2, 5),
    "spatial.few_survivors": (0.0, 0.0, 0.9),
    "spatial.grid_ruling": (1, 2, 3),
    "spatial.rows_per_corner": (1, 2),
    "spatial.later_stride": (1, 2, 3),
    "spatial.most_survivors": (0.9, 1.0, 1.0),
    "spatial.widest_scan": (3, 4, 8, 63),
    "spatial.longest_walk": (0, 0, 1, 2),
    "spatial.patch_rows": (1, 1, 5),
    "spatial.patch_faces": (3, 5, 8, 16),
    "spatial.patience": (0.0, 0.05, 0.5),
    "higher.sample_power": (0.7, 0.85, 0.95, 1.0),
    "higher.rows_per_simplex": (1, 1, 2),
    "higher.most_survivors": (0.9, 1.0, 1.0),
    "screen.rows_per_plane": (1, 1, 2),
    "screen.most_survivors": (0.9, 1.0, 1.0),
    "screen.cached_heights": (64, 500, 4000),
}
_MOST_PIECES = 50  # Sizes grow with a large input, or it would fall into thousands of tasks.


def drawn_tuning(rng: Generator, rows: int, dimension: int) -> dict[str, float]:
    """New values for most knobs, for some of them, or for none."""
    share = (0.0, 0.4, 0.85, 0.85)[rng.integers(4)]
    idle = {2: ("spatial", "higher"), 3: ("higher",)}.get(dimension, ("planar", "spatial"))
    tuning: dict[str, float] = {}
    for name, default in KNOBS.items():
        if rng.random() < share and not name.startswith(idle):
            values = SPECIAL.get(name) or (SHARES if isinstance(default, float) else SIZES)
            extra = rows // _MOST_PIECES if values is SIZES else 0
            tuning[name] = values[rng.integers(len(values))] + extra
    return tuning


def smaller_sizes(name: str, value: float, rows: int) -> list[int]:
    """The lower values that may be drawn for a knob, if it is a size; the least first."""
    is_size = name not in SPECIAL and isinstance(KNOBS.get(name), int)
    return [size for size in SIZES if is_size and rows // _MOST_PIECES <= size < value]


@contextmanager
def compiled_with(tuning: Mapping[str, Any]) -> Iterator[None]:
    """Set some knobs, and send even the smallest input to compiled code."""
    with ExitStack() as stack:
        stack.enter_context(choice.fresh_ledger("compiled"))
        for knob, value in tuning.items():
            require_known(knob, KNOBS, "knob")
            space, _, name = knob.partition(".")
            stack.enter_context(TUNINGS[space].tuned(**{name: value}))
        yield
