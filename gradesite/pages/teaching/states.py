"""A student's state with an assignment, in words: as tags, and as a filter of the class table."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.common.dates import day
from gradesite.grades.class_results import Outline
from gradesite.grades.results import Result
from gradesite.pages.class_table import Filter


class Tag(NamedTuple):
    words: str
    tone: str = ""


def state_filter() -> Filter[Outline]:
    return Filter(
        "state",
        _("Any state"),
        {
            "on-time": (_("On time"), lambda r: r.state.has_handed_in and not r.state.days_late),
            "late": (_("Late"), lambda r: r.state.days_late > 0),
            "not-started": (_("Not started"), lambda r: not r.state.has_handed_in),
            "missing": (_("Overdue"), lambda r: r.state.is_missing),
            "incomplete": (_("Partly handed in"), lambda r: r.state.is_incomplete),
            "extended": (_("Extended"), lambda r: r.state.is_extended),
            "overridden": (_("Grade set by staff"), lambda r: r.state.is_overridden),
            "locked-out": (_("Locked out"), lambda r: r.state.is_locked_out),
            "on-paper": (_("On paper"), lambda r: r.state.is_on_paper),
            "not-marked": (_("Could not be marked"), lambda r: r.state.is_set_aside),
        },
    )


def tags_of(result: Result) -> list[Tag]:
    """The most pressing first. A student with nothing unusual has one plain tag."""
    tags = list(_unusual(result))
    if not (result.has_handed_in or result.is_missing or result.is_overridden):
        return [*tags, Tag(_("Not started"), "plain")]
    return tags or [Tag(_("Handed in"), "good")]


def urgency(result: Result) -> tuple[int, str]:
    """A key that sorts those who need attention to the top."""
    first = tags_of(result)[0]
    return ("bad", "warning", "", "plain", "good").index(first.tone), first.words


def _unusual(result: Result) -> Iterator[Tag]:
    if result.is_set_aside:
        yield Tag(_("Could not be marked"), "bad")
    if result.is_locked_out:
        yield Tag(_("Locked out"), "bad")
    if result.is_missing:
        yield Tag(_("Overdue"), "bad")
    if days := result.days_late:
        late = _("Late, 1 day") if days == 1 else _("Late, %(days)d days") % {"days": days}
        yield Tag(late, "warning")
    if result.is_incomplete:
        counts = {"done": len(result.counting), "all": result.parts}
        yield Tag(_("%(done)d of %(all)d exercises") % counts, "warning")
    if result.deadline.is_extended:
        yield Tag(
            _("Extended to %(day)s") % {"day": day(timezone.localtime(result.deadline.due_at))}
        )
    if result.extra_attempts:
        yield Tag(_("Attempts: +%(count)d") % {"count": result.extra_attempts})
    if result.is_overridden:
        yield Tag(_("Grade set by staff"))
    if result.is_waiting:
        yield Tag(_("Being marked"))
    if result.is_on_paper:
        yield Tag(_("On paper"), "plain")
