import json
import re

import pandas as pd
import pytest

from exacthull import InputError
from exacthull._files.formats import open_source, read_table
from exacthull._files.request import Request
from tests.api.files.reading import labels_in, points_in, read
from tests.benchmarks.timing import peak_bytes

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


@pytest.mark.parametrize("orient", ["columns", "index", "records", "split", "table", "values"])
@pytest.mark.parametrize("names", [["x", "y"], ["a", "b"], [0, 1]], ids=str)
@pytest.mark.parametrize("index", [range(4), [7, 5, 9, 8]], ids=["numbered", "filtered"])
def test_all_that_pandas_writes(orient, names, index):
    points = [[0, 0.5], [4, 0], [BIG, 3], [1, 1]]
    frame = pd.DataFrame(points, index, names)
    assert points_in(frame.to_json(orient=orient)) == points


@pytest.mark.parametrize(
    "text",
    [
        '{"x": [5], "y": [6], "unit": "m"}',
        '{"x": {"first": 5}, "y": {"first": 6}}',
        '{"count": 1, "result": {"points": [[5, 6]]}}',
        '[{"h": 1, "w": 2, "place": {"lat": 6, "lng": 5}}]',
        '[{"h": 1, "w": 2, "coordinates": [5, 6], "size": [1, 2]}]',
        '[{"h": 1, "at": [5, 6]}]',
        '[{"u": 5, "v": 6, "colour": [1, 2, 3]}]',
        '[{"h": 1, "w": 2, "at": "POINT (5 6)"}]',
        '[{"h": 1, "w": 2, "geometry": {"type": "Point", "coordinates": [5, 6]}}]',
        '[{"x": 5, "y": 6, "colour": [1, 2, 3], "features": [{"a": 1}]}]',
        '{"features": [{"attributes": {"h": 1}, "geometry": {"x": 5, "y": 6}}]}',
    ],
)
def test_points_within_other_values(text):
    assert points_in(text) == [[5, 6]]


def test_one_number_is_one_label():
    records = [f'{{"x": 0, "y": 0, "g": {g}}}' for g in ("1", "1.0", '"1.0"', "true", "[1]")]
    assert labels_in("\n".join(records), "g")[:4] == ["1", "1", "1.0", "true"]


FEATURES = [
    {
        "type": "Feature",
        "properties": {"note": '"]}\\' * (i % 99)} | ({"late": "z"} if i == 290 else {}),
        "geometry": {"type": "Point", "coordinates": [i / 7, -i * 1e-9]},
    }
    for i in range(300)
]


@pytest.mark.parametrize("size", [1, 77, 1 << 20])
@pytest.mark.parametrize("indent", [None, 2])
def test_where_the_text_is_cut_into_blocks_changes_nothing(size, indent, monkeypatch):
    monkeypatch.setattr("exacthull._files.json.stream.READ_CHARACTERS", size)
    monkeypatch.setattr("exacthull._files.batches.BATCH_RECORDS", 16)
    text = json.dumps({"features": FEATURES, "type": "FeatureCollection"}, indent=indent)
    assert points_in(text) == [feature["geometry"]["coordinates"] for feature in FEATURES]
    assert labels_in(text, "late") == [""] * 290 + ["z"] + [""] * 9
    with pytest.raises(InputError, match="no column 'never'"):
        read(text, group="never")
    cut = text[:-999]
    with pytest.raises(InputError, match=f"line {cut.count(chr(10)) + 1}: the JSON is damaged"):
        read(cut)


def test_memory_does_not_grow_with_the_features(monkeypatch, tmp_path):
    monkeypatch.setattr("exacthull._files.json.stream.READ_CHARACTERS", 4096)
    monkeypatch.setattr("exacthull._files.batches.BATCH_RECORDS", 16)

    def peak(copies):
        text = json.dumps({"type": "FeatureCollection", "features": FEATURES * copies})
        (path := tmp_path / "map.geojson").write_text(text)

        def count_rows():
            with open_source(str(path)) as source:
                rows = sum(len(chunk.rows) for chunk in read_table(source, Request()).chunks())
            assert rows == 300 * copies

        return peak_bytes(count_rows)

    assert peak(10) < 1.5 * peak(1)
