"""GPX, KML and KMZ, and XML that is none of them."""

import io
import re
import zipfile

import pytest

from exacthull import InputError
from tests.api.files.reading import labels_in, points_in, read

GPX = """<?xml version="1.0"?>
<gpx version="1.1" creator="a test" xmlns="http://www.topografix.com/GPX/1/1">
<wpt lat="2" lon="1"><ele>7</ele><name>camp</name></wpt>
<trk><name>walk</name><trkseg><trkpt lat="4" lon="3"><ele>8</ele></trkpt>
<trkpt lat="6.1" lon="5"><ele>9</ele></trkpt></trkseg></trk>
</gpx>"""


KML = """<?xml version="1.0"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Folder><name>places</name><Placemark><name>camp</name>
<Point><coordinates>1,2,7</coordinates></Point></Placemark></Folder>
<Folder><name>tracks</name><Placemark><name>walk</name>
<LineString><coordinates>3,4,8 5,6.1,9</coordinates></LineString></Placemark></Folder>
</Document></kml>"""


@pytest.mark.parametrize("text", [GPX, KML], ids=["GPX", "KML"])
def test_all_the_layers_of_gpx_and_kml(text):
    assert points_in(text, columns=("x", "y", "z")) == [[1, 2, 7], [3, 4, 8], [5, 6.1, 9]]
    assert labels_in(text, "name") == ["camp", "walk", "walk"]
    assert points_in(text, layer="tracks") == [[3, 4], [5, 6.1]]
    assert read(text)[0].system.is_wgs84
    with pytest.raises(InputError, match="cut short"):
        read(text[:-30])


@pytest.mark.parametrize(
    "text",
    [
        GPX.replace('lat="4"', 'lat="n/a"'),
        GPX.replace('lat="4"', 'lat="4,5"'),
        GPX.replace('lat="4"', ""),
        KML.replace("1,2,7", "east,north"),
        KML.replace("1,2,7", "1,5,2,5"),
    ],
    ids=range(5),
)
def test_a_bad_position_in_xml_is_not_read_as_zero(text):
    with pytest.raises(InputError, match=r"line 4: .* is not a position"):
        read(text)


def test_kmz():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("doc.kml", KML)
        archive.writestr("files/icon.png", "")
    assert points_in(file.getvalue(), layer="places") == [[1, 2]]


@pytest.mark.parametrize(
    "text",
    [
        '<?xml version="1.0"?><OGRVRTDataSource><!-- <gpx> --></OGRVRTDataSource>',
        '<?xml version="1.0"?><!DOCTYPE gpx [<!ENTITY a "b">]><gpx/>',
    ],
)
def test_other_xml_does_not_reach_gdal(text):
    with pytest.raises(InputError, match="not plain GPX or KML"):
        read(text)


def test_a_timed_track_in_kml():
    fixes = "".join(
        f"<when>2024-05-01T0{i}:00:00Z</when><gx:coord>{i} 5 0</gx:coord>" for i in (3, 4)
    )
    text = re.sub("<LineString>.*</LineString>", f"<gx:Track>{fixes}</gx:Track>", KML)
    text = text.replace("<kml ", '<kml xmlns:gx="http://www.google.com/kml/ext/2.2" ')
    assert points_in(text) == [[1, 2], [3, 5], [4, 5]]
