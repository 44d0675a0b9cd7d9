"""The limits on typed text, and the error for text with no single reading."""

from exercises.language.i18n import InputError

MAX_LENGTH = 500
MAX_NESTING = 20
MAX_EXPONENT = 30
MAX_MAGNITUDE = 10**60


class Unreadable(InputError):
    """Typed text that has no single clear reading."""
