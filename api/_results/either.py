"""For type checkers only: a hull whose dimension they cannot know."""

from exacthull._results.hull2d import Hull2D
from exacthull._results.hull3d import Hull3D


class EitherHull(Hull2D, Hull3D):  # type: ignore[misc]
    """It has the attributes of both. A union would have only those that the two share."""
