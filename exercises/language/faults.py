"""The solver's faults in words. A family adds the words for its own codes."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from exercises.language.i18n import InputError, Text
from solver.errors import MechanismError

_LIST = Text("This must be a list in square brackets.")
_OBJECT = Text("This must be an object in curly brackets.")
_WHOLE = Text("This must be a whole number.")
_NUMBER = Text("This must be a number, such as 1500, 2.5 or “5/2”.")
_TRUTH = Text("This must be true or false.")

FILE_FAULTS = {
    "missing": Text("This is missing."),
    "extra_forbidden": Text("The format has no such key."),
    "misspelt-key": Text("The format has no such key. Did you mean “{key}”?"),
    "same-name-twice": Text("Two entries have the same name."),
    "bad-name": Text("A name is 1 to {limit} printable characters."),
    "not-a-number": _NUMBER,
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "finite_number": _NUMBER,
    "out-of-range": Text("A number's size must lie between 1/{limit} and {limit}."),
    "int_type": _WHOLE,
    "int_parsing": _WHOLE,
    "int_from_float": _WHOLE,
    "bool_type": _TRUTH,
    "bool_parsing": _TRUTH,
    "string_type": Text("This must be text in quotes."),
    "list_type": _LIST,
    "tuple_type": _LIST,
    "dict_type": _OBJECT,
    "model_type": _OBJECT,
    "greater_than": Text("This must be more than {gt}."),
    "greater_than_equal": Text("This must be at least {ge}."),
    "less_than": Text("This must be less than {lt}."),
    "less_than_equal": Text("This must be at most {le}."),
    "too_short": Text("This has too few entries: the least is {min_length}."),
    "too_long": Text("This has too many entries: the most is {max_length}."),
    "literal_error": Text("This must be one of {expected}."),
}
_OTHER = Text("This value does not fit here.")


@contextmanager
def worded(faults: Mapping[str, Text]) -> Iterator[None]:
    """Turn a MechanismError into an InputError that names the place and the cause."""
    try:
        yield
    except MechanismError as error:
        template = faults.get(error.code) or FILE_FAULTS.get(error.code, _OTHER)
        cause = template.filled(**error.details)
        raise fault_at(error.place, cause) from error


def fault_at(place: str, cause: Text) -> InputError:
    """The refusal of a mechanism for a fault at a place in its file, such as `motion[2].span`."""
    return InputError(Text("{place}: {cause}", place=place[:200], cause=cause) if place else cause)


def place_and_cause(fault: Text) -> tuple[str, Text]:
    """Take apart a fault that starts with its place. Any other has none."""
    place, cause = fault.values.get("place"), fault.values.get("cause")
    if isinstance(place, str) and isinstance(cause, Text):
        return place, cause
    if not (start := re.match(r"([a-z_.]+): ", fault.message)):
        return "", fault
    words = str(fault).removeprefix(start[0])
    return start[1], Text("{cause}", cause=words[:1].upper() + words[1:])
