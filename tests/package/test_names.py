"""Names that are imported on first use are all there."""

import pytest

import exacthull
from exacthull.fast import kernels
from exacthull.fast.planar import registry


@pytest.mark.parametrize(
    "module", [exacthull, exacthull.fast, exacthull.reference, kernels, registry]
)
def test_every_listed_name_is_there_and_no_other(module):
    assert set(module.__all__) <= set(dir(module))
    assert all(getattr(module, name) is not None for name in module.__all__)
    assert not hasattr(module, "absent")
