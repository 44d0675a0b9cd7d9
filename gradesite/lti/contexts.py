"""Which course here a platform's course is."""

from urllib.parse import urlsplit

from django.db import transaction

from gradesite.courses.models import Course
from gradesite.lti.messages import Message, Named
from gradesite.lti.models import Context, Registration


def context_for(registration: Registration, message: Message, named: Named) -> Context:
    """Call it in a transaction that holds the registration's lock."""
    same_id = Context.objects.filter(registration__issuer=registration.issuer, context_id=named.id)
    known = list(same_id.select_related("course").order_by("-pk"))
    installed = registration.pk, message.deployment_id
    context = next((c for c in known if (c.registration_id, c.deployment_id) == installed), None)
    if context is None:
        reinstalled = (one for one in known if _is_reinstalled(one, registration, message))
        context = next(reinstalled, None) or Context(
            context_id=named.id,
            course=Course.objects.create(
                title=named.title or named.label or named.id[:150], awaits_time_zone=True
            ),
        )
        context.registration, context.deployment_id = registration, message.deployment_id
        context.save()
    if message.members_url and message.members_url != context.members_url:
        context.members_url = message.members_url
        context.save(update_fields=["members_url"])
    return context


def _is_reinstalled(context: Context, registration: Registration, message: Message) -> bool:
    """Two schools can share an issuer and a course id, but not the host of their services."""

    def hosts(*addresses: str) -> set[str]:
        return {urlsplit(address).netloc.lower() for address in addresses if address}

    link_id = message.resource_link.id if message.resource_link else ""
    is_a_second_tool = (
        context.registration_id != registration.pk
        and context.registration.is_approved
        and not context.links.filter(resource_link_id=link_id).exists()
    )
    if is_a_second_tool:  # The first one's grade columns would refuse this one's tokens.
        return False
    line_items = context.links.values_list("line_item", flat=True)
    try:
        before = hosts(context.members_url, *line_items)
        return bool(before & hosts(message.members_url, message.line_item))
    except ValueError:
        return False


@transaction.atomic
def connect_if_unused(context: Context, course: Course) -> None:
    """Make a course of the site's own the platform's course, in place of the empty one that
    opening the picker made. Where either is in use, nothing changes."""
    Registration.objects.select_for_update(no_key=True).get(pk=context.registration_id)
    empty = Course.objects.filter(lti_context=context, assignments=None, students=None).first()
    if empty is None or Context.objects.filter(course=course).exists():
        return
    for member in empty.memberships.all():
        course.memberships.get_or_create(user_id=member.user_id, defaults={"role": member.role})
    Context.objects.filter(pk=context.pk).update(course=course)
    empty.delete()
