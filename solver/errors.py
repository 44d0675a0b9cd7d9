"""Faults in a mechanism, as codes that the teaching layer puts into words."""

from typing import Any


class MechanismError(ValueError):
    """A mechanism that cannot be read or solved.

    `place` is a path into the mechanism file, such as `meshes[2]`, or empty for the whole.
    """

    explanation = ""
    """The validator's own sentence about a bad value, which says more than its code."""

    def __init__(self, code: str, place: str = "", **details: object) -> None:
        super().__init__(code, place, details)
        self.code = code
        self.place = place
        self.details = details

    def __str__(self) -> str:
        cause = self.explanation or self._spelt_out()
        return f"{self.place[:200]}: {cause}" if self.place else cause

    def __reduce__(self) -> tuple[Any, ...]:
        # By default `details` would come back as a third argument, and hang a process pool.
        return type(self), (self.code, self.place), vars(self) | {"args": self.args}

    def _spelt_out(self) -> str:
        words = self.code.replace("-", " ").replace("_", " ")
        details = "; ".join(f"{name}: {_text(value)}" for name, value in self.details.items())
        return f"{words} ({details})" if details else words


def _text(value: object) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(map(_text, value))
    return f"{value:g}" if isinstance(value, float) else str(value)
