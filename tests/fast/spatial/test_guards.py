"""What the spatial kernels must never be given. Nothing here needs compiling."""

import numpy as np
import pytest

from exacthull import InputError, generate
from exacthull.fast.spatial import algorithm, conflicts, small
from exacthull.fast.spatial.auto import engine
from exacthull.proofs.bounds.kernels.plain import plain


@pytest.fixture(params=[np.nan, np.inf, -np.inf])
def bad(request):
    return request.param


def test_more_rows_than_32_bits_can_name_are_refused(monkeypatch):
    monkeypatch.delattr(algorithm, "_prepared")
    points = np.broadcast_to(0.0, (algorithm.MOST_POINTS + 1, 3))
    with pytest.raises(InputError, match="too many points"):
        algorithm.surface_by(points, None, 1)


def test_so_are_more_cells(monkeypatch):
    monkeypatch.delattr(conflicts, "empty_lists")
    earlier = np.broadcast_to(0, 2**31 // conflicts.BLOCK)
    with pytest.raises(MemoryError, match="32-bit"):
        conflicts.doubled(conflicts.Lists(None, earlier, [0]))


@pytest.mark.parametrize("axis", range(3))
def test_a_small_set_that_is_not_finite_is_declined(bad, axis):
    points, is_tame = generate("ball", 6), plain(small._is_tame)
    assert is_tame(points)
    points[4, axis] = bad
    assert not is_tame(points)


def test_what_a_sieve_leaves_is_checked(bad, monkeypatch):
    monkeypatch.setattr(engine, "_sieve_once", lambda *_: "a sieve that drops nothing")
    monkeypatch.delattr(engine, "_as_floats")
    points = generate("ball", 6)
    points[4, 1] = bad
    with pytest.raises(InputError, match="row 4: "):
        engine.hull_surface(points, 1)
