"""The format that the name of an output file asks for."""

from collections.abc import Collection
from pathlib import Path

from exacthull._command.messages import UsageError
from exacthull._files.writers import FORMATS

# Files that other programs would fail to open if they held CSV.
_FOREIGN = "bz2 gml gpkg gpx gz jpg kml las laz npy parquet pdf ply png shp svg tsv xls xlsx xz zip"


def format_by_ending(name: str | None, formats: Collection[str]) -> str:
    """One of `formats`. An ending that means nothing in particular gets CSV."""
    ending = Path(name or "").suffix.lower().removeprefix(".")
    if ending in formats:
        return ending
    if ending in (*FORMATS, *_FOREIGN.split()):
        raise UsageError(f"cannot write .{ending} files, only {', '.join(formats)}")
    return "csv"
