"""Opening a mechanism file in its exercise's form."""

from contextlib import suppress
from typing import Any

from exercises.families.base import Family
from exercises.forms.description import MechanismForm
from exercises.forms.filled import FilledForm
from exercises.forms.typed import typed_from
from exercises.language.i18n import InputError

NO_FIELDS = MechanismForm()
MISSHAPEN = ArithmeticError, AttributeError, LookupError, TypeError, ValueError
"""What a family's `opened` or `written` raises on content that has not the shape of its files."""


def open_mechanism(family: Family, level: int, mechanism: Any) -> FilledForm:
    """Its form, if that gives the same task, or the same fault beside a field.

    Any other sound file is kept whole in a form with no fields, and a faulty one is refused.
    """
    filled = None
    with suppress(*MISSHAPEN):
        filled = FilledForm(family.form, typed_from(family.form, mechanism))
    in_file = _outcome(family, level, mechanism)
    in_form = _outcome(family, level, filled.mechanism) if filled and filled.mechanism else None
    if isinstance(in_file, InputError):
        if filled and isinstance(in_form, InputError) and in_form.cause == in_file.cause:
            filled.refuse(in_file.cause)
            if not filled.fault:
                return filled
        raise in_file
    if filled and in_form == in_file:
        return filled
    return FilledForm(NO_FIELDS, typed_from(NO_FIELDS, mechanism))


def _outcome(family: Family, level: int, mechanism: Any) -> list[object] | InputError:
    try:
        task = family.from_mechanism(mechanism, level, None)
    except InputError as error:
        return error
    return [
        {one.name: one.value for one in task.givens},
        {one.id: one.answer for one in task.steps},
    ]
