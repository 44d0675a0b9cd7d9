"""Giving each student a task that nobody else has."""

from collections.abc import Container, Iterable
from contextlib import suppress
from typing import NamedTuple

from django.db import IntegrityError, transaction

from exercises.generation import new_task
from exercises.language.i18n import InputError
from exercises.marking.copying import telling_key
from exercises.tasks import Task
from exercises.tasks.task_file import task_to_json
from gradesite.assignments.models import Assignment, IssuedTask, Part
from gradesite.assignments.worked_examples import (
    example_mechanisms,
    unlike_examples,
    withdraw_examples_on,
)
from gradesite.common import plain_rows, sql
from gradesite.courses.models import Student

_STORED_TOGETHER = 25
TAKEN = """SELECT 1 FROM assignments_issuedtask
    WHERE part_id = %s AND fingerprint = %s AND (round = 0 OR replaced_at IS NOT NULL)"""


class _Taken:
    """The fingerprints of a part's tasks, asked of the database one at a time."""

    def __init__(self, part: Part, also: Container[str] = ()) -> None:
        self._part, self._also = part, also

    def __contains__(self, fingerprint: object) -> bool:
        if fingerprint in self._also:
            return True
        return bool(sql.rows(TAKEN, self._part.pk, fingerprint))


class _Drafted(NamedTuple):
    row: IssuedTask
    task: Task


def issue_tasks(assignment: Assignment, students: Iterable[Student]) -> dict[int, Task]:
    """Serve those who lack a task. Returns the new tasks, by the ids of their rows."""
    students, made = list(students), dict[int, Task]()
    for part in assignment.parts.all():
        served = set(part.tasks.filter(student__in=students).values_list("student", flat=True))
        waiting = [student for student in students if student.pk not in served]
        for at in range(0, len(waiting), _STORED_TOGETHER):
            some = waiting[at : at + _STORED_TOGETHER]
            issued = _issue_together(part, some) or [_issue(part, student) for student in some]
            made |= {row.pk: task for row, task in issued}
    return made


def issue_task(part: Part, student: Student, round: int = 0, replaced: int = 0) -> IssuedTask:
    """Make and store a task. `replaced` counts the student's tasks that it follows."""
    return _issue(part, student, round, replaced).row


def _issue_together(part: Part, students: list[Student]) -> list[_Drafted]:
    """In one transaction, which is quicker. Nothing if any of them cannot be served so."""
    examples, drafts = example_mechanisms(part), dict[str, _Drafted]()
    with suppress(InputError, IntegrityError):
        for student in students:
            drafted = _draft(part, student, examples, drafts.keys())
            drafts[drafted.task.fingerprint] = drafted
        _store(part, list(drafts.values()))
        return list(drafts.values())
    return []


def _issue(part: Part, student: Student, round: int = 0, replaced: int = 0) -> _Drafted:
    while True:
        drafted = _draft(part, student, example_mechanisms(part), (), round, replaced)
        try:
            _store(part, [drafted])
        except IntegrityError:
            # Another worker has just served this student, or taken this task for another.
            if issued := part.tasks.filter(student=student, round=round).first():
                return _Drafted(issued, issued.task)
            if drafted.task.fingerprint not in _Taken(part):
                raise
        else:
            return drafted


def _draft(
    part: Part,
    student: Student,
    examples: set[str],
    unstored: Iterable[str],
    round: int = 0,
    replaced: int = 0,
) -> _Drafted:
    """`unstored` are the fingerprints of classmates' tasks that the database does not have yet."""

    def make(passed_over: set[str]) -> Task:
        return new_task(
            part.exercise,
            part.level,
            f"{part.seed}/{student.pk}/{round + replaced}",
            _Taken(part, passed_over.union(unstored)),
            part.mechanism,
            vary_teeth=part.vary_teeth,
            pairs=part.assignment.course.pairs,
            steps=part.steps,
        )

    task = unlike_examples(part, make, examples)
    row = IssuedTask(
        part=part,
        student=student,
        round=round,
        is_replacement=replaced > 0,
        content=task_to_json(task),
        fingerprint=task.fingerprint,
        layout=task.layout[:200],
        telling_key=telling_key(task),
    )
    return _Drafted(row, task)


def _store(part: Part, drafts: list[_Drafted]) -> None:
    with transaction.atomic():
        if len(drafts) > 1:  # Two workers who had drafted the same tasks would otherwise deadlock.
            sql.lock(Part._meta.db_table, part.pk)
        for drafted in drafts:
            plain_rows.insert(drafted.row)
    withdraw_examples_on([drafted.task for drafted in drafts], part)
