import re

import numpy as np
import pytest

from exacthull import InputError
from exacthull.reference import PLANAR

TRIANGLE = [(0, 0), (1, 0), (0, 1)]


@pytest.mark.parametrize("points", [[], TRIANGLE])
@pytest.mark.parametrize(
    ("name", "options", "error", "message"),
    [
        ("jarvis", {"parts": 2}, TypeError, "jarvis has no option 'parts'; it takes none"),
        ("refined_chan", {"way": 3}, TypeError, "no option 'way'; its options are base, ways"),
        ("quickhull", {"partition": "v"}, ValueError, "one of 'i', 'ii', 'iii', 'iv'; got 'v'"),
        ("quickhull", {"partition": None}, ValueError, "partition must be one of"),
        ("quickhull", {"merged_tests": 1}, ValueError, "one of False, True; got 1"),
        ("quickhull", {"sort_depth": -1}, ValueError, "sort_depth must be at least 0; got -1"),
        ("plane_sweep", {"phases": 3}, ValueError, "phases must be one of 1, 2; got 3"),
        ("plane_sweep", {"phases": True}, ValueError, "phases must be an integer; got True"),
        ("refined_chan", {"ways": 1}, ValueError, "ways must be at least 2"),
        ("tangent_merge", {"parts": 0}, ValueError, "parts must be at least 1"),
        ("tangent_merge", {"parts": 2.0}, ValueError, "parts must be an integer; got 2.0"),
        ("tangent_merge", {"parts": None}, ValueError, "parts must be an integer; got None"),
    ],
)
def test_bad_options_are_named_whatever_the_input(name, options, error, message, points):
    with pytest.raises(error, match=re.escape(message)):
        PLANAR[name](points, **options)


def test_settings_fill_in_the_defaults_and_take_numpy_integers():
    assert repr(PLANAR["refined_chan"].settings(ways=np.int8(3))) == "{'base': 1, 'ways': 3}"
    assert repr(PLANAR["plane_sweep"].settings(phases=np.int8(1))) == "{'phases': 1}"
    assert PLANAR["introhull"].settings(depth_limit=None) == {"depth_limit": None}


@pytest.mark.parametrize("name", [name for name in PLANAR if "parts" in PLANAR[name].settings()])
def test_far_more_parts_than_points(name):
    assert PLANAR[name]([(x, x * x) for x in range(9)], parts=10**18) == list(range(9))


@pytest.mark.parametrize("name", PLANAR)
def test_bad_input_names_its_row(name):
    with pytest.raises(InputError, match="row 3: NaN"):
        PLANAR[name]([*TRIANGLE, (0, float("nan"))])
