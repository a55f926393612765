from hypothesis import settings

# Property tests are seeded and quick, so that a failure is never luck.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")
