"""Which assignment a platform's activity leads to, also after its teacher has chosen another."""

from django.db import transaction
from django.utils.translation import gettext as _

from exercises.generation import check_steps
from exercises.language.i18n import InputError
from exercises.marking.asking import read_patterns
from gradesite.assignments import changes
from gradesite.assignments.batches import start_batch
from gradesite.assignments.models import Assignment, IssuedTask, Part, Submission
from gradesite.lti import copies, outbox
from gradesite.lti.choices import Choice
from gradesite.lti.due_dates import class_due_date
from gradesite.lti.messages import RESULT_SCOPE, Message, Named
from gradesite.lti.models import Context, Link, Registration
from gradesite.lti.references import referenced_assignment
from gradesite.lti.verifying import LaunchRefused


def link_for(
    context: Context, message: Message, named: Named, site_url: str, deleted: Link | None
) -> Link:
    """Call it in a transaction that holds the registration's lock. A new activity takes the
    place of `deleted`, if that is given."""
    choice, links = Choice.named_by(message), context.links.select_related("assignment")
    link = links.filter(resource_link_id=named.id).first()
    if link is None and deleted:
        gone = links.filter(pk=deleted.pk, resource_link_id=deleted.resource_link_id)
        if gone.update(resource_link_id=named.id):
            link = links.get(pk=deleted.pk)
    if link is None:
        link = _new_link(context, message, named, choice, site_url)
    elif choice:
        _follow(link, choice, named.title or "", site_url)
    _take_line_item(link, message)
    return link


def _new_link(
    context: Context, message: Message, named: Named, choice: Choice | None, site_url: str
) -> Link:
    if choice is None:
        words = _(
            "This activity names no exercise. Its teacher can choose one with "
            "“Select content”, or add custom parameters such as "
            "exercise=gear-train and level=2."
        )
        raise LaunchRefused(words)
    course, title = context.course, named.title or ""
    original = copies.original_of(course, context.registration.issuer, message, choice, named)
    if original and not _unlinked_assignment(context, choice):
        assignment = copies.copy_into(course, original, title, class_due_date(message))
        start_batch(assignment, site_url)
    else:
        assignment = _assignment_for(context, choice, title, site_url)
    return context.links.create(
        resource_link_id=named.id, assignment=assignment, choice=choice.text
    )


def _referenced(context: Context, choice: Choice) -> Assignment | None:
    return referenced_assignment(choice.reference, context.registration.issuer)


def _unlinked_assignment(context: Context, choice: Choice) -> Assignment | None:
    """Only an assignment of this course that has no activity is linked itself, and not a copy."""
    named = _referenced(context, choice)
    return named and context.course.assignments.filter(pk=named.pk, lti_link=None).first()


def _assignment_for(context: Context, choice: Choice, title: str, site_url: str) -> Assignment:
    if not choice.reference:
        assignment = Assignment(course=context.course, title=title, is_practice=choice.is_practice)
        return changes.create_assignment(assignment, [_part(choice)], site_url)
    if own := _unlinked_assignment(context, choice):
        return own
    source = _referenced(context, choice)
    if source is None:
        raise LaunchRefused(
            _("This activity's assignment cannot be found. Choose it again with “Select content”.")
        )
    copy = copies.copy_into(context.course, source, title, None)
    start_batch(copy, site_url)
    return copy


def _part(choice: Choice) -> Part:
    try:
        check_steps(choice.exercise, choice.level, read_patterns(choice.patterns))
    except InputError as error:
        raise LaunchRefused(str(error.cause)) from error
    return Part(exercise=choice.exercise, level=choice.level, steps=choice.patterns)


def _take_line_item(link: Link, message: Message) -> None:
    offered = message.line_item, bool(message.grades and RESULT_SCOPE in message.grades.scope)
    if message.line_item and offered != (link.line_item, link.may_read_results):
        if message.line_item.partition("?")[0] != link.line_item.partition("?")[0]:
            link.deliveries.update(submission_told=None)
        link.line_item, link.may_read_results = offered
        link.save()
        outbox.post_grades(link.assignment.grades.all())


def _follow(link: Link, choice: Choice, title: str, site_url: str) -> None:
    """Follow a change at once while nobody has answered, and otherwise ask the instructor."""
    if choice.text == link.choice and not link.offered_choice:
        return
    named = _referenced(link.context, choice)
    if choice.reference and named is None:
        return
    earlier = Choice.from_text(link.choice) if link.choice else Choice()
    is_same = choice.has_content_of(earlier) or named == link.assignment
    if is_same or choice.is_exercise_of(link.assignment, earlier.steps):
        _record(link, choice)
    elif _has_work(link.assignment) or not (link.choice or _is_plain(link)):
        link.offered_choice, link.offered_title = choice.text, title or str(named or _part(choice))
        link.save(update_fields=["offered_choice", "offered_title"])
    elif _is_plain(link) and not choice.reference:
        _replace_exercise(link.assignment, choice, title)
        _record(link, choice)
    else:
        _lead_elsewhere(link, choice, title, site_url)


def _record(link: Link, choice: Choice) -> None:
    link.choice, link.offered_choice, link.offered_title = choice.text, "", ""
    link.save()


def _has_work(assignment: Assignment) -> bool:
    def found() -> bool:
        grades = assignment.grades.filter(student__is_trial=False)
        submissions = Submission.objects.filter(task__part__assignment=assignment)
        return grades.exists() or submissions.filter(task__student__is_trial=False).exists()

    if found():
        return True
    # Look again with the tasks locked, so that no answer arrives between now and their removal.
    tasks = IssuedTask.objects.filter(part__in=assignment.parts.all())
    list(tasks.select_for_update().values_list("pk"))
    return found()


def _is_plain(link: Link) -> bool:
    """Whether its assignment holds nothing but an exercise that the platform named."""
    parts = list(link.assignment.parts.all())
    was_made_in_site = link.choice and Choice.from_text(link.choice).reference
    if was_made_in_site or link.assignment.is_archived:
        return False
    return len(parts) == 1 and not parts[0].mechanism


def _replace_exercise(assignment: Assignment, choice: Choice, title: str) -> None:
    old, new = assignment.parts.get(), _part(choice)
    assignment.title, assignment.is_practice = title or str(new), choice.is_practice
    assignment.keys_released = False
    assignment.save()
    changes.add_part(assignment, new)
    changes.remove_part(old)


def _lead_elsewhere(link: Link, choice: Choice, title: str, site_url: str) -> None:
    """The old assignment stays, with its work. Its grades in the platform count as not ours from
    here on, so that no lower one replaces them unasked."""
    link.assignment = _assignment_for(link.context, choice, title, site_url)
    link.platform_due_at, link.may_send_unread = None, False
    _record(link, choice)
    link.deliveries.all().delete()
    outbox.post_grades(link.assignment.grades.all())


@transaction.atomic
def answer_change(link: Link, switch: bool, site_url: str) -> None:
    """The instructor's answer to a change that came after students had answered."""
    Registration.objects.select_for_update(no_key=True).get(pk=link.context.registration_id)
    link.refresh_from_db()
    if not link.offered_choice:
        return
    choice = Choice.from_text(link.offered_choice)
    if switch:
        _lead_elsewhere(link, choice, link.offered_title, site_url)
    else:
        _record(link, choice)
