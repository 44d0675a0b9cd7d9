import gc
import os
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import HealthCheck, settings

from tests.support.processes import Processes
from tests.support.smtp import Mailbox

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    # The tests keep many tasks, which the collector would otherwise walk again and again.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"  # In CI, a test that did not run proves nothing.
    return report


@pytest.fixture
def processes(tmp_path):
    started = Processes(tmp_path)
    yield started
    started.stop_all()


@pytest.fixture
def mailbox():
    server = Mailbox().start()
    yield server
    server.stop()


@pytest.fixture
def equal_weights(monkeypatch):
    """Each of the lab's twenty steps is worth 5 %, so that the site's tests can state scores
    that do not change when the exercise is weighted anew."""

    def equal(steps):
        return tuple(replace(step, weight=Fraction(1)) for step in steps)

    monkeypatch.setattr("exercises.families.gear_train.own_train.for_one_layout", equal)
