"""Times as people say them, in the current language. Each is worded in the zone that it has."""

from datetime import datetime

from django.utils import dateformat, timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _


def _is_this_year(time: datetime) -> bool:
    return time.year == timezone.now().astimezone(time.tzinfo).year


def moment(time: datetime | None) -> str:
    """Such as "Friday 2 October, 23:59", with the year if it is another."""
    if not time:
        return ""
    # Translations use the weekday's short name, which needs no grammatical case or capital.
    said = dateformat.format(time, _("l j F, H:i") if _is_this_year(time) else _("l j F Y, H:i"))
    return said if get_language() == "en" else said.lower()


def moment_with_zone(time: datetime | None) -> str:
    """For a student's deadline, since they may be in another zone."""
    if not time:
        return ""
    zone = time.tzname() or ""
    return f"{moment(time)} {zone if zone.isalpha() else 'UTC' + zone}"


def day(time: datetime | None) -> str:
    """Such as "9 Oct"."""
    if not time:
        return ""
    return dateformat.format(time, _("j M") if _is_this_year(time) else _("j M Y"))


def from_now(time: datetime | None) -> str:
    """Such as "today", "in 2 days" or "3 days ago". Days go by the calendar."""
    if not time:
        return ""
    today = timezone.now().astimezone(time.tzinfo).date()
    days = (time.date() - today).days
    if abs(days) <= 1:
        return {-1: _("yesterday"), 0: _("today"), 1: _("tomorrow")}[days]
    return (_("in %(days)d days") if days > 0 else _("%(days)d days ago")) % {"days": abs(days)}
