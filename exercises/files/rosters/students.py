"""A student as a class list gives them."""

from dataclasses import dataclass

MAX_STUDENTS = 5_000
MAX_NAME_LENGTH = 150
MAX_ID_LENGTH = 100


@dataclass(frozen=True)
class Student:
    name: str
    id: str | None = None
    group: str | None = None
