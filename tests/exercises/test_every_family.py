"""Every built-in exercise passes the tests that other packages' exercises are given."""

import pytest

from exercises.families import EXERCISES
from exercises.generation import LEVELS
from exercises.testing import ExerciseTests
from exercises.testing.checks import sample
from exercises.testing.sheets import sheet_faults

# Their statements are still long, or hold formulas as plain text.
NOT_YET_MOVED = {
    #
    #
    #
}


class TestEveryFamily(ExerciseTests):
    tasks_guessed_at = 12  # Those that the other tests use. The benchmark takes many more.

    @pytest.fixture(autouse=True, params=EXERCISES)
    def each_exercise(self, request):
        self.exercise = request.param

    def test_the_statement_is_short_and_its_symbols_typeset_and_explained(self):
        tasks = [task for level in LEVELS for task in sample(self.exercise, level, 12)]
        faults = sorted({fault for task in tasks for fault in sheet_faults(task)})
        assert bool(faults) == (self.exercise in NOT_YET_MOVED), faults
