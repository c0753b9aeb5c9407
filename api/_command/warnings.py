"""Signs that an answer, though right, is not what the user is after."""

from collections.abc import Iterator

from exacthull._files.columns import folded, is_latitude, is_longitude, listed
from exacthull._files.text.numbers import number_text
from exacthull._files.writers import Answer


def warnings_about(answer: Answer, is_geographic: bool) -> Iterator[str]:
    """`is_geographic` says that x and y are degrees, though their names do not."""
    yield from _about_degrees(answer, is_geographic)
    spellings: dict[str, str] = {}
    for _, _, label in answer.hulls:
        other = spellings.setdefault(folded(label).rstrip("."), label)
        if other != label:
            yield f"the labels {other[:40]!r} and {label[:40]!r} look alike, but make two groups"
            break


def _about_degrees(answer: Answer, is_geographic: bool) -> Iterator[str]:
    for axis, name in enumerate(answer.names):
        is_eastward = is_longitude(name) or (is_geographic and name == "x")
        if not (is_eastward or is_latitude(name) or (is_geographic and name == "y")):
            continue
        spans = {}
        for hull, _, label in answer.hulls:
            values = hull.coordinates[:, axis].tolist()
            spans[label] = min(values), max(values)
        limit = 360 if is_eastward else 90
        beyond = next((end for span in spans.values() for end in span if abs(end) > limit), None)
        across = [k for k, (low, high) in spans.items() if -180 <= low < -90 and 90 < high <= 180]
        if beyond is not None:
            yield (
                f"{name} reaches {number_text(beyond)[:40]}, beyond ±{limit}; if these are "
                "degrees, look for swapped columns or a code for missing values"
            )
        elif across:
            where = "" if answer.group is None else f" in {answer.group} {listed(across)}"
            yield (
                f"the longitudes{where} seem to straddle the antimeridian; the hull is planar, "
                "so it goes the long way round"
            )
