"""Each known mistake, against wrong answers that owe nothing to the steps' own formulas."""

from collections import defaultdict
from functools import cache

import pytest

from exercises.families import EXERCISES, get_family
from exercises.generation import LEVELS, generate
from exercises.marking.asking import with_offered
from exercises.marking.marker import mark
from tests.support.slips import (
    cams,
    conveyor,
    gear_pair,
    gear_train,
    given_cams,
    intermittent,
    linkage,
    planetary_design,
    power_flow,
    structure,
)
from tests.support.tasks import exercise_for, sample, task_on

STUDENTS = {
    "translating-cam": cams.translating_cam,
    "disc-cam": cams.disc_cam,
    "cam-profile": given_cams.cam_profile,
    "intermittent": intermittent.intermittent,
    "power-flow": power_flow.power_flow,
    "structure": structure.structure,
    "conveyor": conveyor.conveyor,
    "gear-pair": gear_pair.gear_pair,
    "linkage": linkage.linkage,
    "gear-train": gear_train.gear_train,
}
BY_HAND = [*gear_train.BY_HAND, *structure.BY_HAND, *conveyor.BY_HAND, *planetary_design.BY_HAND]
BY_HAND += power_flow.BY_HAND


def generated(exercise):
    tasks = [task for level in LEVELS for task in sample(exercise, level, 12)]
    if exercise == "power-flow":  # Too few generated trains have two loops.
        tasks += generate(exercise, 3, mechanism=power_flow.TWO_LOOPS)
    return tasks


def wrong_answers(exercise):
    for task in generated(exercise) if exercise in STUDENTS else ():
        for code, step, answer in STUDENTS[exercise](task):
            if step in task.step:
                yield task, code, step, answer
    for mechanism, code, step, answer in BY_HAND:
        if exercise_for(mechanism) == exercise:
            task = task_on(mechanism)
            yield task if step in task.step else with_offered(task, [step]), code, step, answer


@cache
def marked_slips(exercise):
    """Mistake code → (step, answer, the mistakes named), wherever the slip changed the answer."""
    found = defaultdict(list)
    for task, code, step, answer in wrong_answers(exercise):
        typed = answer if isinstance(answer, str | dict) else f"{answer:.8f}"
        # A step that has no field of its own is judged by a dictionary of other answers.
        one = mark(task, typed if isinstance(typed, dict) else {step: typed}).steps[step]
        if one.verdict != "correct":
            found[code].append((step, typed, one.mistakes))
    return dict(found)


@pytest.mark.parametrize("exercise", EXERCISES)
def test_a_student_who_makes_a_mistake_is_told_which(exercise):
    slips = marked_slips(exercise)
    assert [(code, *one) for code in slips for one in slips[code] if code not in one[-1]] == []


@pytest.mark.parametrize("exercise", EXERCISES)
def test_every_mistake_in_an_exercises_formulas_has_an_independent_check(exercise):
    steps = [step for task in generated(exercise) for step in task.steps]
    assert {slip.code for step in steps for slip in step.slips} <= marked_slips(exercise).keys()


@pytest.mark.parametrize("exercise", EXERCISES)
def test_every_mistake_that_is_worded_has_an_independent_check(exercise):
    """Some exercises share their lessons, and each checks those that it can give."""
    checked = {
        (code, get_family(other).mistakes[code].message)
        for other in EXERCISES
        for code in marked_slips(other)
    }
    worded = {(code, lesson.message) for code, lesson in get_family(exercise).mistakes.items()}
    assert worded - checked == set()
