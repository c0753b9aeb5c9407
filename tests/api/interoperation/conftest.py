import pytest

from exacthull import _engines


@pytest.fixture(params=["reference", "compiled"])
def engine(request, monkeypatch):
    """Run a test once on the reference, and once on compiled code wherever that can take it."""
    monkeypatch.setattr(_engines, "_rows_so_far", 0)
    monkeypatch.setattr(_engines, "REFERENCE_ROWS", 0 if request.param == "compiled" else 10**18)
