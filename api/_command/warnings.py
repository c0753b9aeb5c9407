"""Signs that an answer, though right, is not what the user is after."""

from collections.abc import Iterator
from typing import Any

from exacthull._files.axes import is_latitude, is_longitude, is_northward
from exacthull._files.columns import folded, listed
from exacthull._files.text.numbers import number_text
from exacthull._files.writers import FORMATS, Answer

_LONGITUDE_LIMIT, _LATITUDE_LIMIT = 360, 90


def warnings_about(answer: Answer, format_name: str) -> Iterator[str]:
    """What to know before using the answer in a format."""
    limits = _limits_in_degrees(answer)
    for axis, limit in limits.items():
        yield from _about_angles(answer, axis, limit)
    if len(limits) >= 2 and format_name == "json":
        yield (
            "the area is in square degrees, which differ in size; project the points to measure it"
            if len(answer.names) == 2
            else "the measures mix square degrees with heights; project the points to measure them"
        )
    if FORMATS[format_name].is_a_map:
        yield from _about_map(answer, format_name, bool(limits))
    spellings: dict[str, str] = {}
    for _, _, label in answer.hulls:
        other = spellings.setdefault(folded(label).rstrip("."), label)
        if other != label:
            yield f"the labels {other[:40]!r} and {label[:40]!r} look alike, but make two groups"
            break


def _limits_in_degrees(answer: Answer) -> dict[int, int]:
    """For each axis that holds degrees, by its name or by the system, how many it may."""
    is_degrees = answer.system.is_degrees if answer.system else False
    if is_degrees is None:
        is_degrees = _fits_the_globe(answer)
    limits = {0: _LONGITUDE_LIMIT, 1: _LATITUDE_LIMIT} if is_degrees else {}
    for axis, name in enumerate(answer.names):
        if is_longitude(name) or is_latitude(name):
            limits[axis] = _LONGITUDE_LIMIT if is_longitude(name) else _LATITUDE_LIMIT
    return limits


def _about_angles(answer: Answer, axis: int, limit: int) -> Iterator[str]:
    spans = _spans(answer, axis)
    beyond = next((end for span in spans.values() for end in span if abs(end) > limit), None)
    if beyond is not None:
        yield (
            f"{answer.names[axis]} reaches {number_text(beyond)[:40]}, beyond ±{limit}; if these "
            "are degrees, look for swapped columns or a code for missing values"
        )
        return
    seams = {"the antimeridian": (-90, 90), "the meridian at which 360 becomes 0": (90, 270)}
    for seam, (west, east) in seams.items():
        if across := [label for label, (low, high) in spans.items() if low < west and east < high]:
            where = "" if answer.group is None else f" in {answer.group} {listed(across)}"
            yield (
                f"the longitudes{where} seem to straddle {seam}; the hull is planar, "
                "so it goes the long way round"
            )
            return


def _about_map(answer: Answer, format_name: str, is_degrees: bool) -> Iterator[str]:
    first, second = answer.names
    if is_northward(first) or is_longitude(second) or answer.names == ("y", "x"):
        yield (
            f"{format_name} has the longitude or easting first, so {first}, {second} is mirrored "
            f"on a map; pass --columns {second},{first}"
        )
    if answer.system and answer.system.is_wgs84 and not _fits_the_globe(answer):
        yield "the output is marked as longitude and latitude; if it is not, state its --crs"
    if answer.system and answer.system.name:
        return
    if format_name == "gpkg":
        example = "EPSG:4326" if is_degrees else "EPSG:25832"
        yield f"the output names no coordinate system; state it as in --crs {example}"
    elif answer.system or not (is_degrees or _fits_the_globe(answer)):
        yield (
            "GeoJSON that names no coordinate system is opened as longitude and latitude; "
            "state it as in --crs EPSG:25832"
        )


def _fits_the_globe(answer: Answer) -> bool:
    return all(
        -limit <= low and high <= limit
        for axis, limit in enumerate((_LONGITUDE_LIMIT, _LATITUDE_LIMIT))
        for low, high in _spans(answer, axis).values()
    )


def _spans(answer: Answer, axis: int) -> dict[str, tuple[Any, Any]]:
    columns = {label: hull.coordinates[:, axis].tolist() for hull, _, label in answer.hulls}
    return {label: (min(values), max(values)) for label, values in columns.items()}
