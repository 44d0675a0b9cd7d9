"""Finding a class list's header, and what each of its columns holds."""

import re
from dataclasses import dataclass
from enum import StrEnum

from exercises.files.rosters.cells import Rows

_ROWS_SEARCHED_FOR_A_HEADER = 50


class Role(StrEnum):
    NAME = "name"
    SURNAME = "surname"
    GIVEN_NAME = "given-name"
    MIDDLE_NAME = "middle-name"
    ID = "id"
    GROUP = "group"


NAME_ROLES = (Role.NAME, Role.SURNAME, Role.GIVEN_NAME, Role.MIDDLE_NAME)

# Where two columns fit one role, the heading that is listed first wins.
_HEADINGS = {
    Role.NAME: "full name, student name, student full name, student's name, name of student, "
    "name, names, student, students, learner, participant, sortable name, display name, "
    "фио, фио студента, фио обучающегося, фамилия имя отчество, фамилия и имя, фамилия имя, "
    "фамилия и о, полное имя, имя студента, студент, студенты, обучающийся, учащийся, піб, піп, "
    "піб студента, піб здобувача, прізвище ім'я по батькові, прізвище ім'я та по батькові, "
    "прізвище та ім'я, прізвище ім'я, прізвище та ініціали, повне ім'я, студенти, здобувач",
    Role.SURNAME: "last name, surname, family name, last, фамилия, прізвище",
    Role.GIVEN_NAME: "first name, given name, given names, forename, first, имя, ім'я",
    Role.MIDDLE_NAME: "middle name, patronymic, middle, отчество, по батькові",
    Role.ID: "student id, id number, student number, student no, student id number, id, "
    "sis user id, org defined id, matriculation number, roll number, roll no, user id, "
    "номер зачетки, зачетка, номер зачетной книжки, зачетная книжка, зачетки, зачетной книжки, "
    "номер студенческого, студенческий билет, номер студенческого билета, индивидуальный номер, "
    "идентификатор, id студента, ид, шифр, код, номер залікової книжки, залікова книжка, "
    "залікової книжки, номер заліковки, заліковка, залікова, студентський квиток, "
    "номер студентського квитка, індивідуальний номер, ідентифікатор, ід, номер, number",
    Role.GROUP: "group, groups, group name, section, class, cohort, группа, группы, "
    "учебная группа, номер группы, група, групи, академічна група, номер групи",
}


def _squeezed(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.casefold().replace("ё", "е").replace("ʼ", "")))


_KNOWN = {
    _squeezed(heading): (role, rank)
    for role, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split(","))
}


@dataclass(frozen=True)
class Columns:
    first_row: int
    """Where the students start, counted from 0."""
    roles: dict[Role, int]
    guessed: bool = False


def _header_roles(row: list[str]) -> dict[Role, int]:
    found = [(*_KNOWN[key], i) for i, cell in enumerate(row) if (key := _squeezed(cell)) in _KNOWN]
    roles = {role: index for role, _, index in sorted(found, key=lambda f: f[1:], reverse=True)}
    plain_name = Role.NAME in roles and _squeezed(row[roles[Role.NAME]]) == "name"
    if plain_name and Role.SURNAME in roles and Role.GIVEN_NAME not in roles:
        roles[Role.GIVEN_NAME] = roles.pop(Role.NAME)
    if Role.NAME in roles:
        return {r: i for r, i in roles.items() if r == Role.NAME or r not in NAME_ROLES}
    return roles if any(role in roles for role in NAME_ROLES) else {}


def is_header(row: list[str]) -> bool:
    return len(_header_roles(row)) > 1


def find_columns(rows: Rows) -> Columns | None:
    headers = [_header_roles(row) for row in rows[:_ROWS_SEARCHED_FOR_A_HEADER]]
    # A title such as "Students" can stand above the real header, which names more columns.
    best = max(range(len(headers)), key=lambda index: len(headers[index]), default=None)
    if best is not None and headers[best]:
        roles = headers[best]
        body = [row for row in rows[best + 1 :] if any(row)]
        is_title = sum(map(bool, rows[best])) == 1 and body and sum(map(bool, body[0])) > 1
        if not is_title:
            counter = Role.ID in roles and _squeezed(rows[best][roles[Role.ID]]) in (
                "номер",
                "number",
            )
            if counter and _counts_rows(_column(body, roles[Role.ID])):
                del roles[Role.ID]
            return Columns(best + 1, roles)
    return _guess(rows)


def _column(rows: Rows, index: int) -> list[str]:
    return [row[index] for row in rows if index < len(row) and row[index]]


def _counts_rows(cells: list[str]) -> bool:
    return [cell.rstrip(".)") for cell in cells] == [str(n) for n in range(1, len(cells) + 1)]


def _guess(rows: Rows) -> Columns | None:
    """Without a header: words are names, distinct codes are ids, and repeated ones are groups."""
    filled = [sum(map(bool, row)) for row in rows]
    if not any(filled):
        return None
    usual = sorted(filter(None, filled))[sum(map(bool, filled)) // 2]
    first = next(index for index, count in enumerate(filled) if count >= min(usual, 2))
    body = [row for row in rows[first:] if any(row)]
    columns = {i: cells for i in range(max(map(len, body))) if (cells := _column(body, i))}
    if len(columns) == 1:
        return Columns(first, {Role.NAME: next(iter(columns))})
    words, codes = [], []
    for index, cells in columns.items():
        if 2 * sum(bool(re.fullmatch(r"(\d+[.)] ?)?[^\d@]{2,}", c)) for c in cells) > len(cells):
            words.append(index)
        elif not _counts_rows(cells) and not any("@" in cell for cell in cells):
            codes.append(index)
    if not words:
        return None
    whole = 2 * sum(" " in cell for cell in columns[words[0]]) > len(columns[words[0]])
    parts = [Role.NAME] if whole or len(words) == 1 else NAME_ROLES[1:]
    roles = dict(zip(parts, words, strict=False))
    for index in codes:
        distinct = len(set(columns[index])) == len(columns[index])
        roles.setdefault(Role.ID if distinct and Role.ID not in roles else Role.GROUP, index)
    return Columns(first, roles, guessed=True)
