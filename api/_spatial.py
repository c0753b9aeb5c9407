"""Running a spatial algorithm on an array."""

from exacthull import fast, reference
from exacthull._engines import require_known, worth_compiling
from exacthull._hull3d import PLANAR_ROWS_PER_ROW, Hull3D
from exacthull.fast.arrays import Array, take_rows
from exacthull.fast.spatial.surface import Surface


def spatial_hull(points: Array, algorithm: str, threads: int | None) -> Hull3D:
    """The hull of an (n, 3) array."""
    surface = spatial_surface(points, algorithm, threads)
    return Hull3D(surface, take_rows(points, surface.vertices))


def spatial_surface(points: Array, algorithm: str, threads: int | None) -> Surface:
    """The vertices and facets of an (n, 3) array."""
    require_known(algorithm, ["auto", *reference.SPATIAL], "spatial algorithm")
    if algorithm == "auto" and not worth_compiling(PLANAR_ROWS_PER_ROW * len(points)):
        algorithm = "quickhull"
    elif algorithm in fast.SPATIAL:
        return fast.SPATIAL[algorithm].surface(points, threads)
    return Surface.of(reference.SPATIAL[algorithm].polytope(points))
