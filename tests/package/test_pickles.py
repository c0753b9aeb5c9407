"""What one version has pickled, every later one opens. Never rewrite a stored file: add one."""

import pickle
import re
from fractions import Fraction

import pytest

from exacthull import HullAccumulator, convex_hull, grouped_hulls
from tests.cases import ROOT

SOLID = [(0, 0, 0), (4, 0, 0), (2, 0, 0), (0, 4, 0), (1, 1, 1), (0, 0, 4), (9, 9, 9)]
FLAT, LABELS = [(x, Fraction(y, 3)) for x, y, _ in SOLID], "aaaaaab"


def results():
    stream = HullAccumulator(keep_collinear=True)
    stream.add(FLAT[:5])
    stream.add(FLAT[5:])
    hulls = [convex_hull(FLAT), convex_hull(FLAT, keep_collinear=True), convex_hull(SOLID)]
    return [*hulls, grouped_hulls(FLAT, list(LABELS)), grouped_hulls(SOLID, list(LABELS)), stream]


def assert_whole(loaded):
    *others, stream = loaded
    assert others == results()[:-1]
    assert others[1].exact_area == 12
    assert others[2].triangles.tolist() == convex_hull(SOLID).triangles.tolist()
    assert others[4]["a"].exact_volume == Fraction(32, 3)
    stream.add([(1, 0)])
    assert stream.hull() == convex_hull([*FLAT, (1, 0)], keep_collinear=True)


@pytest.mark.parametrize("version", ["0.1.0"])
def test_stored_pickles_open(version):
    assert_whole(pickle.loads((ROOT / f"tests/data/results-{version}.pickle").read_bytes()))


def test_a_pickle_names_no_private_module():
    stored = pickle.dumps(results())
    assert set(re.findall(rb"exacthull[\w.]*", stored)) == {b"exacthull"}
    assert_whole(pickle.loads(stored))
