"""GeoPackages and Shapefiles."""

import shutil
import zipfile

import numpy as np
import pyogrio.raw
import pytest
import shapely

from exacthull import InputError
from tests.api.files.reading import labels_in, labels_of, points_in, read
from tests.cases import ROOT

BIG = 2**53 + 1


def write_layer(path, shapes, names, **options):
    geometry, values = shapely.to_wkb(shapely.from_wkt(shapes)), [np.array(names, object)]
    options |= {"geometry_type": "MultiPoint", "crs": "EPSG:4326"}
    pyogrio.raw.write(path, geometry, values, ["name"], **options)
    return path


@pytest.mark.parametrize("name", ["layer.gpkg", "layer.shp"])
def test_layers(name, tmp_path):
    path = write_layer(tmp_path / name, ["MULTIPOINT (0.1 2, 3 4)", "MULTIPOINT (5 6)"], ["ä", "b"])
    table, chunk = read(path, group="NAME")
    assert (chunk.points.tolist(), labels_of(table, chunk)) == (
        [[0.1, 2], [3, 4], [5, 6]],
        ["ä", "ä", "b"],
    )
    assert table.system.is_degrees
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 2 // 3])
    with pytest.raises(InputError, match="cut short"):
        read(path)


def test_one_of_several_layers_must_be_chosen(tmp_path):
    write_layer(path := tmp_path / "map.gpkg", ["MULTIPOINT (1 2)"], ["a"], layer="wells")
    write_layer(path, ["MULTIPOINT (3 4)"], ["b"], layer="trees")
    with pytest.raises(InputError, match="--layer: wells, trees"):
        read(path)
    assert points_in(path, layer="trees") == points_in(path.read_bytes(), layer="trees") == [[3, 4]]


@pytest.mark.parametrize("name", ["layer.gpkg", "layer.shp"])
def test_signs_in_a_path_mean_nothing(name, tmp_path):
    (folder := tmp_path / "plain").mkdir()
    write_layer(folder / name, ["MULTIPOINT (1 2)"], ["a"])
    folder = folder.rename(tmp_path / "done!")
    assert labels_in(folder / name, "name") == ["a"]


def test_a_file_cannot_lead_gdal_to_another(tmp_path):
    other = write_layer(tmp_path / "other.gpkg", ["MULTIPOINT (1 2)"], ["a"])
    pointer = (
        f'<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{other}</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>"
    )
    with zipfile.ZipFile(tmp_path / "layer.zip", "w") as archive:
        archive.writestr("layer.shp", pointer)
    with pytest.raises(InputError, match="Shapefile is damaged"):
        read(tmp_path / "layer.zip")
    with pytest.raises(InputError, match="not a GeoPackage"):
        read("SQLite format 3\0" + pointer)


def test_a_shapefile_without_its_index(tmp_path):
    path = write_layer(tmp_path / "layer.shp", ["MULTIPOINT (1 2)"], ["a"])
    path.with_suffix(".shx").unlink()
    with pytest.raises(InputError, match=r"needs its \.shx"):
        read(path)


def test_long_labels_are_not_merged_by_rounding(tmp_path):
    shapes = shapely.to_wkb(shapely.points([[0, 0]] * 3))
    cells, gaps = np.array([BIG, BIG - 1, 0]), np.array([False, False, True])
    options = {"field_mask": [gaps], "geometry_type": "Point", "crs": "EPSG:4326"}
    pyogrio.raw.write(tmp_path / "cells.gpkg", shapes, [cells], ["cell"], **options)
    with pytest.raises(InputError, match="would be rounded"):
        read(tmp_path / "cells.gpkg", group="cell")


def test_zipped_shapefiles(tmp_path):
    (folder := tmp_path / "parts").mkdir()
    write_layer(folder / "layer.shp", ["MULTIPOINT (1 2)"], ["a"])
    shutil.make_archive(tmp_path / "layer", "zip", folder)
    assert points_in(tmp_path / "layer.zip") == [[1, 2]]
    write_layer(folder / "second.shp", ["MULTIPOINT (3 4)"], ["b"])
    shutil.make_archive(tmp_path / "nested", "zip", tmp_path, "parts")
    assert labels_in(tmp_path / "nested.zip", "name", layer="second") == ["b"]


def test_the_triangles_of_a_multipatch():
    points = points_in(ROOT / "tests/data/awkward/patch.shp", columns=("x", "y", "z"))
    assert set(map(tuple, points)) == {(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)}


@pytest.mark.parametrize("name", ["layer.gpkg", "layer.shp"])
@pytest.mark.parametrize("count", [4, 5])
def test_a_layer_is_read_in_batches(name, count, tmp_path, monkeypatch):
    monkeypatch.setattr("exacthull._files.batches.BATCH_ROWS", 2)
    shapes, names = [f"MULTIPOINT ({i} 0)" for i in range(count)], list("abcde"[:count])
    table, chunk = read(write_layer(tmp_path / name, shapes, names), group="name")
    assert (chunk.points[:, 0].tolist(), labels_of(table, chunk)) == (list(range(count)), names)
