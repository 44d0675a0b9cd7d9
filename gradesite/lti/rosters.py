"""Bringing a platform's class list in."""

import time
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from pydantic import ValidationError

from gradesite.assignments.batches import refresh_course
from gradesite.assignments.models import Batch
from gradesite.assignments.withdrawing import set_withdrawn
from gradesite.background.claims import finish, run_claimed
from gradesite.background.queues import enqueue
from gradesite.common.languages import speaking
from gradesite.courses.models import Course, Student
from gradesite.lti import services
from gradesite.lti.messages import (
    LEARNER,
    MEMBERS_SCOPE,
    TEST_USER,
    Member,
    MembersPage,
    course_role,
)
from gradesite.lti.models import Context, Registration, RosterSync
from gradesite.lti.outbox import QUEUE
from gradesite.lti.people import make_trial_if_never_graded, note_details, student_for, user_for
from gradesite.lti.transport import SECONDS, PlatformError, origin_of

MOST_PAGES = 200
_SAVED_TOGETHER = 50


@transaction.atomic
def _waiting_sync(context: Context) -> tuple[RosterSync, bool]:
    """The fetch that is under way, or a new one; and whether it is new."""
    Context.objects.select_for_update(no_key=True).get(pk=context.pk)
    if waiting := context.syncs.filter(state=RosterSync.State.WAITING).first():
        return waiting, False
    context.syncs.all().delete()
    return context.syncs.create(is_routine=True), True


@transaction.atomic
def start_sync(context: Context, is_routine: bool = False) -> None:
    if not context.members_url:
        return
    sync, is_new = _waiting_sync(context)
    if not is_routine:
        context.syncs.update(is_routine=False)
    if is_new:
        enqueue("sync_roster", sync.pk, QUEUE)


def has_class_list(course: Course) -> bool:
    return Context.objects.filter(course=course).exclude(members_url="").exists()


def fetch_before(batch: Batch) -> None:
    """Fetch the class list now. If that fails, the batch goes on with the students it has, and
    is made anew when a later try brings others."""
    context = Context.objects.filter(course=batch.assignment.course_id).first()
    if not (context and context.members_url):
        return
    ended = context.syncs.exclude(state=RosterSync.State.WAITING)
    if ended.filter(created_at__gte=batch.created_at).exists():
        return
    sync, _is_new = _waiting_sync(context)
    if context.registration.quiet_until > timezone.now():
        return
    run_sync(sync.pk)
    with_another_worker = context.syncs.filter(state=RosterSync.State.WAITING, error="")
    give_up_at = time.monotonic() + SECONDS
    while with_another_worker.exists() and time.monotonic() < give_up_at:
        time.sleep(0.2)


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


def _update_staff(context: Context, roles: dict[str, str], is_routine: bool) -> set[str]:
    """End the rights of staff who have left, and return the subjects of those who stay.

    Moodle lists a non-editing teacher as a learner, so that role ends only the rights of someone
    who was listed as staff before. It does not list a visiting admin at all, so someone who was
    never listed loses their rights only when a person asks for the fetch.
    """
    before, lists_staff = context.listed_roles, set(roles.values()) - {LEARNER}
    own = context.course.memberships.filter(user__lti_identity__issuer=context.registration.issuer)
    staying = set()
    for pk, subject in own.values_list("pk", "user__lti_identity__subject"):
        if subject in roles:
            has_left = roles[subject] == LEARNER and before.get(subject, LEARNER) != LEARNER
        else:  # Some platforms list learners only.
            has_left = bool(lists_staff) and (subject in before or not is_routine)
        if has_left:
            own.filter(pk=pk).delete()
        else:
            staying.add(subject)
    listed = {one: role for one, role in roles.items() if role != LEARNER or one in staying}
    Context.objects.filter(pk=context.pk).update(listed_roles=listed)
    return staying


def _enrol(context: Context, learners: list[Member]) -> int:
    """Returns how many are new."""
    added = 0
    for at in range(0, len(learners), _SAVED_TOGETHER):
        with transaction.atomic():
            Registration.objects.select_for_update(no_key=True).get(pk=context.registration_id)
            for member in learners[at : at + _SAVED_TOGETHER]:
                user = user_for(context.registration.issuer, member.user_id, member.full_name)
                student, is_new = student_for(
                    context.course, user, member.full_name, member.lis_person_sourcedid
                )
                note_details(student, member.email, username=member.ext_user_username)
                added += is_new
    return added


@transaction.atomic
def _withdraw_leavers(course: Course, departed: list[int]) -> None:
    """Each is withdrawn once, so that someone whom staff have brought back stays."""
    leavers = set_withdrawn(course, course.students.filter(pk__in=departed, has_left=False), True)
    Student.everyone.filter(pk__in=[student.pk for student in leavers]).update(has_left=True)


def _store(context: Context, members: list[Member], is_routine: bool) -> dict[str, object]:
    course = context.course
    members = [member for member in members if TEST_USER not in member.roles]
    roles = {one.user_id: role for one in members if (role := course_role(one.roles))}
    served = course.students.values_list("pk", "name")
    served_before = list(served.all())
    staff = _update_staff(context, roles, is_routine)
    present = {subject for subject, role in roles.items() if role == LEARNER} - staff
    added = _enrol(context, [member for member in members if member.user_id in present])
    known = course.students.filter(user__lti_identity__issuer=context.registration.issuer)
    for student in known.filter(user__memberships__course=course):
        make_trial_if_never_graded(student)
    subjects = known.values_list("pk", "user__lti_identity__subject")
    # A list without learners is a fault, or the end of term, and not a class that has left.
    departed = [pk for pk, subject in subjects if present and subject not in present]
    _withdraw_leavers(course, departed)
    if not is_routine or list(served.all()) != served_before:
        refresh_course(course, is_prepared=True)
    return {"added": added, "departed": departed}


def run_sync(sync_id: int) -> None:
    row = RosterSync.objects.filter(pk=sync_id)

    def work() -> None:
        row.update(created_at=timezone.now())  # The list is as new as this try.
        sync = row.select_related("context__registration", "context__course").get()
        context = sync.context
        with speaking(context.course.language):
            try:
                finish(row, **_store(context, _fetch(context), sync.is_routine))
            except PlatformError as error:
                # A passing fault leaves it waiting, and the sweep tries again after the pause.
                state = RosterSync.State.WAITING if error.passing else RosterSync.State.SET_ASIDE
                row.update(
                    state=state,
                    error=str(error),
                    heartbeat=timezone.now() + timedelta(seconds=error.wait),
                )

    run_claimed(row, work, is_long=True)
