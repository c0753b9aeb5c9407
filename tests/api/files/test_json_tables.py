import re

import pytest

from exacthull import InputError
from tests.api.files.reading import labels_in, points_in, read

BIG = 2**53 + 1


@pytest.mark.parametrize(
    "text",
    [
        f"[[1, 2], [{BIG}, 4.5]]",
        f"[1, 2]\n[{BIG}, 4.5]\n",
        f"[[[1, 2]], [[{BIG}, 4.5]]]",
        f'[{{"y": 2, "x": 1}}, {{"x": {BIG}, "y": "4.5", "weight": 7}}]',
        f'{{"lat": 2, "lon": 1}}\n{{"lat": 4.5, "lon": {BIG}}}\n',
    ],
)
def test_lists_and_records(text):
    assert points_in(text) == [[1, 2], [BIG, 4.5]]


def test_columns_and_groups():
    assert points_in("[[1, 2, 3]]") == [[1, 2, 3]]
    assert points_in("[[1, 2, 3, 4]]", columns=("4", "1")) == [[4, 1]]
    records = '[{"x": 1, "y": 2, "g": 7}, {"x": null, "y": 0, "g": 8}, {"x": 3, "y": 4}]'
    assert labels_in(records, "g", skip_invalid=True) == ["7", ""]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[]", "holds no points"),
        ('{"x": [1, 2]}', "neither GeoJSON nor"),
        ("[[1, 2, 3], [4, 5]]", "row 1, column 3: the coordinate is missing"),
        ("[[1, 2], [4, 5], [6, true]]", "row 2, column 2: 'True' is not"),
        ("[[1, 2, 3, 4]]", "could be any of the columns 1, 2, 3, 4"),
        ("[[1, 2, 3, 4], [5, 6, 7, 8]]", "looks transposed"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)
