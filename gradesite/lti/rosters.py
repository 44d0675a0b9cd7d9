"""Bringing a platform's class list in."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from pydantic import ValidationError

from gradesite.assignments.batches import refresh_course
from gradesite.background.claims import finish, run_claimed
from gradesite.background.queues import enqueue
from gradesite.common.languages import speaking
from gradesite.lti import services
from gradesite.lti.messages import LEARNER, MEMBERS_SCOPE, Member, MembersPage, course_role
from gradesite.lti.models import Context, Registration, RosterSync
from gradesite.lti.outbox import QUEUE
from gradesite.lti.provisioning import student_for, user_for
from gradesite.lti.transport import PlatformError, origin_of

MOST_PAGES = 200
_SAVED_TOGETHER = 50


@transaction.atomic
def start_sync(context: Context) -> None:
    if context.members_url and not context.syncs.filter(state=RosterSync.State.WAITING).exists():
        context.syncs.all().delete()
        enqueue("sync_roster", context.syncs.create().pk, QUEUE)


def _fetch(context: Context) -> list[Member]:
    """All the members, or PlatformError: a part of the list is never taken for the whole."""
    members: list[Member] = []
    address = context.members_url
    headers = {"Accept": "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"}
    for _page in range(MOST_PAGES):
        if origin_of(address) != origin_of(context.members_url):
            raise PlatformError(_("The class list goes on at another site, which is not followed."))
        reply = services.call(context.registration, [MEMBERS_SCOPE], "GET", address, headers)
        try:
            members += MembersPage.model_validate(reply.json()).members
        except ValidationError:
            raise PlatformError(_("The platform's answer is not a class list.")) from None
        if not reply.next_page:
            return [member for member in members if member.status == "Active"]
        address = reply.next_page
    raise PlatformError(_("The class list has more than %(limit)d pages.") % {"limit": MOST_PAGES})


def _store(context: Context, members: list[Member]) -> dict[str, object]:
    course, issuer = context.course, context.registration.issuer
    learners = [member for member in members if course_role(member.roles) == LEARNER]
    added = 0
    for at in range(0, len(learners), _SAVED_TOGETHER):
        with transaction.atomic():
            Registration.objects.select_for_update(no_key=True).get(pk=context.registration_id)
            for member in learners[at : at + _SAVED_TOGETHER]:
                user = user_for(issuer, member.user_id, member.full_name)
                added += student_for(course, user, member.full_name, member.lis_person_sourcedid)[1]
    staff = {
        member.user_id for member in members if course_role(member.roles) not in (LEARNER, None)
    }
    if staff:  # Some platforms list learners only.
        course.memberships.filter(user__lti_identity__issuer=issuer).exclude(
            user__lti_identity__subject__in=staff
        ).delete()
    refresh_course(course)
    present = {member.user_id for member in learners}
    known = course.students.filter(user__lti_identity__issuer=issuer).values_list(
        "pk", "user__lti_identity__subject"
    )
    return {"added": added, "departed": [pk for pk, subject in known if subject not in present]}


def run_sync(sync_id: int) -> None:
    row = RosterSync.objects.filter(pk=sync_id)

    def work() -> None:
        context = row.select_related("context__registration", "context__course").get().context
        with speaking(context.course.language):
            try:
                finish(row, **_store(context, _fetch(context)))
            except PlatformError as error:
                # A passing fault leaves it waiting, and the sweep tries again after the pause.
                state = RosterSync.State.WAITING if error.passing else RosterSync.State.SET_ASIDE
                row.update(
                    state=state,
                    error=str(error),
                    heartbeat=timezone.now() + timedelta(seconds=error.wait),
                )

    run_claimed(row, work, is_long=True)
