"""Naming an assignment after its exercises."""

from collections.abc import Sequence

from django.utils.translation import gettext as _


def default_title(names: Sequence[str]) -> str:
    """A title made from the exercises' names, in the current language."""
    first, *others = dict.fromkeys(names)
    if len(others) > 1:
        return _("%(first)s and other exercises") % {"first": first[:100]}
    return " + ".join((first, *others))[:150]


def is_default_title(title: str, names: Sequence[str]) -> bool:
    """Older assignments of several exercises are named after the first alone."""
    return bool(names) and title in (default_title(names), names[0])
