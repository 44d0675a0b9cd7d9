"""A student as a class list gives them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

MAX_STUDENTS = 5_000
MAX_NAME_LENGTH = 150
MAX_ID_LENGTH = 100
MAX_EMAIL_LENGTH = 254

System = Literal[
    "canvas", "canvas_login", "moodle", "brightspace", "blackboard", "teams", "username", "former"
]
"""Whose ID it is. `username` is of an unknown system, and `former` is an ID that was replaced."""


@dataclass(frozen=True)
class Student:
    """Two are equal when their sheets are headed alike: by name, ID and group."""

    name: str
    id: str | None = None
    group: str | None = None
    email: str | None = field(default=None, compare=False, repr=False)
    system_ids: Mapping[System, str] = field(default_factory=dict, compare=False, repr=False)
