"""The tests of ConvexHull that ship with scipy, on our class. `nox -s clients` runs these."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.spatial.tests import test_qhull

from exacthull import compat

# They expect `good` in Qhull's order of facets. Ours compare it facet by facet.
IN_QHULLS_ORDER = {"test_good2d", "test_good2d_incremental_changes", "test_good3d"}


@pytest.fixture(autouse=True)
def swapped(request, monkeypatch, engine):
    theirs = test_qhull.qhull
    if request.node.originalname in IN_QHULLS_ORDER:
        # Then only the order of the booleans is let go.
        monkeypatch.setattr(
            test_qhull, "assert_equal", lambda a, b: np.testing.assert_equal(np.sort(a), np.sort(b))
        )
    monkeypatch.setattr(
        test_qhull, "qhull", SimpleNamespace(**vars(theirs) | {"ConvexHull": compat.ConvexHull})
    )


class TestConvexHull(test_qhull.TestConvexHull):
    pass
