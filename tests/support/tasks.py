import pytest

from exercises.generation import generate
from exercises.testing.checks import sample as sample

SLOW = pytest.mark.services
"""Needs no service, but is too slow for `make test`, so it runs with the tests that do."""


def exercise_for(mechanism):
    return {"compound-planetary": "power-flow"}.get(mechanism["kind"], mechanism["kind"])


def task_on(mechanism):
    return next(generate(exercise_for(mechanism), mechanism=mechanism))
