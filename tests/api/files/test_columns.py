"""The choice of columns, and when it is called doubtful."""

import pytest

from exacthull import InputError
from tests.api.files.reading import read

ROWS = "a,7,40.1,-3.7,9\nb,2,40.5,-3.2,8\n"


def warnings_of(table):
    return [note for note in table.notes if note.startswith("warning")]


@pytest.mark.parametrize(
    "names",
    [
        "Y_m,X_m", "y/cm,x/cm", "Ym,Xm", "ycoord,xcoord", "posY,posX", "Y_WGS84,X_WGS84",
        "Latitud (°),Longitud (°)", "Breite,Länge", "BREITENGRAD,LAENGENGRAD", "широта,долгота",
        "纬度,经度", "Hochwert,Rechtswert", "Norte,Este", "N,E", "utm_n,utm_e", "UTMN,UTME",
        "decimallatitude,decimallongitude", "gpslat,gpslon", "Latitude N,Longitude E",
        "accident_lat,accident_lon",
    ],
)  # fmt: skip
def test_names_that_give_the_axes(names):
    table, chunk = read(f"site,pop_est,{names},weight\n{ROWS}")
    assert (chunk.points[0].tolist(), warnings_of(table)) == ([-3.7, 40.1], [])


@pytest.mark.parametrize("names", ["y_stem,x_stem", "py,px", "startlat,startlon", "y1,x1"])
def test_names_that_hint_at_the_axes(names):
    table, chunk = read(f"site,year,{names},weight\n{ROWS}")
    assert chunk.points[0].tolist() == [-3.7, 40.1]
    assert "only hint at coordinates" in warnings_of(table)[0]


@pytest.mark.parametrize(
    "names", ["y_error,x_error", "vy,vx", "day,max", "min,time", "plat,longitudinal"]
)
def test_names_that_give_no_axes(names):
    with pytest.raises(InputError, match="could be any of"):
        read(f"site,year,{names},weight\n{ROWS}")


@pytest.mark.parametrize("name", ["Pt", "Nr.", "Point No", "tree_number", "#"])
def test_point_numbers_are_left_out(name):
    table, chunk = read(f"u,{name},v\n0.5,101,2\n1.5,103,7\n")
    assert (chunk.points.tolist(), warnings_of(table)) == ([[0.5, 2], [1.5, 7]], [])


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("tree,height,girth\na,1,2\n", "not those of coordinates"),
        ('[{"height": 1, "girth": 2}]', "not those of coordinates"),
        ('at,a,b\n"47.5, 10.1",1,2\n', "column at seems to hold positions"),
        ("at,a,b\n47°30'N 10°6'E,1,2\n", "column at seems to hold positions"),
        ("101 0.5 3.5\n102 2.5 1.5\n105 0.5 1.5\n109 7.5 7.5\n", "column 1 looks like row numbers"),
        ("a,b,e,n\n1,2,3,4\n", "only hint"),
        ("PC1,PC2,PC3\n1,2,3\n", None),
        ("row,col\n1,2\n", None),
        ("1 2 3\n", None),
    ],
)
def test_a_doubtful_elimination_names_the_option(text, doubt):
    warnings = warnings_of(read(text)[0])
    assert len(warnings) == (doubt is not None)
    assert all(doubt in warning and "--columns" in warning for warning in warnings)
