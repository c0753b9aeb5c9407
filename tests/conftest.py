import pytest
from hypothesis import HealthCheck, settings

from exacthull._routing import choice
from exacthull.fast.tuning import ScreenTuning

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

# Sizes at which the screen works on a few points, in several rounds and chunks.
EAGER_SCREEN = {"rows_per_plane": 1, "most_survivors": 1.0, "aimed_survivors": 0.6}


@pytest.fixture(params=["reference", "screen", "compiled"])
def engine(request):
    """Runs a test on each route."""
    with choice.fresh_ledger(request.param), ScreenTuning.tuned(**EAGER_SCREEN):
        yield request.param


@pytest.fixture(autouse=True)
def compiled_unless_a_test_says_otherwise(monkeypatch):
    monkeypatch.delenv("EXACTHULL_COMPILE", raising=False)
    with choice.fresh_ledger("compiled"):
        yield
