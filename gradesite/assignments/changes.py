"""What staff do to an assignment. Pages, the API and LTI all come through here."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from exercises.files.rosters.students import Student as Listed
from exercises.language.i18n import InputError, Text
from exercises.marking.copying import telling_key
from exercises.marking.corrections import read_correction
from gradesite.accounts.models import User
from gradesite.assignments.batches import issue_task, refresh, refresh_course, start_batch
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment, IssuedTask, Part, Submission
from gradesite.assignments.signals import deadline_changed, parts_changed
from gradesite.assignments.titles import default_title
from gradesite.background.queues import enqueue
from gradesite.common.fields import new_token
from gradesite.common.languages import speaking
from gradesite.courses.enrolment import Confirm, Import, create_course, if_probable, import_students
from gradesite.courses.models import Course, Student

MOST_PARTS = 10
_PRACTICE_ROUNDS_KEPT = 20


@transaction.atomic
def create_assignment(
    assignment: Assignment, parts: Sequence[Part], site_url: str | None
) -> Assignment:
    """Save it, and start its batch unless `site_url` is None."""
    with speaking(assignment.course.language):
        assignment.title = assignment.title or default_title(list(map(str, parts)))
    assignment.full_clean()
    assignment.save()
    for part in parts:
        part.check_weights()
        part.assignment = assignment
        part.save()
    if site_url is not None:
        start_batch(assignment, site_url)
    return assignment


@transaction.atomic
def enrol(course: Course, listed: Sequence[Listed], confirm: Confirm = if_probable) -> Import:
    """Import a class list, and give the newcomers their tasks."""
    done = import_students(course, listed, confirm)
    if done.added or done.changed:
        follow_groups(course, done.changed)
        refresh_course(course)
    return done


def answered_parts(assignment: Assignment) -> set[int]:
    """The ids of the parts whose answers count towards grades."""
    return set() if assignment.is_practice else parts_with_answers(assignment)


def parts_with_answers(assignment: Assignment) -> set[int]:
    """The ids of the parts that students have answered, for a grade or for practice."""
    return set(_real_submissions(assignment).values_list("task__part", flat=True))


def _real_submissions(assignment: Assignment) -> QuerySet[Submission]:
    """Withdrawn students' too, since they may come back."""
    return Submission.objects.filter(
        task__student__is_trial=False, task__part__assignment=assignment
    )


def has_work(assignment: Assignment) -> bool:
    """Whether deleting it would lose answers or grades."""
    grades = assignment.grades.filter(student__is_trial=False, is_current=True)
    return bool(answered_parts(assignment)) or grades.exclude(override=None).exists()


@dataclass(frozen=True)
class Dilution:
    """What one more exercise would do to the grades that have been earned."""

    students: int
    kept: float
    """The share of each grade that is left until the new exercise is answered."""
    out_of_time: int
    """How many of these students could no longer answer it."""


def dilution_of(assignment: Assignment) -> Dilution | None:
    """None while nobody has answered for a grade."""
    answered = Student.everyone.filter(pk__in=_real_submissions(assignment).values("task__student"))
    students = [] if assignment.is_practice else list(answered)
    if not students:
        return None
    now, parts = timezone.now(), assignment.parts.count()
    out_of_time = sum(
        deadline.keys_are_released(now) or bool(deadline.closes_at and deadline.closes_at < now)
        for deadline in Deadline.of_all([assignment], students).values()
    )
    return Dilution(len(students), parts / (parts + 1), out_of_time)


@transaction.atomic
def add_part(assignment: Assignment, part: Part, may_lower_grades: bool = False) -> None:
    before = list(assignment.parts.all())
    if len(before) >= MOST_PARTS:
        raise InputError(
            Text("An assignment may have at most {limit} exercises.", limit=MOST_PARTS)
        )
    if not may_lower_grades and dilution_of(assignment):
        raise InputError(Text("Another exercise would lower the grades. Confirm that first."))
    part.assignment = assignment
    part.save()
    _follow_parts(assignment, assignment.has_default_title(before))


def _lock_for_removal(part: Part) -> None:
    """So that no task or answer arrives between the look for answers and the part's removal."""
    if not Part.objects.select_for_update().filter(pk=part.pk).first():
        raise InputError(Text("This exercise has just been changed or removed."))
    list(IssuedTask.with_replaced.filter(part=part).select_for_update().values_list("pk"))


@transaction.atomic
def remove_part(part: Part) -> None:
    assignment = part.assignment
    _lock_for_removal(part)
    before = list(assignment.parts.all())
    if part.pk in answered_parts(assignment):
        raise InputError(Text("Students have answered this exercise, so it cannot be removed."))
    if len(before) == 1:
        raise InputError(Text("An assignment needs at least one exercise."))
    part.delete()
    _follow_parts(assignment, assignment.has_default_title(before))


