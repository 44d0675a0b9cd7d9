"""Worked examples, and keeping their mechanisms apart from those that students are given.

A course has a few for each exercise and level. A student is shown the first that gives nothing of
their own key away, and another is made only when none will do.
"""

from collections.abc import Callable, Container, Iterable
from contextlib import suppress

from django.db import IntegrityError, transaction
from django.db.models import QuerySet

from exercises.generation import new_task
from exercises.language.i18n import InputError, language
from exercises.marking.asking import SECTION, with_offered
from exercises.marking.leaks import gives_away
from exercises.tasks import Task
from exercises.tasks.likeness import mechanism_digest
from exercises.tasks.pairs import pairs_of, with_symbols
from exercises.tasks.task_file import task_from_json, task_to_json
from gradesite.assignments.models import IssuedTask, Part, WorkedExample

MOST_EXAMPLES = 50
"""For one exercise and level in one course, whatever its links ask for."""
_MOST_TRIES = 40


def example_for(issued: IssuedTask) -> Task | None:
    """A solved task like the student's own, in its notation. None if there can be none."""
    with language("en"):  # Keys are stored as they are typed in English.
        example = _stored_example(issued) or _new_example(issued)
        example = example and _with_own_offers(example, issued)
    return example and with_symbols(example, pairs_of(issued.task))


def _offered_sections(task: Task, part: Part) -> set[str]:
    return {step.section for step in task.steps}.intersection(part.family.offered_sections)


def _with_own_offers(example: Task, issued: IssuedTask) -> Task:
    """Examples are stored without offered steps, and get those that the student is asked."""
    sections = _offered_sections(issued.task, issued.part)
    return with_offered(example, [SECTION + section for section in sections])


def _suits(example: Task, issued: IssuedTask) -> bool:
    shown, own, part = _with_own_offers(example, issued), issued.task, issued.part
    has_all = _offered_sections(own, part) <= _offered_sections(shown, part)
    return has_all and not gives_away(shown, own, part.policy)


def _examples(part: Part) -> QuerySet[WorkedExample]:
    return WorkedExample.objects.filter(course=part.assignment.course_id, exercise=part.exercise)


def _stored_example(issued: IssuedTask) -> Task | None:
    stored = _examples(issued.part).filter(level=issued.part.level)
    for content in stored.values_list("content", flat=True):
        example = task_from_json(content)
        if _suits(example, issued):
            return example
    return None


def _issued_mechanisms(part: Part, apart_from: Container[int] = ()) -> dict[int, str]:
    """The mechanism of each task of this exercise in the course, by the task's id."""
    tasks = IssuedTask.with_replaced.filter(
        part__assignment__course=part.assignment.course_id, part__exercise=part.exercise
    )
    if apart_from:
        tasks = tasks.filter(
            pk__in=[n for n in tasks.values_list("pk", flat=True) if n not in apart_from]
        )
    rows = tasks.values_list("pk", "content").iterator()
    return {pk: mechanism_digest(content["mechanism"]) for pk, content in rows}


def _new_example(issued: IssuedTask) -> Task | None:
    part = issued.part
    used = set(_examples(part).filter(level=part.level).values_list("number", flat=True))
    number = next((n for n in range(MOST_EXAMPLES) if n not in used), None)
    if number is None:
        return None
    known = _issued_mechanisms(part)
    example = _drafted(issued, number, set(known.values()))
    if example is None:
        return None
    digest = mechanism_digest(example.mechanism)
    try:
        with transaction.atomic():
            stored = part.assignment.course.worked_examples.create(
                exercise=part.exercise,
                level=part.level,
                number=number,
                content=task_to_json(example),
                mechanism_digest=digest,
            )
    except IntegrityError:  # A classmate's request has just taken the number.
        return _stored_example(issued) or _new_example(issued)
    if digest in _issued_mechanisms(part, apart_from=known).values():
        stored.delete()  # A worker issued it in the meantime.
        return _new_example(issued)
    return example


def _drafted(issued: IssuedTask, number: int, taken: Container[str]) -> Task | None:
    part = issued.part
    with suppress(InputError):
        for attempt in range(_MOST_TRIES):
            # Never on the instructor's own mechanism, which the whole class has.
            task = new_task(part.exercise, part.level, f"{part.seed}/example/{number}/{attempt}")
            is_free = mechanism_digest(task.mechanism) not in taken
            if is_free and _suits(task, issued):
                return task
    return None


def example_mechanisms(part: Part) -> set[str]:
    """The digests of the mechanisms that the course's examples of this exercise are on."""
    return set(_examples(part).values_list("mechanism_digest", flat=True))


def unlike_examples(part: Part, make: Callable[[set[str]], Task], examples: set[str]) -> Task:
    """A task to issue, on none of the `example_mechanisms` if there is a choice.

    `make` gives a task that has none of the fingerprints that it is passed.
    """
    passed: set[str] = set()
    task = make(passed)
    if not examples or (part.mechanism is not None and not part.vary_teeth):
        return task
    while mechanism_digest(task.mechanism) in examples and len(passed) < _MOST_TRIES:
        passed.add(task.fingerprint)
        try:
            task = make(passed)
        except InputError:
            break
    return task


def withdraw_examples_on(tasks: Iterable[Task], part: Part) -> None:
    """Once a mechanism is issued, as an instructor's own must be, it is shown solved no more."""
    if examples := example_mechanisms(part):
        issued = examples.intersection(mechanism_digest(task.mechanism) for task in tasks)
        _examples(part).filter(mechanism_digest__in=issued).delete()
