"""Finding the activity that a new one was copied or restored from, and copying its assignment."""

from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from gradesite.assignments.changes import copy_assignment
from gradesite.assignments.models import Assignment
from gradesite.courses.models import Course, Role
from gradesite.lti import scores
from gradesite.lti.choices import Choice
from gradesite.lti.messages import Message, Named
from gradesite.lti.models import Link, Registration
from gradesite.lti.references import referenced_assignment

_MOST_ASKED_ABOUT = 3


def _alike(issuer: str, choice: Choice, named: Named) -> list[Link]:
    """The links that the activity may be a copy of, the newest first."""
    alike = Q(choice=choice.text)
    if not choice.pick:  # Its parameters were typed, or picked in the first release.
        alike |= Q(
            choice="",
            assignment__is_practice=choice.is_practice,
            assignment__parts__exercise=choice.exercise,
            assignment__parts__level=choice.level,
        )
        alike &= Q(assignment__title=named.title or "")
    links = Link.objects.filter(alike, context__registration__issuer=issuer)
    return list(links.select_related("context__registration", "assignment").order_by("-pk"))


def deleted_original(registration: Registration, message: Message) -> Link | None:
    """The link whose place a new activity takes, as after a restore from Moodle's recycle bin.

    It asks the platform, so call it outside any transaction.
    """
    named, choice, issuer = message.resource_link, Choice.named_by(message), registration.issuer
    if not (named and choice and message.context):
        return None
    in_course = Link.objects.filter(
        context__registration__issuer=issuer, context__context_id=message.context.id
    )
    own = set(in_course.values_list("resource_link_id", flat=True))
    if not own or named.id in own:
        return None
    ids = [link.pk for link in _alike(issuer, choice, named)]
    linked_again = referenced_assignment(choice.reference, issuer)
    candidates = in_course.filter(Q(pk__in=ids) | Q(assignment=linked_again)).order_by("-pk")
    return next(filter(scores.is_deleted, candidates[:_MOST_ASKED_ABOUT]), None)


def original_of(
    course: Course, issuer: str, message: Message, choice: Choice, named: Named
) -> Assignment | None:
    """The assignment whose rules a copied activity should have."""
    alike = _alike(issuer, choice, named)
    found = [link for link in alike if link.context.course_id == course.pk]
    for context_id in message.parameter("copied_from").split(","):
        parents = [link for link in alike if link.context.context_id == context_id.strip()]
        # Anyone can type a history, so without the picker's mark it brings nobody's mechanism.
        found += [link for link in parents if choice.pick or not _has_mechanism(link.assignment)]
    taught = Course.objects.filter(
        memberships__role=Role.INSTRUCTOR,
        memberships__user__lti_identity__issuer=issuer,
        memberships__user__lti_identity__subject=message.sub,
    )
    taught_ids = set(taught.values_list("pk", flat=True))
    found += [link for link in alike if link.context.course_id in taught_ids]
    if choice.pick:
        found += alike[-1:]
    return found[0].assignment if found else None


def _has_mechanism(assignment: Assignment) -> bool:
    return any(part.mechanism for part in assignment.parts.all())


def copy_into(
    course: Course, source: Assignment, title: str, due_at: datetime | None
) -> Assignment:
    """Its dates move to the platform's due date. Without one, another course's dates that have
    passed are dropped, or the new class would find its tasks closed."""
    if course.pk != source.course_id and not course.assignments.exists():
        if course.time_zone == "UTC":
            course.time_zone = source.course.time_zone
        course.language, course.pairs = source.course.language, source.course.pairs
        course.save(update_fields=["time_zone", "language", "pairs"])
    shift = due_at - source.due_at if due_at and source.due_at else timedelta()
    copy = copy_assignment(source, course, shift, None)
    copy.title = title or copy.title
    is_over = copy.due_at and copy.due_at < timezone.now()
    if is_over and not due_at and course.pk != source.course_id:
        copy.opens_at = copy.due_at = copy.late_until = None
    copy.save()
    return copy
