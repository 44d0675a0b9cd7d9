"""Making a course, and bringing a class list into it."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from django.db import transaction

from exercises.files.rosters.matching import match_students, merged
from exercises.files.rosters.students import MAX_STUDENTS
from exercises.files.rosters.students import Student as Listed
from exercises.language.i18n import InputError, Text
from gradesite.accounts.models import User
from gradesite.courses.models import Course, Membership, Student

_IMPORTED = ("name", "external_id", "group", "email", "system_ids")


@transaction.atomic
def create_course(owner: User, **values: object) -> Course:
    course = Course(**values)
    course.full_clean()
    course.save()
    Membership.objects.create(course=course, user=owner)
    return course


@dataclass(frozen=True)
class LikelyMatch:
    """Someone in a list who may be a student of the course."""

    place: int
    """In the list, counted from 0."""
    listed: Listed
    student_id: int
    known: Listed
    """The student as they were before the import."""
    doubt: Text
    is_probable: bool


Confirm = Callable[[LikelyMatch], bool]


def if_probable(match: LikelyMatch) -> bool:
    return match.is_probable


@dataclass
class Import:
    students: list[Student] = field(default_factory=list)
    """In the order of the list."""
    added: list[Student] = field(default_factory=list)
    changed: list[Student] = field(default_factory=list)
    unchanged: list[Student] = field(default_factory=list)
    likely: list[LikelyMatch] = field(default_factory=list)
    absent: list[Student] = field(default_factory=list)
    """Students of the class whom the list does not have. They stay."""
    withdrawn: list[Student] = field(default_factory=list)
    """Withdrawn students whom the list has. They stay withdrawn."""


def plan_import(course: Course, listed: Sequence[Listed], confirm: Confirm = if_probable) -> Import:
    """What importing would do. `confirm` says whether a likely match is one person."""
    for external_id, count in Counter(entry.id for entry in listed if entry.id).most_common(1):
        if count > 1:
            raise InputError(Text("Two students have the same ID, “{id}”.", id=external_id))
    known = list(course.students_with_withdrawn)
    before = [student.as_listed() for student in known]
    matches = match_students(listed, before)
    used_ids = {student.external_id for student in known}
    plan = Import()
    for place, entry in enumerate(listed):
        match = matches.get(place)
        if match and match.doubt:
            pk, old = known[match.known].pk, before[match.known]
            plan.likely.append(LikelyMatch(place, entry, pk, old, match.doubt, match.is_probable))
            match = match if confirm(plan.likely[-1]) else None
        student = known[match.known] if match else Student(course=course)
        is_changed = _update(student, merged(student.as_listed(), entry), used_ids)
        plan.students.append(student)
        if not match:
            plan.added.append(student)
        else:
            (plan.changed if is_changed else plan.unchanged).append(student)
    present = {student.pk for student in plan.students}
    plan.absent = [one for one in known if one.pk not in present and not one.is_withdrawn]
    plan.withdrawn = [student for student in plan.students if student.is_withdrawn]
    if len(known) + len(plan.added) > MAX_STUDENTS:
        raise InputError(Text("A course may have at most {limit} students.", limit=MAX_STUDENTS))
    return plan


def _update(student: Student, entry: Listed, used_ids: set[str]) -> bool:
    """Return whether anything changed. An ID that someone else has is not taken."""
    before = [getattr(student, name) for name in _IMPORTED]
    if entry.id and entry.id not in used_ids:
        student.external_id = entry.id
        used_ids.add(entry.id)
    student.name, student.group, student.email = entry.name, entry.group or "", entry.email or ""
    student.system_ids = dict(entry.system_ids)
    return before != [getattr(student, name) for name in _IMPORTED]


@transaction.atomic
def import_students(
    course: Course, listed: Sequence[Listed], confirm: Confirm = if_probable
) -> Import:
    # The lock keeps a double click from adding everyone twice.
    plan = plan_import(Course.objects.select_for_update().get(pk=course.pk), listed, confirm)
    Student.everyone.bulk_update(plan.changed, _IMPORTED, batch_size=200)
    Student.objects.bulk_create(plan.added, batch_size=200)
    return plan
