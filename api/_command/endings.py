"""The format that the name of an output file asks for."""

from collections.abc import Collection
from pathlib import Path

from exacthull._command.messages import UsageError, say
from exacthull._files.output import is_a_file
from exacthull._files.writers import FORMATS

# Files that other programs would fail to open if they held CSV.
_FOREIGN = (
    "7z bz2 gz lz4 rar tar tgz xz zip zst",
    "arrow avro db duckdb feather h5 hdf hdf5 mat nc npy npz orc parquet pickle pkl pq rds sqlite",
    "doc docx htm html jsonl ndjson ods odt pdf toml tsv xls xlsb xlsm xlsx xml yaml yml",
    "bmp eps gif jpeg jpg png ps svg tif tiff webp",
    "cpg dbf fgb gdb geojsonl geojsons geoparquet gml gpx kml kmz mif prj shp shx topojson wkb",
    "3dm 3ds 3mf amf blend dae dwg dxf fbx glb gltf iges igs msh ply step stp usd usda usdc usdz",
    "e57 las laz pcd vtk vtp vtu wrl x3d",
)


def format_by_ending(name: str | None, formats: Collection[str]) -> str:
    """One of `formats`. An ending that means nothing in particular gets CSV."""
    ending = Path(name or "").suffix.lower().removeprefix(".")
    if ending in formats:
        return ending
    if ending in (*FORMATS, *" ".join(_FOREIGN).split()):
        raise UsageError(f"cannot write .{ending} files, only {', '.join(formats)}")
    if is_a_file(name):
        say(f"writing CSV, as the ending of {name} names no format")
    return "csv"
