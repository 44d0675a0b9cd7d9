"""Making a course, and bringing a class list into it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db import transaction

from exercises.files.rosters.students import MAX_STUDENTS
from exercises.files.rosters.students import Student as Listed
from exercises.language.i18n import InputError, Text
from gradesite.accounts.models import User
from gradesite.courses.models import Course, Membership, Student


@transaction.atomic
def create_course(owner: User, **values: object) -> Course:
    course = Course(**values)
    course.full_clean()
    course.save()
    Membership.objects.create(course=course, user=owner)
    return course


@dataclass
class Import:
    students: list[Student] = field(default_factory=list)
    """In the order of the list."""
    added: list[Student] = field(default_factory=list)
    changed: list[Student] = field(default_factory=list)
    unchanged: list[Student] = field(default_factory=list)


def plan_import(course: Course, listed: Sequence[Listed]) -> Import:
    """Match by ID, and else by name. Namesakes pair up by group, and then in order."""
    for external_id, count in Counter(entry.id for entry in listed if entry.id).most_common(1):
        if count > 1:
            raise InputError(Text("Two students have the same ID, “{id}”.", id=external_id))
    known = list(course.students.all())
    by_id = {student.external_id: student for student in known if student.external_id}
    matches = {i: by_id[entry.id] for i, entry in enumerate(listed) if entry.id in by_id}
    taken = {student.pk for student in matches.values()}
    by_name = defaultdict(list)
    for student in known:
        by_name[_name_key(student.name)].append(student)
    for same_group in (True, False):
        for index, entry in enumerate(listed):
            for student in () if index in matches else by_name[_name_key(entry.name)]:
                rival_ids = entry.id and student.external_id
                if (
                    student.pk not in taken
                    and not rival_ids
                    and (not same_group or student.group == entry.group)
                ):
                    matches[index] = student
                    taken.add(student.pk)
                    break

    plan = Import()
    for index, entry in enumerate(listed):
        student = matches.get(index) or Student(course=course)
        before = student.as_listed()
        student.name = entry.name
        student.external_id = entry.id or student.external_id
        student.group = entry.group or student.group
        plan.students.append(student)
        same = student.as_listed() == before
        (plan.added if index not in matches else plan.unchanged if same else plan.changed).append(
            student
        )
    if len(known) + len(plan.added) > MAX_STUDENTS:
        raise InputError(Text("A course may have at most {limit} students.", limit=MAX_STUDENTS))
    return plan


def _name_key(name: str) -> tuple[str, ...]:
    return tuple(
        sorted(name.casefold().replace("ё", "е").replace("’", "'").replace(",", " ").split())
    )


@transaction.atomic
def import_students(course: Course, listed: Sequence[Listed]) -> Import:
    # The lock keeps a double click from adding everyone twice.
    plan = plan_import(Course.objects.select_for_update().get(pk=course.pk), listed)
    Student.objects.bulk_update(plan.changed, ["name", "external_id", "group"], batch_size=200)
    Student.objects.bulk_create(plan.added, batch_size=200)
    return plan
