"""What is wrong or ambiguous in a text is named, and never read as something else."""

import gzip
import re

import pytest

from exacthull import InputError
from tests.api.cli.running import run
from tests.api.files.reading import lost_rows, read

INVALID_ROWS = {
    "x,y\n1,2\n3,\n": "line 3, column y: the cell is empty",
    "x,y\n1,2\n\n\nNaN,4\n": "line 5, column x: the coordinate is missing (NaN)",
    "x,y\n1,2\n-inf,4\n": "line 3, column x: '-inf' is not a finite number",
    "x,y\n1,2\n#N/A,4\n": "line 3, column x: the coordinate is missing (#N/A)",
    "x,y\n1_0,4\n1,2\n": "line 2, column x: '1_0' is not a finite number",
    "x,y\n0x10,4\n1,2\n": "line 2, column x: '0x10' is not",
    "x,y\nm,m\n1,2\n": "line 2, column x: 'm' is not",
    "a,b\nfoo,bar\n1,2\n": "line 2, column a: 'foo' is not",
    "NA,NA\n1,2\n": "line 1, column 1: the coordinate is missing",
    "oops,4\n1,2\n": "line 1, column 1: 'oops' is not",
    '3,4,"5"x\n1,2\n1,2\n': "line 1: found 3 cells where the table has 2 columns",
    "x,y\n1,2\n3": "line 3: found 1 cell where",
    "n,x,y\na,1,2\nb,7,3,4\n": "line 3: found 4 cells where the table has 3 columns",
    "x y w\n1 2 0\n3 4\n": "line 3: found 2 cells",
    'n,x,y\n"a\nb",1,2\nc,?,4\n': "line 4, column x",
    "n,x,y\na,1,2\nTotal,1,2\n\n": "line 3: this is a total",
    "inf,inf\n1,2\n": "line 1, column 1: 'inf' is not",
    "\N{EN DASH}3,\N{EN DASH}4\n1,2\n": "line 1, column 1",
    "a,NA,NA\nb,1,2\n": "line 1, column 2: the coordinate is missing",
    "x,y\n1,2\nEOF\n": "line 3: found 1 cell where the table has 2 columns: 'EOF'",
}

REFUSALS = {
    "": "the file is empty",
    "\n \n": "holds no points",
    "x,y\n": "holds no points",
    "x,y\n1,5,2,5\n": "found 4 cells where the table has 2 columns",
    "Dear reader\n": "no table with two columns of numbers; line 1 is 'Dear reader'",
    "1\n2\n3\n": "no table with two columns",
    "\x01\0\0\0binary": "neither text nor",
    "a,b,c,d\n1,2,3,4\n": "could be any of the columns a, b, c, d",
    "x,y,lon,lat\n1,2,3,4\n": "could be any of the columns x, y, lon, lat",
    "x,x,y\n1,2,3\n": "could be any of",
    "from_lon,from_lat,to_lon,to_lat\n1,2,3,4\n": "could be any of",
    "name,size\na,1\n": "no two columns of coordinates among name, size",
    "x;y\n1,234;5,678\n": "may mark decimals or thousands",
    "x;y\n1.5;2.5\n3,5;4.5\n": "line 3, column x: '3,5' has a comma",
    "x;y\n1,5;2,5\n3.500;4,5\n": "line 3, column x: '3.500' has a point",
    "x;y\n1;2\n1.234,5;2\n": "line 3, column x: '1.234,5' has thousands separators",
    "x,y\n1,2\n1e999,0\n": "line 3, column x: '1e999' is too large for a float",
    'x,y,n\n1,2,"a\n3,4,b\n': "line 2: a quote is opened",
    'x,y,n\n1,2,"a\n3,4,"b"\n5,6,c\n': "line 2: a quote is opened",
    'x,y,n\n0,0,"\n9,9,"\n0,1,elm\n': "line 2: a quote is opened",
    "x;y\n1.250;980\n": "the point in '1.250' may mark decimals or thousands",
    "0,1\n" + "0.5,2.5\n" * 10: "line 1 may be a point, or the numbers of the columns",
    "10.453,18;47.513,9\n": "line 1, column 1: '10.453,18' has thousands separators",
    "a;b\n10 453,18;47 513,9\n": "line 2, column a: '10 453,18' has thousands separators",
    'a,b\n"10,453.18","47,513.9"\n': "line 2, column a: '10,453.18' has thousands separators",
    "x,1,2,3\ny,4,5,9\n": "looks transposed",
    "n,x,y\na,1,2,3\nb,4,5,6\n": "found 4 cells where the table has 3 columns",
    "(1, 2, 5, 1)\n(3, 4, 6, 2)\n": "could be any of the columns 1, 2, 3, 4",
    "3\n0 0\n1 1\n": "line 1 promises 3 points, but 2 follow",
    '<?xml version="1.0"?>\n<kml>\n1,2,0\n3,4,0\n</kml>': "the KML file is damaged",
    b"\xd0\xcf\x11\xe0\n1,2\n": "the workbook file is damaged",
    '<?xml version="1.0"?>\n<gml>\n1,2,0\n3,4,0\n</gml>': "not plain GPX or KML",
    "2 rbox 3 D2\n3\n0 0\n1 1\n": "promises 3 points, but 2 follow",
    "4 rbox 1 D4\n1\n1 2 3 4\n": "could be any of the columns 1, 2, 3, 4",
    gzip.compress(b"1,2\n" * 99, mtime=0)[:-9]: "cut short",
    b"\x1f\x8b\x08\0\0\0\0\0\0\0\xff\xff\xff": "damaged",
    "x,y\n1,2\n".encode("utf-16")[:-1]: "not valid utf-16",
}


