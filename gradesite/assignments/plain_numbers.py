"""The answers that a page echoes by itself, without asking the server how they are read."""

from exercises.families import get_family
from exercises.language.i18n import uses_decimal_comma
from exercises.language.units import unit_suffix
from exercises.marking.marker import kind_of
from exercises.marking.numbers import NumberAnswer
from exercises.tasks import Step, Task

_WHOLE = "-?(?:0|[1-9][0-9]{0,5})"
_NO_MINUS_ZERO = "(?!-[0.,]*$)"
_NO_THOUSANDS = "(?!-?[1-9][0-9]{0,2},[0-9]{3}$)"


def plain_number_pattern() -> str:
    """Numbers that are read just as they are typed, in the page's language. For a script."""
    mark = "," if uses_decimal_comma() else "[.]"
    return f"^{_NO_MINUS_ZERO}{_NO_THOUSANDS}{_WHOLE}(?:{mark}[0-9]{{1,6}})?$"


def echoed_unit(step: Step, task: Task) -> str | None:
    """What follows a plain number in the step's reading. None if the server must read them all.

    A subclass of `NumberAnswer` may read in a way of its own.
    """
    is_ordinary = type(kind_of(step, task)) is NumberAnswer
    draws_answers = get_family(task.exercise).draws_answers
    return unit_suffix(step.unit) if is_ordinary and not draws_answers else None
