"""Settings for the whole test run, the notebooks included."""

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collectstart(collector):
    # nbval compares each output's plain text. The HTML repeats that text, around a bitmap.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)
