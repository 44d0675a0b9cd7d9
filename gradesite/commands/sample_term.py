"""The sample course's term: every exercise, answered by simulated students and really marked."""

from datetime import datetime, timedelta
from random import Random

from django.utils import timezone

from exercises.language.i18n import current_language, gettext
from exercises.marking.marker import read_answers
from exercises.marking.simulated import first_chances, works_through
from exercises.tasks import Task
from gradesite.accounts.models import User
from gradesite.assignments.batches import issue_tasks, start_batch
from gradesite.assignments.changes import create_assignment
from gradesite.assignments.extensions import grant_extension
from gradesite.assignments.models import Assignment, Extension, IssuedTask, Part, Submission
from gradesite.courses.models import Course, Student
from gradesite.grades.history import override_grade
from gradesite.grades.marking import mark_submission

_DAY = timedelta(days=1)
# Who does what in each eight students, by their place in the class list.
_CAREFUL, _RETRIES, _LATE, _EXTENDED, _OVERRIDDEN, _MISSING = 1, 2, 3, 4, 5, 7
_PLACES = 8


def add_term(course: Course, instructor: User, address: str) -> None:
    today = timezone.now().astimezone(course.zone)
    tonight = today.replace(hour=23, minute=59, second=0, microsecond=0)
    students, rng = list(course.students.all()), Random(0)
    # The title, the days until it is due, how many in each eight have begun, and the exercises.
    for title, days, begun, exercises in (
        (gettext("Structure of mechanisms"), -12, 7, ["structure"]),
        (gettext("Gear ratios"), -3, 7, ["gear-train"]),
        (gettext("Cam mechanisms"), 2, 5, ["cam-profile", "disc-cam", "translating-cam"]),
        (gettext("Planetary trains"), 9, 3, ["planetary-design", "power-flow"]),
        (gettext("Involute teeth"), 16, 2, ["gear-pair"]),
        (gettext("Drives with uneven motion"), 23, 1, ["intermittent", "conveyor"]),
        (gettext("Linkages in motion"), 30, 1, ["linkage"]),
    ):
        due_at = tonight + days * _DAY
        assignment = Assignment(
            course=course, title=title, due_at=due_at, late_until=due_at + 5 * _DAY
        )
        parts = [Part(exercise=name, level=1) for name in exercises]
        create_assignment(assignment, parts, None)
        issue_tasks(assignment, students)
        for index, student in enumerate(students):
            place = index % _PLACES
            if days < 0:
                _finish(assignment, student, place, due_at, instructor, rng)
            elif 0 < place <= begun:
                _hand_in(assignment, student, timezone.now() - rng.uniform(0.1, 3) * _DAY, rng)
        start_batch(assignment, address)


def _finish(
    assignment: Assignment, student: Student, place: int, due_at: datetime, by: User, rng: Random
) -> None:
    """One student's story of an assignment that is past its due time."""
    if place == _MISSING:
        return
    if place == _EXTENDED:
        extension = Extension(assignment=assignment, student=student, due_at=due_at + 7 * _DAY)
        grant_extension(extension, by)
    days = rng.uniform(0.2, 1.8) if place in (_LATE, _EXTENDED) else -rng.uniform(0.1, 4)
    time = due_at + days * _DAY
    _hand_in(assignment, student, time, rng, is_careful=place == _CAREFUL)
    if place == _RETRIES:
        _hand_in(assignment, student, time + timedelta(minutes=25), rng, is_careful=True)
    if place == _OVERRIDDEN:
        override_grade(assignment, student.pk, 0.9, gettext("Explained it in class"), by)


def _hand_in(
    assignment: Assignment, student: Student, time: datetime, rng: Random, is_careful: bool = False
) -> None:
    for issued in IssuedTask.objects.filter(part__assignment=assignment, student=student):
        task = issued.task
        answers = works_through(task, figures=6) if is_careful else _with_a_slip(task, rng)
        submission = Submission.objects.create(
            task=issued, answers=answers, language=current_language(), received_at=time
        )
        mark_submission(submission.pk)


def _with_a_slip(task: Task, rng: Random) -> dict[str, str]:
    """Answers with one known mistake carried through. Some students also stop early."""
    chances = sorted(first_chances(task), key=lambda chance: chance[0].code)
    try:
        # A class tends to make the same few mistakes.
        slip, at = chances[int(rng.random() ** 2 * len(chances))] if chances else (None, None)
        answers = works_through(task, slip, at, figures=6)
    except (ArithmeticError, IndexError):  # The slip leads to something that cannot be worked.
        answers = works_through(task, figures=6)
    if not chances:  # In a design there is no formula to slip in, so a count is chosen badly.
        counts = [name for name, text in answers.items() if text.isdecimal()]
        for name in rng.sample(counts, min(1, len(counts))):
            answers[name] = str(int(answers[name]) + 1)
    unreadable = read_answers(task, answers)[1]
    typed = [(name, text) for name, text in answers.items() if text and name not in unreadable]
    return dict(typed[: len(typed) - rng.choice((0, 0, 1, 3))] or typed)
