"""Whatever the caller's floating-point mode, the answers are the same, and the mode is left so."""

import ctypes
import platform
import struct
from contextlib import contextmanager
from threading import Barrier

import numpy as np
import pytest

import exacthull
from exacthull import compat, convex_hull, fast, reference
from exacthull.fast import threads
from exacthull.reference import float_mode

pytestmark = pytest.mark.skipif(
    (platform.system(), platform.machine()) != ("Linux", "x86_64"), reason="sets bits of MXCSR"
)

MODES = {
    "flush to zero": 0x8000,
    "subnormals are zero": 0x40,
    "both": 0x8040,
    "down": 0x2000,
    "up": 0x4000,
    "to zero": 0x6000,
}
MXCSR = slice(28, 32)

X = np.linspace(0, 15, 600)
BELL = np.column_stack([X, np.exp(-X * X / 2)]).astype(np.float32)
SPECKS = np.random.default_rng(0).integers(0, 50, (300, 3)) * 5e-324
CLOUD = np.random.default_rng(0).normal(size=(300, 3))


def environment():
    state = ctypes.create_string_buffer(32)
    ctypes.CDLL(None).fegetenv(state)
    return state


def control_bits():
    return struct.unpack("I", environment()[MXCSR])[0] & ~0x3F


@contextmanager
def mode(bits):
    before, changed = environment(), environment()
    changed[MXCSR] = struct.pack("I", control_bits() | bits)
    ctypes.CDLL(None).fesetenv(changed)
    try:
        yield
    finally:
        ctypes.CDLL(None).fesetenv(before)


def answers(points, labels):
    hull, stand_in, stream = (
        convex_hull(points),
        compat.ConvexHull(points),
        exacthull.HullAccumulator(),
    )
    stream.add(points[:200])
    stream.add(points[200:])
    exacthull.verify(points, hull.vertices)
    groups = exacthull.grouped_hulls(points, labels)
    names = reference.PLANAR if points.shape[1] == 2 else reference.SPATIAL
    twins = fast.PLANAR if points.shape[1] == 2 else fast.SPATIAL
    found = [
        hull.vertices,
        hull.planes,
        hull.centroid,
        hull.bounds,
        hull.locate(points),
        stream.hull().vertices,
    ]
    found += [stand_in.points, stand_in.equations, stand_in.area, stand_in.volume, groups.rows]
    found += [
        groups.areas if points.shape[1] == 2 else groups.volumes,
        names["quickhull"](points),
        twins["quickhull"](points),
    ]
    return [np.asarray(each).tobytes() for each in found]


@pytest.mark.parametrize("name", MODES)
def test_the_answers_stand(name, engine):
    for points in BELL, SPECKS, CLOUD:
        labels = np.arange(len(points)) % 3
        right = answers(points, labels)
        with mode(MODES[name]):
            before = control_bits()
            assert not float_mode.is_standard()
            found = answers(points, labels)
            assert control_bits() == before
        assert found == right


def test_the_mode_is_put_back_after_an_error():
    with mode(MODES["both"]):
        with pytest.raises(exacthull.InputError):
            convex_hull([(0, None)])
        assert not float_mode.is_standard()


def test_the_pools_threads_are_probed_too(request):
    both = Barrier(2)

    def task(_):
        both.wait(60)
        return float_mode.is_standard()

    threads._pool.cache_clear()
    request.addfinalizer(threads._pool.cache_clear)  # No later test gets these threads.
    with mode(MODES["both"]):  # A new thread inherits it.
        assert threads.run_tasks(task, range(2), 2) == [True, True]


def test_where_the_mode_cannot_be_set_the_cause_is_named(monkeypatch):
    monkeypatch.setattr(float_mode.sys, "platform", "other")
    with mode(MODES["both"]), pytest.raises(FloatingPointError, match="ffast-math"):
        convex_hull(BELL)
