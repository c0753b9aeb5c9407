"""The strategies themselves: they draw a recipe, and expand it."""

from collections.abc import Collection
from typing import Any

import numpy as np
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays, from_dtype
from numpy.typing import DTypeLike

from exacthull.fast.arrays import Array
from exacthull.proofs.strategies.memory import LAYOUTS
from exacthull.proofs.strategies.numbers import DTYPES, DType, moderated
from exacthull.proofs.strategies.placing import ORDERS, ordered, placed
from exacthull.proofs.strategies.shapes import SHAPES
from exacthull.proofs.strategies.twists import TWISTS
from exacthull.reference.coordinates import WIDTHS
from exacthull.reference.options import require_known

_FREEHAND_ROWS = 8  # Up to this size, Hypothesis may also choose every number itself.


def dtypes() -> st.SearchStrategy[str]:
    """The name of any float or integer dtype."""
    return st.sampled_from(DTYPES)


def layouts() -> st.SearchStrategy[str]:
    """The name of any layout in memory."""
    return st.sampled_from(list(LAYOUTS))


def points(
    dimension: int = 2,
    *,
    min_size: int = 0,
    max_size: int = 200,
    dtype: DTypeLike | st.SearchStrategy[Any] = "float64",
    layout: str | st.SearchStrategy[str] = "plain",
    shape: str | None = None,
    twist: str | None = None,
    extreme: bool = True,
) -> st.SearchStrategy[Array]:
    """Finite (n, dimension) arrays: a shape, placed somewhere in the dtype's range and twisted.

    `dtype` and `layout` may be strategies, such as `dtypes()` and `layouts()`. `shape` and `twist`
    fix one of SHAPES and one of TWISTS. Without `extreme`, no determinant of the coordinates comes
    near overflow or underflow, up to 7 dimensions.
    """
    if dimension not in WIDTHS:
        raise ValueError(f"dimension must be 2 to {WIDTHS[-1]}, got {dimension!r}")
    if not 0 <= min_size <= max_size:
        raise ValueError(f"expected 0 <= min_size <= max_size, got {min_size} and {max_size}")
    shapes = st.sampled_from(list(SHAPES)) if shape is None else _choice(shape, SHAPES, "shape")
    # Three slots, as `lists` would be empty half the time.
    slots = [st.sampled_from([*[None] * blanks, *TWISTS]) for blanks in (2, 8, 16)]
    chosen = st.tuples(*slots if twist is None else [_choice(twist, TWISTS, "twist")])
    twists = chosen.map(lambda names: [name for name in names if name])
    name = dtype if isinstance(dtype, st.SearchStrategy) else np.dtype(dtype).name
    kinds, memories = _choice(name, DTYPES, "dtype"), _choice(layout, LAYOUTS, "layout")
    sizes, orders = _sizes(min_size, max_size), st.sampled_from(ORDERS)
    seeds = st.binary(min_size=4, max_size=4)

    @st.composite
    def hard_points(draw: st.DrawFn) -> Array:
        kind, n = np.dtype(draw(kinds)), draw(sizes)
        if n == 0 or (n <= _FREEHAND_ROWS and not (shape or twist) and draw(st.booleans())):
            numbers = from_dtype(kind, allow_nan=False, allow_infinity=False)
            array = draw(arrays(kind, (n, dimension), elements=numbers))
        else:
            recipe = draw(shapes), draw(twists), draw(orders), draw(seeds)
            array = _expanded(n, dimension, kind, extreme, *recipe)
        return LAYOUTS[draw(memories)](array if extreme else moderated(array))

    return hard_points()


def _expanded(
    n: int,
    dimension: int,
    dtype: DType,
    extreme: bool,
    shape: str,
    twists: list[str],
    order: str,
    seed: bytes,
) -> Array:
    # Hypothesis likes to vary one part of a recipe. All the rest should then differ too.
    rng = np.random.default_rng([n, *seed, *" ".join([shape, order, *twists]).encode()])
    with np.errstate(all="ignore"):
        array = placed(rng, SHAPES[shape](rng, n, dimension), dtype, extreme)
        for twist in twists:
            array = TWISTS[twist](rng, array)
        return ordered(rng, array, order)


def _sizes(least: int, most: int) -> st.SearchStrategy[int]:
    """Every order of magnitude is likely. Plain `integers` would seldom reach the upper ones."""
    cuts = sorted({least + (most - least) // share for share in (64, 16, 4, 2, 1)})
    spans = zip([least, *cuts], cuts, strict=False)
    return st.sampled_from(list(spans)).flatmap(lambda span: st.integers(*span))


def _choice(value: Any, names: Collection[str], kind: str) -> st.SearchStrategy[Any]:
    if isinstance(value, st.SearchStrategy):
        return value
    require_known(value, names, kind)
    return st.just(value)
