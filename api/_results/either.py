"""For type checkers only: a hull whose dimension they cannot know."""

from exacthull._results.hull2d import Hull2D
from exacthull._results.hull3d import Hull3D
from exacthull._results.hullnd import HullND


class EitherHull(Hull2D, Hull3D, HullND):  # type: ignore[misc]
    """It has the attributes of all. A union would have only those that they share."""
