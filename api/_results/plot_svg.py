"""The small picture with which a planar hull shows itself in a notebook."""

from typing import Any

from exacthull.reference.coordinates import scaled_points

_SIZE = 160
_MARGIN = 6
_VERTICES_MARKED = 64
_COLOUR = "#1f77b4"


def hull_svg(hull: Any) -> str:
    """A Hull2D as an SVG image. It is scaled exactly, so coordinates of any size will do."""
    ring, _ = scaled_points(hull.coordinates, 2)
    xs, ys = ([point[axis] for point in ring] or [0] for axis in (0, 1))
    left, top = min(xs), max(ys)
    extent = max(max(xs) - left, top - min(ys)) or 1

    def pixel(offset: Any) -> float:
        return round(float(offset * _SIZE / extent) + _MARGIN, 1)

    # Vertices that fall on one spot are drawn once, which bounds the size of the image.
    spots = list(dict.fromkeys((pixel(x - left), pixel(top - y)) for x, y in ring))
    outline = " ".join(f"{x},{y}" for x, y in spots)
    marked = spots if len(spots) <= _VERTICES_MARKED else []
    width, height = pixel(max(xs) - left) + _MARGIN, pixel(top - min(ys)) + _MARGIN
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        f'fill="{_COLOUR}"><title>{repr(hull).strip("<>")}</title>'
        f'<polygon points="{outline}" fill-opacity="0.15" stroke="{_COLOUR}" stroke-width="1.5" '
        'stroke-linejoin="round"/>'
        + "".join(f'<circle cx="{x}" cy="{y}" r="2.5"/>' for x, y in marked)
        + "</svg>"
    )
