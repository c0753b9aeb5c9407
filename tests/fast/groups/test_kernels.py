import numpy as np
import pytest
from hypothesis import given, settings

from exacthull import generate, reference
from exacthull.fast.groups import numbering
from exacthull.fast.groups.hulls import group_hulls
from exacthull.fast.groups.ranks import MOST_RANKED
from exacthull.proofs import strategies

oracle = reference.PLANAR["monotone_chain"]


def assert_hulls_right(groups):
    starts = np.cumsum([0, *map(len, groups)])
    rings = [oracle(group) for group in groups]
    sizes, rows = group_hulls(np.concatenate(groups), starts, None, 1)
    assert sizes.tolist() == list(map(len, rings))
    assert (rows - starts[:-1].repeat(sizes)).tolist() == [row for ring in rings for row in ring]


@pytest.mark.parametrize("dtype", ["float64", "int64"])
def test_points_that_hurt(dtype):
    @settings(max_examples=150)
    @given(strategies.points(2, min_size=3, max_size=200, dtype=dtype, layout="plain"))
    def check(points):
        # Later groups find the scratch arrays full of the first one's points.
        assert_hulls_right([points, points[::2], points[-2:], points[::-3]])

    check()


def test_points_within_rounding_of_the_quadrilateral():
    random = np.random.default_rng(0)
    groups = []
    for _ in range(200):
        corners = np.array([(-1, 0), (0, -1), (1, 0), (0, 1)]) + random.uniform(-0.3, 0.3, (4, 2))
        along = random.random((4, 1))
        groups.append(np.vstack([corners, corners + along * (np.roll(corners, 1, 0) - corners)]))
    assert_hulls_right(groups)


def test_every_count_of_survivors():
    circle = generate("circle", MOST_RANKED + 2)
    assert_hulls_right([circle[:size] for size in range(len(circle), 0, -1)])


def test_colliding_hashes_are_noticed(monkeypatch):
    letters = np.array([(1, 2), (2, 1), (1, 2)], np.uint32)
    assert numbering.number_strings(letters)[1].tolist() == [0, 1, 0]
    monkeypatch.setattr(numbering, "_hash_rows", lambda letters, hashes: hashes.fill(7))
    assert numbering.number_strings(letters) is None


def test_keys_chosen_to_collide_do_not_crowd_the_table(monkeypatch):
    """These all have slot 0 under the hash without its salt, whether it is taken once or twice."""
    once = np.arange(4000, dtype=np.uint64)
    inverse = np.uint64(pow(int(numbering._GOLDEN), -1, 2**64))
    tables, real = [], numbering._number_range
    monkeypatch.setattr(
        numbering, "_number_range", lambda *given: tables.append(given[3]) or real(*given)
    )
    for _ in range(2):
        once = once * inverse
        once ^= once >> np.uint64(32)
        assert numbering.number_keys(once.view(np.int64))[1].tolist() == list(range(4000))
        empty = np.flatnonzero(tables[-1][:, 1] == numbering._EMPTY)
        assert np.diff(empty, prepend=-1).max() < 400
