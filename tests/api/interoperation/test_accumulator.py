import copy
import pickle
from decimal import Decimal
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import HullAccumulator, InputError, convex_hull, generate

pytestmark = pytest.mark.usefixtures("engine")


def accumulated(chunks, **options):
    accumulator = HullAccumulator(**options)
    for chunk in chunks:
        accumulator.add(chunk)
    return accumulator


def chunks_of(width):
    return st.lists(st.lists(st.tuples(*[st.floats(0, 3).map(round)] * width), max_size=8))


@pytest.mark.parametrize("keep_collinear", [False, True])
@given(chunks=chunks_of(2))
def test_any_chunking_in_the_plane(chunks, keep_collinear):
    whole = convex_hull([p for chunk in chunks for p in chunk], keep_collinear=keep_collinear)
    hull = accumulated(chunks, keep_collinear=keep_collinear).hull()
    assert (hull, hull.dimension) == (whole, whole.dimension)


@given(chunks_of(3).filter(any))
def test_any_chunking_in_space(chunks):
    whole, hull = convex_hull([p for chunk in chunks for p in chunk]), accumulated(chunks).hull()
    assert hull == whole
    assert hull.triangles.tolist() == whole.triangles.tolist()


def test_chunks_of_differing_dtypes_stay_exact():
    big = 2**60
    chunks = [
        np.array([(big + 1, 0), (big + 1, 1)], np.int64),
        np.array([(big, -1), (0.5, 0.1)], np.float32),
        np.array([(big + 2, 2), (2**64 - 1, 2**40)], np.uint64),
        np.array([(Decimal("0.1"), 7)], object),
    ]
    for order in permutations(chunks, 3):
        assert accumulated(order).hull() == convex_hull([p for c in order for p in c.tolist()])


def test_the_number_type_is_kept():
    chunks = [[], np.eye(2, dtype=np.int16), [], np.zeros((1, 2), np.int16)]
    assert accumulated(chunks).hull().coordinates.dtype == np.int16


def test_an_empty_chunk_does_not_choose_the_dimension():
    assert HullAccumulator().hull() == convex_hull([])
    assert accumulated([np.empty((0, 3))]).hull() == convex_hull(np.empty((0, 3)))
    assert accumulated([[], [(1, 2, 3)], []]).hull() == convex_hull([(1, 2, 3)])


@pytest.mark.parametrize(
    ("chunk", "message"),
    [
        (np.array([(9, 9), (np.nan, 0)]), "row 4: NaN"),
        ([(9, 9), (9, 8), (None, 0)], "row 5: a coordinate is missing"),
        ([(9, 9, 9)], "row 3: expected 2 coordinates, found 3"),
    ],
)
def test_an_error_names_the_row_in_the_stream_and_changes_nothing(chunk, message):
    good = [(0, 0), (1, 0), (0, 1), (2, 2)]
    accumulator = accumulated([good[:3]])
    with pytest.raises(InputError, match=message):
        accumulator.add(chunk)
    accumulator.add(good[3:])
    assert (accumulator.hull(), accumulator.count) == (convex_hull(good), 4)


def test_bad_options_are_refused():
    with pytest.raises(ValueError, match="did you mean 'jarvis'"):
        HullAccumulator(algorithm="jarviss")
    with pytest.raises(ValueError, match="at least 1"):
        HullAccumulator(threads=0)
    with pytest.raises(ValueError, match="keep_collinear is for 2D"):
        HullAccumulator(keep_collinear=True).add([(0, 0, 0)])


def test_a_reused_buffer_is_not_held():
    points, buffer = generate("disk", 200), np.empty((20, 2))
    accumulator = HullAccumulator()
    for chunk in np.split(points, 10):
        buffer[:] = chunk
        accumulator.add(buffer)
    assert accumulator.hull() == convex_hull(points)


def test_memory_follows_the_hull_and_not_the_stream():
    chunk, accumulator = generate("disk", 100), HullAccumulator()
    vertices = len(convex_hull(chunk).vertices)
    for count in range(100):
        accumulator.add(chunk if count % 10 == 0 else chunk[:3])
        held = len(accumulator._merged.vertices) + sum(len(c.rows) for c in accumulator._waiting)
        assert held <= 2 * vertices
    # Pickling merges first, so it shows only what is left after that.
    sizes = [len(pickle.dumps(accumulated([chunk] * count))) for count in (1, 100)]
    assert sizes[1] <= 2 * sizes[0]


@pytest.mark.parametrize("duplicate", [copy.copy, lambda old: pickle.loads(pickle.dumps(old))])
def test_a_copy_goes_its_own_way(duplicate):
    points = [(0, 0), (4, 0), (0, 4), (4, 4), (9, 9)]
    original = accumulated([points[:3], points[3:4]])
    twin = duplicate(original)
    twin.add(points[4:])
    assert (original.hull(), twin.hull()) == (convex_hull(points[:4]), convex_hull(points))
