"""Hypothesis strategies for points that hurt convex hull algorithms.

>>> from hypothesis import given, settings
>>> import exacthull
>>> @settings(max_examples=10, database=None, deadline=None)
... @given(points(3, max_size=20))
... def test_hull(array):
...     exacthull.verify(array, exacthull.reference.SPATIAL["gift_wrapping"](array))
>>> test_hull()

Hypothesis draws a short recipe, and numpy expands it. So an array may be of any size.
"""

from exacthull.proofs.strategies.drawing import dtypes, layouts, points
from exacthull.proofs.strategies.memory import LAYOUTS
from exacthull.proofs.strategies.numbers import DTYPES
from exacthull.proofs.strategies.shapes import SHAPES
from exacthull.proofs.strategies.twists import TWISTS

__all__ = ["DTYPES", "LAYOUTS", "SHAPES", "TWISTS", "dtypes", "layouts", "points"]