@pytest.mark.parametrize("text", INVALID_ROWS)
def test_an_invalid_row_is_named_or_counted(text):
    with pytest.raises(InputError, match=re.escape(INVALID_ROWS[text])):
        read(text)
    table, chunk = read(text, skip_invalid=True)
    assert set(map(tuple, chunk.points.tolist())) == {(1, 2)}
    assert len(lost_rows(table, chunk)) == 1
    assert table.first_skipped.startswith(INVALID_ROWS[text])


@pytest.mark.parametrize("skip_invalid", [False, True])
@pytest.mark.parametrize("text", REFUSALS)
def test_refusals(text, skip_invalid):
    with pytest.raises(InputError, match=re.escape(REFUSALS[text])):
        read(text, skip_invalid=skip_invalid)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("0,1\n5,6\n", "line 1 is read as a point"),
        ("n,2019,2020\n" + "a,0.5,2.5\n" * 10, "line 1 is read as a point"),
        ("1 7 5\n2 0 1\n3 4 4\n4 2 9\n", "column 1 looks like row numbers"),
        ("lat,NS,lon\n47,N,8\n12,S,9\n", "column 2 seems to name hemispheres"),
        ("n,x,y\n" + "a,1,2\n" * 300 + "#b,30,40\n", "line 302 begins like a comment"),
        ("lon,lat\n47,-122\n", "lat reaches -122, beyond ±90"),
        ("lon,lat\n-9999,0\n8,47\n", "lon reaches -9999"),
        ("x;y\n104.531;475.139\n", "'104.531' is read as a decimal mark"),
        ("1,1\n0.5,2.5\n", None),
        ("x,y,z\n1,7,5\n2,0,1\n3,4,4\n4,2,9\n", None),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_doubtful_reading_gets_a_warning(text, warning):
    status, _, err = run("hull", "-", stdin=text)
    assert (status, err.count("warning")) == (0, warning is not None)
    assert (warning or "") in err


def test_lines_are_counted_across_blocks(monkeypatch):
    monkeypatch.setattr("exacthull._files.text.lines.BLOCK_CHARACTERS", 16)
    with pytest.raises(InputError, match="line 902, column y"):
        read("n,x,y\n" + '"a\nb",1,2\n\n' * 300 + "c,1,oops\n")


@pytest.mark.parametrize(
    ("text", "exact", "message"),
    [
        ("1,2\n" + "7" * 2_000_000, False, "line 2 is longer than the limit of 1,000,000"),
        ("1,2\n3," + "7" * 2001, False, "longer than the limit of 2,000"),
        ("1,2\n3,0." + "7" * 2001, True, "longer than the limit of 2,000"),
        ("1,2\n3,1e999999999", True, "exponent beyond the limit"),
        ("1,2\n3,1e-999999999", True, "exponent beyond the limit"),
        ("1,2\n3,0e" + "9" * 1000, True, "exponent beyond the limit"),
        ("[" * 101 + "]" * 101, False, "deeper than the limit of 100"),
        ('{"a":' * 100_000, False, "deeper than the limit of 100"),
        ("GEOMETRYCOLLECTION(" * 100_000, False, "deeper than the limit of 100"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_limits(text, exact, message):
    with pytest.raises(InputError, match=message):
        read(text, exact=exact, skip_invalid=True)
