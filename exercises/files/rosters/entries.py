"""One row of a class list → the person in it."""

import re

from exercises.files.rosters.columns import is_email
from exercises.files.rosters.headings import NAME_ROLES, Role
from exercises.files.rosters.students import (
    MAX_EMAIL_LENGTH,
    MAX_ID_LENGTH,
    MAX_NAME_LENGTH,
    Student,
    System,
)
from exercises.language.i18n import InputError, Text

_NUMBERING = re.compile(r"^(\d{1,4}[.)] ?|\d{1,4} |[-•*–] )(?=[^\W\d])")
_MEETING_NOTE = re.compile(r" \((guest|external|unverified|гость|гість)\)$", re.IGNORECASE)
_NAME_AND_ADDRESS = re.compile(r"(.+?),? <?([^\s<>]+@[^\s<>]+?)>?[,;]?")
_NOTHING = re.compile(r"[-–—?_.]*|n/?a|none|null|нет|немає|б/н|no groups?", re.IGNORECASE)


def student_in(row: list[str], roles: dict[Role, int], system: System) -> Student:
    cell = {role: row[index] for role, index in roles.items() if index < len(row)}
    parts = [part for role in NAME_ROLES if (part := cell.get(role, "")).strip("-–—")]
    name = _MEETING_NOTE.sub("", _NUMBERING.sub("", " ".join(parts)))
    code, username, canvas_id, group = (
        "" if _NOTHING.fullmatch(text := cell.get(role, "")) else text
        for role in (Role.ID, Role.USERNAME, Role.CANVAS_ID, Role.GROUP)
    )
    if system == "brightspace":  # It puts # before its keys, to keep their zeros in Excel.
        code, username = code.removeprefix("#"), username.removeprefix("#")
    code, canvas_id = (re.sub(r"^(\d+)[.,]0+$", r"\1", text) for text in (code, canvas_id))
    addresses = [re.split("[,; ]", cell.get(Role.EMAIL, ""))[0].removeprefix("mailto:"), code]
    if len(name) <= MAX_NAME_LENGTH + MAX_EMAIL_LENGTH and (
        both := _NAME_AND_ADDRESS.fullmatch(name)
    ):
        name = both[1]
        addresses.append(both[2])
    email = next((a for a in addresses if len(a) <= MAX_EMAIL_LENGTH and is_email(a)), None)
    own_ids: dict[System, str] = {"canvas": canvas_id, system: username}
    system_ids = {key: value for key, value in own_ids.items() if value}
    return Student(name, code or canvas_id or None, group or None, email, system_ids)


def shortened_group(group: str) -> str:
    """The first of the sections that an LMS has joined, cut to what a group may hold."""
    return re.split(r" and |[,;] ", group)[0][:MAX_ID_LENGTH].rstrip()


def check_student(number: int, student: Student) -> None:
    if not student.name:
        raise InputError(
            Text("Row {row} has the ID “{id}” but no name.", row=number, id=(student.id or "")[:40])
        )
    codes = (student.id or "", *student.system_ids.values())
    if len(student.name) > MAX_NAME_LENGTH or max(map(len, codes)) > MAX_ID_LENGTH:
        raise InputError(
            Text(
                "Row {row} is too long: a name may have {name} characters, "
                "an ID or a group {id}. A quotation mark may be unclosed.",
                row=number,
                name=MAX_NAME_LENGTH,
                id=MAX_ID_LENGTH,
            )
        )
