from hypothesis import HealthCheck, settings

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
