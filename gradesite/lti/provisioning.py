"""A genuine launch → its user, course, assignment and task, made where they are missing."""

from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from gradesite.accounts.models import User
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.lti import outbox
from gradesite.lti.contexts import context_for
from gradesite.lti.copies import deleted_original
from gradesite.lti.due_dates import follow_due_date
from gradesite.lti.links import link_for
from gradesite.lti.messages import LEARNER, Message, Named, course_role
from gradesite.lti.models import Context, Registration
from gradesite.lti.people import admit_staff, admit_student, user_for
from gradesite.lti.rosters import start_sync
from gradesite.lti.verifying import LaunchRefused


@dataclass(frozen=True)
class Arrival:
    user: User
    assignment: Assignment
    tasks: list[IssuedTask]
    """A student's own. Staff have none."""
    may_sign_in: bool = True
    """False for staff who come as a student: such a launch must not open their staff pages."""


def enter_course(
    registration: Registration, message: Message, named: Named, role: str
) -> tuple[Context, User]:
    """Call it in a transaction. The lock keeps a class that starts together from making its
    course twice."""
    Registration.objects.select_for_update(no_key=True).get(pk=registration.pk)
    context = context_for(registration, message, named)
    user = user_for(registration.issuer, message.sub, message.full_name)
    if role != LEARNER:
        admit_staff(context.course, user, role, message.language)
    return context, user


def arrive(registration: Registration, message: Message, site_url: str) -> Arrival:
    role = course_role(message.roles)
    if not (message.context and message.resource_link):
        raise LaunchRefused(_("Open this activity from inside a course."))
    if role is None:
        raise LaunchRefused(_("You are neither a student nor a teacher in this course."))
    deleted = deleted_original(registration, message)
    with transaction.atomic():
        context, user = enter_course(registration, message, message.context, role)
        link = link_for(context, message, message.resource_link, site_url, deleted)
        student = admit_student(context, user, message) if role == LEARNER else None
        follow_due_date(link, message, student)
        if student and not link.deliveries.filter(student=student).exists():
            outbox.post_grades(link.assignment.grades.filter(student=student))
    if student is None:
        if not context.syncs.exists():
            start_sync(context, is_routine=True)
        return Arrival(user, link.assignment, [])
    is_staff = student.is_trial or context.course.memberships.filter(user=user).exists()
    if is_staff:  # The class list tells whether they have really become a student.
        start_sync(context, is_routine=True)
    if student.is_withdrawn:
        raise LaunchRefused(_("You have been withdrawn from this course."))
    issue_tasks(link.assignment, [student])
    own = student.tasks.filter(part__assignment=link.assignment).order_by("part", "round")
    latest = list({task.part_id: task for task in own}.values())
    return Arrival(user, link.assignment, latest, may_sign_in=not is_staff)
