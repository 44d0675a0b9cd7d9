"""Every built-in exercise passes the tests that other packages' exercises are given."""

import pytest

from exercises.families import EXERCISES
from exercises.testing import ExerciseTests
from tests.support.tasks import SLOW, sample


class TestEveryFamily(ExerciseTests):
    tasks_guessed_at = 12  # Those that the other tests use. The benchmark takes many more.

    @pytest.fixture(autouse=True, params=EXERCISES)
    def each_exercise(self, request):
        self.exercise = request.param

    @pytest.fixture(params=[pytest.param(1, marks=SLOW), 2, pytest.param(3, marks=SLOW)])
    def tasks(self, request, each_exercise):
        return sample(self.exercise, request.param, 12)