@transaction.atomic
def replace_part(old: Part, new: Part) -> None:
    """Set an exercise in place of one that nobody has answered. Everyone gets a new task."""
    alike = "exercise", "level", "mechanism", "vary_teeth", "steps"
    if all(getattr(old, name) == getattr(new, name) for name in alike):
        return
    assignment = old.assignment
    _lock_for_removal(old)
    if old.pk in parts_with_answers(assignment):
        raise InputError(Text("Students have answered this exercise, so it cannot be changed."))
    had_default_title = assignment.has_default_title(list(assignment.parts.all()))
    new.assignment, new.weights = assignment, old.weights if new.exercise == old.exercise else {}
    new.check_weights()
    new.first_id = old.place  # Sheets and tables tell two of one exercise apart by their order.
    old.delete()
    new.save()
    _follow_parts(assignment, had_default_title)


def _follow_parts(assignment: Assignment, had_default_title: bool) -> None:
    if had_default_title:
        with speaking(assignment.course.language):
            assignment.title = default_title(list(map(str, assignment.parts.all())))
        assignment.save(update_fields=["title"])
    parts_changed.send(Assignment, assignment=assignment)
    refresh(assignment)


@transaction.atomic
def delete_assignment(assignment: Assignment) -> None:
    if has_work(assignment):
        raise InputError(
            Text("This assignment has answers or grades, so it cannot be deleted. Archive it.")
        )
    assignment.delete()


def archive_assignment(assignment: Assignment, is_archived: bool = True) -> None:
    """Put it away with all its work, or bring it back."""
    assignment.is_archived = is_archived
    assignment.save(update_fields=["is_archived"])


def follow_groups(course: Course, students: Sequence[Student], by: User | None = None) -> None:
    """Work out lateness anew for students who may have changed group. Call it in a transaction."""
    for assignment in course.assignments.all():
        if assignment.group_times:
            answered = _real_submissions(assignment).filter(task__student__in=students)
            for student_id in sorted(set(answered.values_list("task__student", flat=True))):
                deadline_changed.send(Student, assignment=assignment, student_id=student_id, by=by)


@transaction.atomic
def correct_key(issued: IssuedTask, step_id: str, typed: str, reason: str, by: User) -> None:
    """Marks that were given stay as they are until a regrade."""
    issued = IssuedTask.with_replaced.select_for_update().get(pk=issued.pk)
    answer = read_correction(issued.task, issued.task.step[step_id], typed)
    issued.corrections.create(step=step_id, answer=answer, reason=reason, by=by)
    issued.corrected_answers[step_id] = answer
    del issued.task
    issued.telling_key = telling_key(issued.task)
    issued.save(update_fields=["corrected_answers", "telling_key"])
    refresh(issued.part.assignment)


def mark_again(issued: IssuedTask) -> None:
    """Give submissions that were set aside another round of tries."""
    failed = issued.submissions.filter(state=Submission.State.SET_ASIDE)
    for submission_id in list(failed.values_list("pk", flat=True)):
        failed.filter(pk=submission_id).update(
            state=Submission.State.WAITING, tries=0, heartbeat=None, revived_at=timezone.now()
        )
        enqueue("mark_submission", submission_id)


def fresh_practice_task(part: Part, student: Student) -> IssuedTask:
    own = part.tasks.filter(student=student)
    latest = max(own.values_list("round", flat=True), default=0) + 1
    # The first one stays, since its link is on paper.
    own.filter(round__range=(1, latest - _PRACTICE_ROUNDS_KEPT)).delete()
    return issue_task(part, student, latest)


def copy_assignment(
    source: Assignment, course: Course, shift: timedelta, site_url: str | None
) -> Assignment:
    """The same exercises and rules with new seeds, so that last term's keys are of no use."""

    def moved(time: datetime | None) -> datetime | None:
        return time and time.astimezone(source.course.zone) + shift  # On the wall clock.

    copy = Assignment.objects.get(pk=source.pk)
    copy.pk, copy.course, copy.keys_released = None, course, False
    copy.is_archived, copy.group_deadlines, copy.lab_changes = False, [], []
    copy.opens_at, copy.due_at, copy.late_until = map(
        moved, (copy.opens_at, copy.due_at, copy.late_until)
    )
    parts = list(source.parts.all())
    for part in parts:
        part.pk, part.first_id, part.seed = None, None, new_token()
    return create_assignment(copy, parts, site_url)


@transaction.atomic
def copy_course(source: Course, owner: User, title: str, shift: timedelta, site_url: str) -> Course:
    course = create_course(
        owner, title=title, language=source.language, time_zone=source.time_zone, pairs=source.pairs
    )
    for assignment in source.assignments.filter(is_archived=False):
        copy_assignment(assignment, course, shift, site_url)
    return course
