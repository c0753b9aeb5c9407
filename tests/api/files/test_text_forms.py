"""One table, as people and their programs save it, gives the same points."""

import bz2
import gzip
import lzma
import re
from decimal import Decimal

import pytest

from exacthull import InputError
from tests.api.cli.running import SAMPLE
from tests.api.files.reading import labels_in, points_in, read

TEXT = SAMPLE.read_text().replace("Alder", "Älder")
HEADER, BODY = TEXT.split("\n", 1)
CELLS = [line.split(",") for line in BODY.splitlines()]
POINTS = [[float(longitude), float(latitude)] for _, latitude, longitude in CELLS]
LABELS = [animal for animal, _, _ in CELLS]
SEMICOLONS = TEXT.replace(",", ";")


def each_line(change):
    return "".join(change(line.split(",")) + "\n" for line in TEXT.splitlines())


FORMS = {
    "plain": TEXT,
    "semicolons": SEMICOLONS,
    "tabs": TEXT.replace(",", "\t"),
    "bars": TEXT.replace(",", "|"),
    "spaces": TEXT.replace(",", " "),
    "aligned": each_line(lambda cells: "".join(f"{cell:>12}" for cell in cells)),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "decimal commas, spaces": TEXT.replace(",", " ").replace(".", ","),
    "decimal commas, quoted": re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', TEXT),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.replace(",", "\t").encode("utf-16"),
    "UTF-16, no mark": TEXT.encode("utf-16-le"),
    "UTF-16, big-endian": ("\ufeff" + TEXT).encode("utf-16-be"),
    "UTF-32": TEXT.encode("utf-32"),
    "CR LF": TEXT.replace("\n", "\r\n"),
    "CR": TEXT.replace("\n", "\r"),
    "CR CR LF": TEXT.replace("\n", "\r\r\n"),
    "no last line end": TEXT.rstrip(),
    "title": "Collar fixes, spring 2024\n\n" + TEXT,
    "padded title": "Collar fixes,,\n,,\n" + TEXT,
    "details above": "Exported by,Kim\nVersion,2\n" + TEXT,
    "two header rows": "who,where,where\n" + TEXT,
    "separator line": "sep=;\n" + SEMICOLONS,
    "comments": f'# a 5" collar\n# 1, 2, 3\n{HEADER}\n# spring\n{BODY}# end\n',
    "header in a comment": "# " + TEXT.replace(",", " "),
    "blank rows": TEXT.replace("\nRowan", "\n\n  \n,,\nRowan") + "\n,,\n\n",
    "all quoted": each_line(lambda cells: ",".join(f'"{cell}"' for cell in cells)),
    "quoted after spaces": each_line(lambda cells: ", ".join(f'"{cell}"' for cell in cells)),
    "stray spaces": each_line(lambda cells: ",".join(f" {cell}\xa0" for cell in cells)),
    "capitals": HEADER.upper() + "\n" + BODY,
    "units in names": "animal,Lat (deg),Lon [deg]\n" + BODY,
    "longer names": "animal,location-lat,decimalLongitude\n" + BODY,
    "separator after each row": HEADER + "\n" + BODY.replace("\n", ",\n"),
    "separator after the header": HEADER + ",\n" + BODY,
    "line break in a cell": each_line(lambda cells: ",".join([*cells, '"one,\n""two"""'])),
    "gzip": gzip.compress(TEXT.encode()),
    "bzip2": bz2.compress(TEXT.encode()),
    "xz": lzma.compress(TEXT.encode()),
}


@pytest.mark.parametrize("block", [50, 1 << 18], ids=["many blocks", "one block"])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_points_and_labels(form, block, monkeypatch):
    monkeypatch.setattr("exacthull._files.text.lines.BLOCK_CHARACTERS", block)
    assert points_in(FORMS[form]) == POINTS
    assert labels_in(FORMS[form], "animal") == LABELS


@pytest.mark.parametrize(
    "form",
    [
        *("plain", "tabs", "aligned", "decimal commas", "CR LF", "separator after each row"),
        *("all quoted", "quoted after spaces", "decimal commas, quoted"),
    ],
)
def test_the_kernel_takes_the_plain_forms(form, monkeypatch):
    monkeypatch.setattr("exacthull._files.text.delimited.compiles", lambda kit, rent: True)
    monkeypatch.delattr("exacthull._files.text.quick.QuickParser.by_numpy")
    assert points_in(FORMS[form].replace("Ä", "A")) == POINTS
    assert labels_in(FORMS[form].replace("Ä", "A"), "animal") == [
        x.replace("Ä", "A") for x in LABELS
    ]


def test_a_code_page_matters_only_in_text_that_is_shown():
    data = TEXT.encode("cp1252")
    assert points_in(data) == POINTS
    with pytest.raises(InputError, match=r"label '\?lder' .* --encoding"):
        labels_in(data, "animal")
    assert labels_in(data, "animal", encoding="cp1252") == LABELS
    with pytest.raises(InputError, match=r"column name .* --encoding"):
        read("Länge,Höhe\n1,2\n".encode("cp1252"))


