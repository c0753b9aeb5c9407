"""Zip files: workbooks, numpy's .npz, a Shapefile's parts, or any one file that can be read."""

import shutil
import zipfile
from dataclasses import replace
from pathlib import PurePosixPath

from exacthull._files.columnar.arrays import dimensions_of, read_columns
from exacthull._files.columns import choose_layer, listed
from exacthull._files.gis import gdal
from exacthull._files.libraries import library_errors
from exacthull._files.request import Request
from exacthull._files.source import BINARY_LIMIT, Source, require_within
from exacthull._files.table import Reader, Table
from exacthull._files.workbooks import read_workbook
from exacthull.reference.errors import InputError

ZIP_MAGIC = b"PK\x03\x04"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
# The members of the first of these kinds that an archive has are its layers.
_ENDINGS = (
    ".shp",
    ".csv .tsv .xyz .geojson .geojsonl .gpkg .gpx .kml .wkt .parquet .npy .las .laz .pcd .ply .stl "
    ".off .obj .glb .xlsx .xls .ods",
    ".json .jsonl .ndjson .txt .dat .tab .asc .pts .gz .bz2 .xz",
)


def read_zip(source: Source, request: Request, read: Reader, read_text: Reader) -> Table:
    """The member that was asked for, or the only one that may hold points."""
    path = source.path()
    with library_errors("zip"):
        archive = source.cleanup.enter_context(zipfile.ZipFile(path))
    names = [name for name in archive.namelist() if not _is_clutter(name)]
    if _WORKBOOK_PARTS.intersection(names):
        parts = [part for part in archive.infolist() if "media/" not in part.filename]
        require_within(sum(part.file_size for part in parts), BINARY_LIMIT, "the unpacked workbook")
        return read_workbook(source, request, read_text, path)
    if source.is_part:
        raise InputError("this is an archive within an archive; unpack it")
    if "3D/3dmodel.model" in names:
        raise InputError("this is 3MF, which cannot be read; convert it to OBJ")

    def opened(name: str) -> Source:
        with library_errors("zip"):
            if archive.getinfo(name).flag_bits & 1:
                raise NotImplementedError("it is encrypted")
            return Source(name, source.cleanup, source.cleanup.enter_context(archive.open(name)))

    likely = _likely(names)
    if request.layer is None and all(name.endswith(".npy") for name in names):
        dimensions = {name: dimensions_of(opened(name)) for name in names}
        likely = [name for name in names if dimensions[name] > 1]
        if not likely and (flat := [name for name in names if dimensions[name] == 1]):
            return read_columns(source, request, {name[:-4]: opened(name) for name in flat})
    name, layer = _member(names, likely or names, request.layer)
    if name.lower().endswith(".shp"):
        return _read_shapefile(source, request, archive, name[:-4])
    table = read(opened(name), replace(request, layer=layer))
    if len(names) > 1 and request.layer is None:
        table.notes.insert(0, f"using {listed([name])} in the archive")
    return table


def _is_clutter(name: str) -> bool:
    return name.endswith("/") or name.startswith("__MACOSX/") or PurePosixPath(name).name[:1] == "."


def _likely(names: list[str]) -> list[str]:
    if not names:
        raise InputError("the archive is empty")
    data = [n for n in names if not PurePosixPath(n).name.lower().startswith(("readme", "licen"))]
    kinds = ([n for n in data if n.lower().endswith(tuple(kind.split()))] for kind in _ENDINGS)
    return next(filter(None, kinds), data)


def _member(names: list[str], likely: list[str], wanted: str | None) -> tuple[str, str | None]:
    """The member, by its stem or as much of its path as tells it apart, and the layer within it."""
    if wanted in names:
        return wanted, None
    paths = [PurePosixPath(name) for name in likely]
    spellings = (
        [p.stem for p in paths],
        [p.name for p in paths],
        [str(p.with_suffix("")) for p in paths],
    )
    distinct = [*(layers for layers in spellings if len(set(layers)) == len(layers)), likely]
    layers = next((layers for layers in distinct if wanted in layers), distinct[0])
    if len(likely) == 1 and wanted not in layers and not likely[0].lower().endswith(".shp"):
        return likely[0], wanted
    return likely[layers.index(choose_layer(layers, wanted))], None


def _read_shapefile(source: Source, request: Request, archive: zipfile.ZipFile, stem: str) -> Table:
    path = source.scratch_folder() / "layer.shp"
    with library_errors("zip"):
        for name in archive.namelist():
            if name[:-4] == stem and (ending := name[-4:].lower()) in gdal.SHAPEFILE_PARTS:
                with archive.open(name) as packed, path.with_suffix(ending).open("wb") as file:
                    shutil.copyfileobj(packed, file)
    return gdal.read_shapefile_at(source, request, path, path.with_suffix(".shx").exists())
