from functools import cache

from exercises.generation import generate


@cache
def sample(exercise, level, count):
    return tuple(generate(exercise, level, count, seed="tests"))


def task_on(mechanism):
    return next(generate(mechanism["kind"], mechanism=mechanism))
