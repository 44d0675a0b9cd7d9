"""A genuine launch → its user, course, assignment and task, made where they are missing."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from exercises.families import exercise_names
from exercises.generation import LEVELS
from gradesite.accounts.models import User
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.changes import create_assignment
from gradesite.assignments.models import Assignment, IssuedTask, Part
from gradesite.courses.models import Course, Student
from gradesite.lti import outbox
from gradesite.lti.messages import LEARNER, RESULT_SCOPE, SCORE_SCOPE, Message, Named, course_role
from gradesite.lti.models import Context, Identity, Link, Registration
from gradesite.lti.verifying import LaunchRefused


@dataclass(frozen=True)
class Arrival:
    user: User
    context: Context
    assignment: Assignment
    tasks: list[IssuedTask]
    """A student's own. Staff have none."""


def _when_missing(field: str, make: Callable[[], object]) -> dict[str, Any]:
    """Defaults that `get_or_create` works out only if it has to create."""
    return {field: make}


def user_for(issuer: str, subject: str, name: str) -> User:
    """Never by email: a platform's user is (issuer, subject) and nothing else."""

    def new_user() -> User:
        return User.objects.create_user(f"lms-{secrets.token_hex(8)}", first_name=name)

    identity, _created = Identity.objects.select_related("user").get_or_create(
        issuer=issuer, subject=subject, defaults=_when_missing("user", new_user)
    )
    return identity.user


def student_for(
    course: Course, user: User, name: str, external_id: str | None
) -> tuple[Student, bool]:
    """Someone who was imported from a class list is recognised by their ID."""
    students, external_id = course.students, (external_id or "")[:100]
    same_id = students.filter(external_id=external_id).first() if external_id else None
    student = students.filter(user=user).first() or (
        same_id if same_id and not same_id.user_id else None
    )
    if student is None:
        fallback = _("Student %(number)s") % {"number": user.lti_identity.subject[:40]}
        return students.create(
            user=user, name=name or fallback, external_id="" if same_id else external_id
        ), True
    if (student.user_id, student.name) != (user.pk, name or student.name):
        student.user, student.name = user, name or student.name
        student.save(update_fields=["user", "name"])
    return student, False


def arrive(registration: Registration, message: Message, site_url: str) -> Arrival:
    role = course_role(message.roles)
    if not (message.context and message.resource_link):
        raise LaunchRefused(_("Open this activity from inside a course."))
    if role is None:
        raise LaunchRefused(_("You are neither a student nor a teacher in this course."))
    with transaction.atomic():
        # A class that starts together must not make its course twice.
        Registration.objects.select_for_update(no_key=True).get(pk=registration.pk)
        context = _context(registration, message, message.context)
        link = _link(context, message, message.resource_link, site_url)
        user = user_for(registration.issuer, message.sub, message.full_name)
        course = context.course
        if role != LEARNER:
            course.memberships.update_or_create(user=user, defaults={"role": role})
            return Arrival(user, context, link.assignment, [])
        course.memberships.filter(user=user).delete()
        student, _new = student_for(
            course,
            user,
            message.full_name,
            message.records.person_sourcedid if message.records else None,
        )
        if not link.deliveries.filter(student=student).exists():
            outbox.post_grades(link.assignment.grades.filter(student=student))
    issue_tasks(link.assignment, [student])
    own = student.tasks.filter(part__assignment=link.assignment).order_by("part", "round")
    return Arrival(
        user, context, link.assignment, list({task.part_id: task for task in own}.values())
    )


def _context(registration: Registration, message: Message, named: Named) -> Context:
    def new_course() -> Course:
        return Course.objects.create(
            title=named.title or named.label or named.id[:150], language=message.language
        )

    context, _created = registration.contexts.get_or_create(
        deployment_id=message.deployment_id,
        context_id=named.id,
        defaults=_when_missing("course", new_course),
    )
    if message.members and message.members.context_memberships_url != context.members_url:
        context.members_url = message.members.context_memberships_url
        context.save(update_fields=["members_url"])
    return context


def _link(context: Context, message: Message, named: Named, site_url: str) -> Link:
    def new_assignment() -> Assignment:
        """A copied course keeps its custom parameters, so they name the exercise and no row."""
        custom = message.custom if isinstance(message.custom, dict) else {}
        exercise, level = (
            str(custom.get("exercise", "")).strip(),
            str(custom.get("level", 1)).strip(),
        )
        if exercise not in exercise_names() or level not in map(str, LEVELS):
            words = _(
                "This activity names no exercise. Its teacher can choose one with "
                "“Select content”, or add custom parameters such as "
                "exercise=gear-train and level=2."
            )
            raise LaunchRefused(words)
        practice = str(custom.get("practice")).lower() in ("1", "true", "yes")
        assignment = Assignment(
            course=context.course, title=named.title or "", is_practice=practice
        )
        return create_assignment(assignment, [Part(exercise=exercise, level=int(level))], site_url)

    link, _created = context.links.get_or_create(
        resource_link_id=named.id, defaults=_when_missing("assignment", new_assignment)
    )
    grades = message.grades
    if grades and grades.lineitem and SCORE_SCOPE in grades.scope:
        offered = grades.lineitem, RESULT_SCOPE in grades.scope
        if offered != (link.line_item, link.may_read_results):
            link.line_item, link.may_read_results = offered
            link.save()
            outbox.post_grades(link.assignment.grades.all())
    return link
