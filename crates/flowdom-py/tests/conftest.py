from hypothesis import HealthCheck, settings

# Seeded, and with no clock: a test fails on a busy machine only if it fails everywhere.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")
