"""What a column's heading says that it holds."""

import re
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple


class Role(StrEnum):
    NAME = "name"
    SURNAME = "surname"
    GIVEN_NAME = "given-name"
    MIDDLE_NAME = "middle-name"
    ID = "id"
    GROUP = "group"
    EMAIL = "email"
    USERNAME = "username"
    CANVAS_ID = "canvas-id"


NAME_ROLES = (Role.NAME, Role.SURNAME, Role.GIVEN_NAME, Role.MIDDLE_NAME)

# Where two columns fit one role, the heading that is listed first wins.
_HEADINGS = {
    Role.NAME: "full name, student name, student full name, student's name, name of student, "
    "name, names, student, students, learner, participant, sortable name, display name, "
    "first name last name, first name surname, last name first name, surname first name, "
    "name and surname, name surname, "
    "фио, фио студента, фио обучающегося, фамилия имя отчество, фамилия и имя, фамилия имя, "
    "имя фамилия, фамилия и о, полное имя, имя студента, студент, студенты, обучающийся, "
    "учащийся, піб, піп, піб студента, піб здобувача, прізвище ім'я по батькові, "
    "прізвище ім'я та по батькові, прізвище та ім'я, прізвище ім'я, ім'я прізвище, "
    "прізвище та ініціали, повне ім'я, студенти, здобувач, здобувач освіти",
    Role.SURNAME: "last name, surname, family name, last, lname, фамилия, прізвище",
    Role.GIVEN_NAME: "first name, given name, given names, forename, forenames, first, fname, "
    "first names, имя, ім'я, имя отчество, имя и отчество, ім'я по батькові, "
    "ім'я та по батькові, инициалы, ініціали, preferred name",
    Role.MIDDLE_NAME: "middle name, patronymic, middle, middle initial, mi, отчество, по батькові",
    Role.ID: "sis user id, sis id, student id, id number, student number, student no, "
    "student id number, sid, org defined id, banner id, university id, campus id, emplid, "
    "matriculation number, matric no, registration number, reg no, roll number, roll no, id, "
    "id no, uid, uin, user id, "
    "номер зачетки, зачетка, номер зачетной книжки, зачетная книжка, зачетки, зачетной книжки, "
    "номер студенческого, студенческий билет, номер студенческого билета, индивидуальный номер, "
    "идентификатор, id студента, ид, шифр, код, номер залікової книжки, залікова книжка, "
    "залікової книжки, номер заліковки, заліковка, залікова, студентський квиток, "
    "номер студентського квитка, індивідуальний номер, ідентифікатор, ід, "
    "ідентифікаційний номер, номер, number",
    Role.GROUP: "group, groups, group name, section, sections, section name, class, cohort, "
    "группа, группы, учебная группа, номер группы, група, групи, академічна група, номер групи",
    Role.EMAIL: "email, email address, student email, mail, адрес электронной почты, "
    "электронная почта, эл почта, почта, електронна пошта, адреса електронної пошти, "
    "електронна адреса, ел пошта, пошта",
    Role.USERNAME: "username, sis login id, login id, login, net id, participant id upn, upn, "
    "логин, имя пользователя, логін, ім'я входу, ім'я користувача",
    Role.CANVAS_ID: "canvas id, canvas user id",
}
# Offices word and shorten their headings freely. These are tried on the squeezed heading.
_PATTERNS = {
    Role.NAME: r"(фио|піб|піп)(студ|обуч|слуш|уч|курс|полн|повн|здоб)\w*"
    r"|(фамили[яи]и?|прізвищет?[аі]?)(имя|имена|ини|імя|іні)\w*|(student)?name(last|sur)\w*first\w*",
    Role.SURNAME: r"(student|legal|preferred)(lastname|surname)|(фамилия|прізвище)(студента)",
    Role.GIVEN_NAME: r"(student|legal|preferred)firstname",
    Role.ID: r"(номер|no?)(зач|зк|студ|зал|інп|інд|личн|особов)\w*"
    r"|(зач|зал)\w*кн\w*|студ\w*(билет|квит)\w*|(шифр|код)(студ|зач|зал|обуч|здоб)\w*"
    r"|(student|school|college|person|candidate|registration)(id|num|nr|code)(number|ber|no)?",
    Role.GROUP: r"(lab|tutorial|course|class|student)(group|section)s?|section(number|no|code)"
    r"|(шифр|код|академ\w*|назва\w*)груп\w+",
    Role.EMAIL: r"(student|school|campus|university|preferred|primary|institutional)email\w*"
    r"|email(id|addresses|студента)",
}
_LONGEST_HEADING = 120


class Heading(NamedTuple):
    role: Role
    rank: int


def squeezed(heading: str) -> str:
    """Its letters and digits, with # and № spelt out."""
    text = heading.casefold().replace("ё", "е").replace("ʼ", "").replace("#", "number")
    text = text.replace("№", "номер" if re.search("[а-я]", text) else "number")
    return "".join(filter(str.isalnum, text))


_KNOWN = {
    squeezed(heading): Heading(role, rank)
    for role, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split(","))
}


def heading_of(cell: str) -> Heading | None:
    return _look_up(cell) if 0 < len(cell) <= _LONGEST_HEADING else None


@lru_cache(maxsize=4096)
def _look_up(cell: str) -> Heading | None:
    keys = squeezed(cell), squeezed(re.sub(r"\([^\d)]*\)", "", cell))
    for key in keys:
        if key in _KNOWN:
            return _KNOWN[key]
    if not any(map(str.isdigit, cell)):
        for role, pattern in _PATTERNS.items():
            if re.fullmatch(pattern, keys[1]):
                return Heading(role, 10)
    return None
