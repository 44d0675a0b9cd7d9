"""Students who are taken as alike must stand just as each would if worked out alone."""

from datetime import timedelta
from random import Random

import pytest
from django.utils import timezone

from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment, GroupDeadline, IssuedTask, Marking, Part
from gradesite.courses.classmates import classmates_of
from gradesite.grades.class_results import outlines_of
from gradesite.grades.results import Result, results_of
from tests.support import site

_OWN = {"submissions", "counting", "score"}
STATES = [
    name
    for name, member in vars(Result).items()
    if hasattr(member, "__get__") and not callable(member) and name[0] != "_" and name not in _OWN
]


def days(count):
    return timezone.now() + timedelta(days=count)


def add_attempt(task, random):
    state = random.choices(["done", "waiting", "set-aside"], [12, 1, 1])[0]
    sent = task.submissions.create(
        answers={},
        state=state,
        received_at=days(random.choice([-5, -5, -1])),
        **{
            name: random.random() < 0.1 for name in ("is_on_paper", "is_never_late", "is_corrected")
        },
    )
    if state == "done":
        sent.marking = Marking.objects.create(submission=sent, score=random.random(), content={})
        sent.save()


def random_class(owner, random, counted):
    course = site.course_of(owner, students=150)
    assignment = Assignment(
        course=course, due_at=days(-2.5), late_until=days(3), attempts=2, counted=counted
    )
    assignment.group_deadlines = [GroupDeadline(group="B", due_at=days(1), opens_at=None)]
    assignment.save()
    part = Part.objects.create(assignment=assignment, exercise="gear-train", level=1)
    for student in course.students.all():
        student.group = random.choice("AAAB")
        student.is_withdrawn = random.random() < 0.05
        student.save()
        if random.random() < 0.1:
            given = random.choice([{"due_at": days(2)}, {"extra_attempts": 1}])
            assignment.extensions.create(student=student, **given)
        override = 0.5 if random.random() < 0.1 else None
        assignment.grades.create(student=student, earned=random.random(), override=override)
        was_replaced = random.random() < 0.1
        for number in (1, 0) if was_replaced else (0,) * (random.random() < 0.95):
            task = IssuedTask.objects.create(
                part=part,
                student=student,
                content={},
                fingerprint=student.pk,
                round=number,
                replaced_at=days(-1) if number else None,
                is_replacement=was_replaced and not number,
                key_seen=random.random() < 0.1,
            )
            for _ in range(random.choice([0, 1, 1, 2])):
                add_attempt(task, random)
    return assignment


@pytest.mark.parametrize("counted", ["best", "last"])
def test_each_student_has_their_own_states_score_and_times(owner, counted):
    assignment = random_class(owner, Random(counted), counted)
    outlines, alone = outlines_of(assignment), results_of(assignment)
    shared = Deadline.shared([assignment], classmates_of(assignment.course))[0]
    assert len(STATES) > 10 and len({id(one.state) for one in outlines}) < len(alone) * 2 / 3
    for outline, own in zip(outlines, alone, strict=True):
        assert (outline.student.pk, outline.score) == (own.student.pk, own.score)
        assert len(outline.state.submissions) == len(own.submissions)
        assert shared[own.student.pk].closes_at == own.deadline.closes_at
        for name in STATES:
            assert getattr(outline.state, name) == getattr(own, name), name
