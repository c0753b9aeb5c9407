"""Files that hold other files, sheets or arrays, and what is held whole."""

import datetime
import gzip
import io
import zipfile

import numpy as np
import openpyxl
import pytest

from exacthull import InputError
from tests.api.files.reading import labels_in, points_in, read

TABLE = [("name", "x", "y"), ("a", 0.1 + 0.2, 2), ("b", 1e-7, 10**15)]
POINTS = [[0.3, 2], [1e-7, 10**15]]  # A workbook keeps 16 digits.


def zipped(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return file.getvalue()


def workbook(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def npz(**arrays):
    np.savez_compressed(file := io.BytesIO(), **arrays)
    return file.getvalue()


def test_a_sheet_is_read_as_a_text_table_is():
    assert points_in(workbook(plots=TABLE)) == POINTS
    indented = [("Survey",), (), *((None, *row) for row in TABLE)]
    assert labels_in(workbook(plots=indented), "name") == ["a", "b"]
    assert points_in(workbook(plots=[("x", "y"), ("1,5", 2.5)]), decimal=",") == [[1.5, 2.5]]
    assert points_in(workbook(plots=[("at",), ("POINT (1 2)",)])) == [[1, 2]]
    assert points_in(zipped(book_xlsx=workbook(plots=TABLE))) == POINTS


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (("Total", 7, 9), "line 6: this is a total"),
        (("c", datetime.date(2024, 5, 1), 9), "line 6, column x: '2024-05-01' is not"),
        (("c", "=1+1", 9), "line 6, column x: the cell is empty"),
    ],
)
def test_a_fault_is_named_by_the_row_of_the_sheet(row, message):
    with pytest.raises(InputError, match=message):
        read(workbook(plots=[(), (), *TABLE, row]))


def test_the_choice_of_a_sheet():
    other = [("x", "y"), (5, 6)]
    data = workbook(["old"], notes=[("Read me",)], empty=[], plots=TABLE, old=other)
    assert points_in(data) == POINTS
    assert points_in(data, layer="old") == [[5, 6]]
    with pytest.raises(InputError, match="sheets with --layer: plots, more"):
        read(workbook(plots=TABLE, more=other))
    with pytest.raises(InputError, match="sheet notes: found no table"):
        read(workbook(notes=[("Read me",)], empty=[]))


def test_a_stray_cell_does_not_exhaust_the_memory():
    book = openpyxl.load_workbook(io.BytesIO(workbook(plots=TABLE)))
    book.active["XFD1048576"] = "note"
    book.save(file := io.BytesIO())
    with pytest.raises(InputError, match="stray cell"):
        read(file.getvalue())


def test_a_hollow_workbook(tmp_path):
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as archive:
        archive.writestr("xl/workbook.xml", "")
    with pytest.raises(InputError, match="workbook file is damaged"):
        read(tmp_path / "book.xlsx")


def test_the_choice_of_a_member():
    assert points_in(zipped(README_txt="1 2", notes_pdf="", a_csv="3,4")) == [[3, 4]]
    assert points_in(zipped(a_csv_gz=gzip.compress(b"3,4"))) == [[3, 4]]
    both = zipped(a_csv="3,4", b_wkt="POINT (5 6)")
    assert points_in(both, layer="b") == points_in(both, layer="b.wkt") == [[5, 6]]
    with pytest.raises(InputError, match="--layer: a, b"):
        read(both)
    with pytest.raises(InputError, match="archive within an archive"):
        read(zipped(inner_zip=both))


def test_a_damaged_member():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("a.csv", "1,2\n" * 30_000 + "3,4\n")
    with pytest.raises(InputError, match="damaged"):
        read(file.getvalue().replace(b"3,4", b"3,9"))


def test_npz():
    points = np.arange(8).reshape(4, 2)
    assert points_in(npz(p=points, weights=np.ones(4), n=4)) == points.tolist()
    assert points_in(npz(p=points, q=-points), layer="q") == (-points).tolist()
    columns = npz(y=points[:, 1], x=points[:, 0], kind=np.array(list("abab")), n=4)
    assert (points_in(columns), labels_in(columns, "kind")) == (points.tolist(), list("abab"))


@pytest.mark.parametrize(
    ("arrays", "message"),
    [
        ({"p": np.eye(3), "q": np.eye(3)}, "--layer: p, q"),
        ({"x": [1, 2], "y": [1]}, "x has 2, y has 1"),
        ({"p": np.array([[1, None]])}, "pickled"),
    ],
)
def test_npz_refusals(arrays, message):
    with pytest.raises(InputError, match=message):
        read(npz(**arrays))


@pytest.mark.parametrize("start", ["[", '{"a":', '{"a":"', "[[1,2],", "POINT (1 2)\nPOINT (1 2"])
def test_text_that_would_be_held_whole_has_a_limit(start, monkeypatch):
    for module in "json.stream", "text.lines":
        monkeypatch.setattr(f"exacthull._files.{module}.TEXT_LIMIT", 100_000)
    with pytest.raises(InputError, match="larger than the limit of 100,000 characters"):
        read(gzip.compress(start.encode() + b" " * 4_000_000))


def test_a_binary_file_that_would_be_held_whole_has_a_limit(monkeypatch, tmp_path):
    for module in "archives", "meshes.glb":
        monkeypatch.setattr(f"exacthull._files.{module}.BINARY_LIMIT", 1000)
    (path := tmp_path / "scene.glb").write_bytes(b"glTF\2" + bytes(2000))
    for content in path, gzip.compress(path.read_bytes()), workbook(plots=TABLE):
        with pytest.raises(InputError, match="larger than the limit of 1,000 bytes"):
            read(content)
