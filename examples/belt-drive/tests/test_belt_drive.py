from exercises.testing import ExerciseTests


class TestBeltDrive(ExerciseTests):
    exercise = "belt-drive"
