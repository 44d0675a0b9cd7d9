"""The limits on typed text, and the errors for text with no single reading."""

from exercises.language.i18n import InputError, Text

MAX_LENGTH = 500
MAX_NESTING = 20
MAX_EXPONENT = 30
MAX_MAGNITUDE = 10**60


class Unreadable(InputError):
    """Typed text that has no single clear reading."""


def no_value(error: ArithmeticError) -> Unreadable:
    if isinstance(error, ZeroDivisionError):
        return Unreadable(Text("The answer divides by zero."))
    if isinstance(error, OverflowError):
        return Unreadable(Text("The number is too large or too small."))
    return Unreadable(Text("The answer takes a root of a negative number."))


def two_readings(typed: str, first: str, second: str) -> Unreadable:
    return Unreadable(
        Text(
            "“{typed}” could mean {first} or {second}. Type the one that you mean.",
            typed=typed,
            first=first,
            second=second,
        )
    )


def unequal_sides(first: str, second: str) -> Unreadable:
    return Unreadable(
        Text(
            "“{first}” and “{second}” are not equal. Type only the one that you mean.",
            first=first,
            second=second,
        )
    )


def several_values() -> Unreadable:
    return Unreadable(Text("There is more than one value here. Type only the one that is asked."))


def choice_of_two() -> Unreadable:
    return Unreadable(Text("Give one answer, not a choice of two."))


def stops_short() -> Unreadable:
    return Unreadable(Text("The answer stops short: a number is missing at its end."))


def misplaced_unit(typed: str) -> Unreadable:
    return Unreadable(
        Text("“{typed}” is out of place. Write one number, and then its unit.", typed=typed)
    )


def too_long() -> Unreadable:
    return Unreadable(Text("The answer is longer than {limit} characters.", limit=MAX_LENGTH))


def too_deep() -> Unreadable:
    return Unreadable(Text("Brackets may be at most {limit} deep.", limit=MAX_NESTING))


def never_closed(bracket: str) -> Unreadable:
    return Unreadable(Text("The bracket “{typed}” is never closed.", typed=bracket))
