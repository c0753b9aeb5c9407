import pytest
from hypothesis import HealthCheck, settings

from exacthull._routing import choice

# Seeded, so that a failure in CI is a failure everywhere; no deadline, as first calls compile.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(params=["reference", "compiled"])
def engine(request, monkeypatch):
    """Runs a test twice. Left alone, the choice would depend on the tests that ran before."""
    monkeypatch.setattr(choice, "_rows_so_far", 0)
    monkeypatch.setattr(choice, "REFERENCE_ROWS", 0 if request.param == "compiled" else 10**18)
