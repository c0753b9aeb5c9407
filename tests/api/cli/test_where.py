import io
import json

import numpy as np
import pandas as pd
import pytest

from tests.api.cli.running import output, refusal, rows, run

FRAME = pd.DataFrame(
    {
        "x": [9, 0, None, 4, 0, -9],
        "y": [9, 0, 1, 0, 3, -9],
        "ok": [False, True, False, True, True, True],
        "kind": [2, 6, 2, 2, 6, 7],
    }
)


def saved(method, **options):
    getattr(FRAME, method)(file := io.BytesIO(), index=False, **options)
    return file.getvalue()


def npy():
    np.save(file := io.BytesIO(), FRAME.to_records(index=False))
    return file.getvalue()


def geojson():
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [row.pop("x"), row.pop("y")]},
            "properties": row,
        }
        for row in json.loads(FRAME.to_json(orient="records"))
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


FORMS = {
    "csv": lambda: saved("to_csv"),
    "parquet": lambda: saved("to_parquet"),
    "xlsx": lambda: saved("to_excel"),
    "json": FRAME.to_json,
    "npy": npy,
    "geojson": geojson,
}


@pytest.mark.parametrize("form", FORMS)
def test_rows_are_left_out_before_they_are_judged_and_keep_their_numbers(form):
    data = FORMS[form]()
    assert rows("-", "--where", "ok=true", "--where", "kind != 7", stdin=data) == [1, 3, 4]
    assert rows("-", "--where=OK=1", "--where=kind=2.0", "--where=kind=7", stdin=data) == [5, 3]
    status, out, err = run(
        "hull", "-", "--where=ok=TRUE", "--group=kind", "--format=indices", stdin=data
    )
    assert (status, out) == (0, "6,1\n6,4\n2,3\n7,5\n")
    assert "left out 2 of 6 rows" in err


def test_empty_cells_coordinates_and_text():
    text = "x,y,flag\n0,0,\n5,5,a=b\n1,0,\n1,1,Bad\n"
    assert rows("-", "--where", "flag=", stdin=text) == [0, 2]
    assert rows("-", "--where", "flag=a=b", stdin=text) == [1]
    assert rows("-", "--where", "x!=1", stdin=text) == [0, 1]
    assert "no row meets --where" in refusal("hull", "-", "--where", "flag=bad", stdin=text)


@pytest.mark.parametrize(
    ("condition", "message"),
    [("ok", "expected COLUMN=VALUE"), ("kind>=2", "expected COLUMN=VALUE"), ("no=1", "no column")],
)
def test_bad_conditions(condition, message):
    assert message in refusal("hull", "-", "--where", condition, stdin=saved("to_csv"))


def test_verify_leaves_out_the_same_rows(tmp_path):
    (path := tmp_path / "points.csv").write_bytes(saved("to_csv"))
    hull = output("hull", path, "--where", "kind!=2")
    assert run("verify", path, "-", "--where", "kind!=2", stdin=hull).status == 0
    assert "row 0 holds no point" in run("verify", path, "-", "--where=kind!=2", stdin="5\n0\n").err
