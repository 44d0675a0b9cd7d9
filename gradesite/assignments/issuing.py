"""Giving each student a task that nobody else has."""

from collections.abc import Container, Iterable

from django.db import IntegrityError, transaction
from django.db.models import Q

from exercises.generation import new_task
from exercises.marking.copying import telling_key
from exercises.tasks import Task
from exercises.tasks.task_file import task_to_json
from gradesite.assignments.models import Assignment, IssuedTask, Part
from gradesite.assignments.worked_examples import unlike_examples, withdraw_examples_on
from gradesite.courses.models import Student


class _Taken:
    """The fingerprints of a part's tasks, asked of the database one at a time."""

    def __init__(self, part: Part, also: Container[str] = ()) -> None:
        self._part, self._also = part, also

    def __contains__(self, fingerprint: object) -> bool:
        if fingerprint in self._also:
            return True
        same = IssuedTask.with_replaced.filter(part=self._part, fingerprint=fingerprint)
        return same.filter(Q(round=0) | Q(replaced_at__isnull=False)).exists()


def issue_tasks(assignment: Assignment, students: Iterable[Student]) -> dict[int, Task]:
    """Serve those who lack a task. Returns the new tasks, by the ids of their rows."""
    students, made = list(students), {}
    for part in assignment.parts.all():
        served = set(part.tasks.filter(student__in=students).values_list("student", flat=True))
        for student in students:
            if student.pk not in served:
                issued, task = _issue(part, student)
                made[issued.pk] = task
    return made


def issue_task(part: Part, student: Student, round: int = 0, replaced: int = 0) -> IssuedTask:
    """Make and store a task. `replaced` counts the student's tasks that it follows."""
    return _issue(part, student, round, replaced)[0]


def _issue(
    part: Part, student: Student, round: int = 0, replaced: int = 0
) -> tuple[IssuedTask, Task]:
    def make(passed_over: Container[str]) -> Task:
        return new_task(
            part.exercise,
            part.level,
            f"{part.seed}/{student.pk}/{round + replaced}",
            _Taken(part, passed_over),
            part.mechanism,
            vary_teeth=part.vary_teeth,
            pairs=part.assignment.course.pairs,
            steps=part.steps,
        )

    while True:
        task = unlike_examples(part, make)
        try:
            with transaction.atomic():
                created = part.tasks.create(
                    student=student,
                    round=round,
                    is_replacement=replaced > 0,
                    content=task_to_json(task),
                    fingerprint=task.fingerprint,
                    layout=task.layout[:200],
                    telling_key=telling_key(task),
                )
        except IntegrityError:
            # Another worker has just served this student, or taken this task for another.
            if issued := part.tasks.filter(student=student, round=round).first():
                return issued, issued.task
            if task.fingerprint not in _Taken(part):
                raise
        else:
            withdraw_examples_on(task, part)
            return created, task
