from exercises.generation import generate
from exercises.testing.checks import sample as sample


def task_on(mechanism):
    return next(generate(mechanism["kind"], mechanism=mechanism))
