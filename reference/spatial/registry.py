"""The spatial algorithms by name."""

from collections.abc import Mapping
from types import MappingProxyType

from exacthull.reference.spatial.algorithm import SpatialAlgorithm
from exacthull.reference.spatial.gift_wrapping import gift_wrapping
from exacthull.reference.spatial.lp_facets import lp_facets
from exacthull.reference.spatial.quickhull import quickhull

SPATIAL: Mapping[str, SpatialAlgorithm] = MappingProxyType(
    {
        "gift_wrapping": SpatialAlgorithm(gift_wrapping, "O(nh)", "Chand and Kapur 1970"),
        "lp_facets": SpatialAlgorithm(lp_facets, "O(nh) expected", "Mortensen 2015"),
        "quickhull": SpatialAlgorithm(
            quickhull, "O(n log h) if balanced", "Barber, Dobkin and Huhdanpaa 1996"
        ),
    }
)
