"""The small picture with which a hull shows itself in a notebook."""

from typing import Any

from exacthull.reference.coordinates import Point, scaled_points
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.predicates import orientation
from exacthull.reference.spatial.predicates import dot

_SIZE = 160
_MARGIN = 6
_VERTICES_MARKED = 64
_FACETS_DRAWN = 2000
_COLOUR = "#1f77b4"
_THIN = f'fill="none" stroke="{_COLOUR}" stroke-width="0.6" stroke-linejoin="round"'
_RIGHT, _UP = (52, 39, 0), (-15, 20, 60)  # Square to each other, and equally long.


def hull_svg(hull: Any) -> str:
    """A Hull2D as an SVG image."""
    return _svg(hull, scaled_points(hull.coordinates, 2)[0], [])


def solid_svg(hull: Any) -> str:
    """A Hull3D as an SVG image, seen from above a corner: its outline, and the facets in front."""
    vertices, facets, _, _ = hull._exact()
    views: dict[Point, Point] = {
        vertex: (dot(_RIGHT, vertex), dot(_UP, vertex)) for vertex in vertices
    }
    faces = (
        [[views[corner] for corner in facet] for facet in facets]
        if len(facets) <= _FACETS_DRAWN
        else []
    )
    return _svg(
        hull,
        monotone_chain(set(views.values())),
        [face for face in faces if orientation(*face[:3]) > 0],
    )


def _svg(hull: Any, ring: list[Point], faces: list[list[Point]]) -> str:
    """It is scaled exactly, so coordinates of any size will do."""
    xs, ys = ([point[axis] for point in ring] or [0] for axis in (0, 1))
    left, top = min(xs), max(ys)
    extent = max(max(xs) - left, top - min(ys)) or 1

    def pixel(offset: Any) -> float:
        return round(float(offset * _SIZE / extent) + _MARGIN, 1)

    def spots(points: list[Point]) -> list[tuple[float, float]]:
        """Vertices that fall on one spot are drawn once, which bounds the size of the image."""
        return list(dict.fromkeys((pixel(x - left), pixel(top - y)) for x, y in points))

    outline, *inner = (" ".join(f"{x},{y}" for x, y in spots(points)) for points in (ring, *faces))
    visible = spots(ring + [corner for face in faces for corner in face])
    marked = visible if len(visible) <= _VERTICES_MARKED else []
    width, height = pixel(max(xs) - left) + _MARGIN, pixel(top - min(ys)) + _MARGIN
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        f'fill="{_COLOUR}"><title>{repr(hull).strip("<>")}</title>'
        f'<polygon points="{outline}" fill-opacity="0.15" stroke="{_COLOUR}" stroke-width="1.5" '
        'stroke-linejoin="round"/>'
        + "".join(f'<polygon points="{face}" {_THIN}/>' for face in inner)
        + "".join(f'<circle cx="{x}" cy="{y}" r="2.5"/>' for x, y in marked)
        + "</svg>"
    )
