"""What things cost, in seconds on one machine. Only their ratios matter, and those carry over.

Routes are chosen by these figures and never by a clock, so that a program always takes the same.
"""

import math

LOADING = 0.4  # Importing numba, and loading the kernels for a job from disk.

# The reference's time for a point, and for a vertex times the logarithm of their number.
_HULL = {2: (2.5e-6, 0.3e-6), 3: (7e-6, 9e-6)}
# For a point, and for a vertex.
_PLACE = {2: (6e-6, 1e-6), 3: (25e-6, 30e-6)}
_MEASURE = {2: 2e-6, 3: 8e-6}  # For a vertex.
_CALL = 20e-6


def hull(rows: int, width: int, vertices: float | None = None) -> float:
    """A hull by the reference. Unless more is known, it has as many vertices as a ball's."""
    if width > 3:  # Only the start: the rest cannot be foreseen, and is paid by `insertion`.
        return _CALL + rows * width * 4e-6
    for_point, for_vertex = _HULL[width]
    vertices = min(rows, 3.5 * rows**0.5) if vertices is None else vertices
    return _CALL + rows * for_point + vertices * math.log2(vertices + 1) * for_vertex


def insertion(made: int, moved: int, width: int) -> float:
    """A step of the reference's Quickhull above 3D, which makes simplices and moves points."""
    return made * (5e-6 * width + moved * 0.5e-6)


def places(rows: int, width: int, vertices: int) -> float:
    """Locating points by the reference."""
    for_point, for_vertex = _PLACE[width]
    return _CALL + rows * for_point + vertices * for_vertex


def measure(parts: int, width: int) -> float:
    """A measure by the reference, of so many vertices; or above 3D, simplices."""
    return _CALL + parts * _MEASURE.get(width, 0.6e-6 * width**3)


def distances(rows: int, width: int, vertices: int) -> float:
    """Distances by the reference, from the simplices that numpy picks for each point."""
    return rows * (4 * width * _CALL + vertices * 100e-9)


def rectangle(vertices: int) -> float:
    """The smallest rectangle, by the reference."""
    return 5 * _CALL + vertices * 15e-6


def screening(rows: int, width: int, planes: int) -> float:
    """A round of the screen, with the making of its planes."""
    making = hull(planes, width, planes) if width < 4 else 2 * measure(planes, width)
    return rows * (3e-9 * width + 0.7e-9 * planes) + making + 10 * _CALL


def first_screening(rows: int, width: int) -> float:
    """The least that the screen will take. Above 3D its first polytope is itself dear."""
    return screening(rows, width, 0 if width < 4 else min(rows // 12, 3**width, 4096))


def labelling(rows: int) -> float:
    """Numbering labels with a dict, or sorting rows by them."""
    return rows * 60e-9


def parsing(rows: int) -> float:
    """What numpy takes longer over lines of text than the compiled parser does."""
    return rows * 0.8e-6