@pytest.mark.parametrize(
    ("text", "names", "point"),
    [
        ("1,2\n", "x y", [1, 2]),
        ("1 2 3\n", "x y z", [1, 2, 3]),
        ("1,5 2,5\n", "x y", [1.5, 2.5]),
        ("1,5;2,5\n", "x y", [1.5, 2.5]),
        ("P1 1 2\n", "x y", [1, 2]),
        ("My survey of 2024\n1 2\n", "x y", [1, 2]),
        ("# two words\n1 2\n", "x y", [1, 2]),
        ("Y,X,weight\n1,2,3\n", "X Y", [2, 1]),
        ("x,y,z,r,g,b\n1,2,3,4,5,6\n", "x y z", [1, 2, 3]),
        ("//X Y Z\n1 2 3\n", "X Y Z", [1, 2, 3]),
        ("northing,easting,height\n1,2,3\n", "easting northing", [2, 1]),
        ("kind,width,height\na,1,2\n", "width height", [1, 2]),
        (",a,b\n0,1,2\n", "a b", [1, 2]),
        ("ID,a,b\n7,1,2\n", "a b", [1, 2]),
        ("OBJECTID,POINT_Y,POINT_X,area\n7,1,2,9\n", "POINT_X POINT_Y", [2, 1]),
        ("track_id,a,b\n7,1,2\n", "a b", [1, 2]),
        ("row,col\n1,2\n", "row col", [1, 2]),
        ("X,Y,Z,name\n1,2,,a\n", "X Y", [1, 2]),
        (",0,1\n0,5,6\n", "x y", [5, 6]),
        ('"x" "y"\n"1" 5 6\n', "x y", [5, 6]),
        ("1\n5 6\n", "x y", [5, 6]),
        ("//X,Y,Z\n1\n1,2,3\n", "X Y Z", [1, 2, 3]),
        ("name,x,y\n#7,1,2\n", "x y", [1, 2]),
        ("x,y\n\N{MINUS SIGN}1,+.5e1\n", "x y", [-1, 5]),
        ("2 rbox 1 D2\n1\n0.5 1.5 \n", "x y", [0.5, 1.5]),
        ("3\n1\n1 2 3\n", "x y z", [1, 2, 3]),
        ("pbbs_sequencePoint2d\n1e0 2e0\n", "x y", [1, 2]),
    ],
)
def test_the_evident_columns(text, names, point):
    table, chunk = read(text)
    assert (" ".join(table.names), chunk.points.tolist()) == (names, [point])
    assert table.notes[0].startswith("using columns")


def test_columns_by_name_in_any_case_or_by_number():
    assert points_in("a,b,c,d\n1,2,3,4\n", columns=("D", "a")) == [[4, 1]]
    assert points_in("5,6,7,8\n", columns=("4", "2")) == [[8, 6]]
    assert points_in("x,X,y\n1,2,3\n", columns=("X", "y")) == [[2, 3]]


def test_what_is_stated_is_not_guessed():
    assert points_in("1,234;5,678\n", decimal=",") == [[1.234, 5.678]]
    assert points_in("1:2\n", delimiter=":") == [[1, 2]]
    assert points_in("x;y\n1.250;980\n", decimal=".") == [[1.25, 980]]
    assert points_in('x\ty\tn\n1\t2\t"a\n3\t4\t5"\n', quotes=False) == [[1, 2], [3, 4]]


def test_a_stated_header():
    numbered = "0,1\n" + "0.5,2.5\n" * 10
    assert points_in(numbered, header=0) == [[0, 1]] + [[0.5, 2.5]] * 10
    assert points_in(numbered, header=1, columns=("1", "2")) == [[0.5, 2.5]] * 10
    assert points_in("Scale,1,1\n" * 300 + "n,b,a\np,5,6\n", header=301) == [[5, 6]]
    assert read("n,2019,2020\na,1,2\n", header=1)[0].names == ("2019", "2020")
    with pytest.raises(InputError, match="no header at line 9"):
        read("1,2\n", header=9)


@pytest.mark.parametrize("block", [8, 1 << 18])
def test_whole_numbers_stay_exact_beside_floats(block, monkeypatch):
    monkeypatch.setattr("exacthull._files.text.lines.BLOCK_CHARACTERS", block)
    points = [[0.1, 1e300], [2**53 + 1, -(2**63)], [2**64 - 1, 0.5], [10**400 + 1, 1]]
    assert points_in("".join(f"{x},{y}\n" for x, y in points)) == points
    assert points_in("9007199254740993.00,1\n") == [[2**53 + 1, 1]]


def test_exact():
    assert points_in("0,1;1e-400\n", exact=True) == [[Decimal("0.1"), Decimal("1e-400")]]
