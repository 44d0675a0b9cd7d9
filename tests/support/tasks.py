from exercises.generation import generate
from exercises.testing.checks import sample as sample


def exercise_for(mechanism):
    return {"compound-planetary": "power-flow"}.get(mechanism["kind"], mechanism["kind"])


def task_on(mechanism):
    return next(generate(exercise_for(mechanism), mechanism=mechanism))
