"""The tests that every exercise must pass. They need the `testing` extra."""

import pytest

pytest.register_assert_rewrite("exercises.testing.checks")

from exercises.testing.checks import ExerciseTests  # noqa: E402

__all__ = ["ExerciseTests"]
