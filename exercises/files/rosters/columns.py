"""Finding a class list's header, and what each of its columns holds."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from exercises.files.rosters.cells import ROWS_SEARCHED_FOR_A_HEADER, Rows
from exercises.files.rosters.headings import NAME_ROLES, Role, heading_of, squeezed
from exercises.files.rosters.identity import name_key
from exercises.files.rosters.students import System

_ROWS_SAMPLED = 60
_MAY_COUNT_ROWS = ("номер", "number")
_YEARS_OF_STUDY = re.compile(r"freshman|sophomore|junior|senior|(under)?graduate|\w+[- ]year", re.I)
_SYSTEM_MARKS: dict[System, set[str]] = {
    "canvas_login": {"sisloginid", "sisuserid"},
    "brightspace": {"orgdefinedid", "endoflineindicator"},
    "blackboard": {"lastaccess", "availability"},
    "moodle": {"lastdownloadedfromthiscourse", "idnumber", "индивидуальныйномер"},
    "teams": {"participantidupn", "firstjoin", "jointime", "useraction"},
}


@dataclass(frozen=True)
class Columns:
    first_row: int
    """Where the students start, counted from 0."""
    roles: dict[Role, int]
    guessed: bool = False


def system_of(header: list[str]) -> System:
    """Whose usernames a list with this header has."""
    headings = set(map(squeezed, header))
    return next((system for system, marks in _SYSTEM_MARKS.items() if marks & headings), "username")


def is_email(cell: str) -> bool:
    return bool(re.fullmatch(r"[^\s@<>,;]+@[^\s@<>,;.]+(\.[^\s@<>,;.]+)+", cell))


def is_header(row: list[str]) -> bool:
    # Brightspace ends each row with #, so that sign alone makes no header.
    cells = row[:-1] if row[-1:] == ["#"] else row
    roles = {heading.role for heading in map(heading_of, cells) if heading}
    if len(roles) < 2 or roles.isdisjoint(NAME_ROLES):
        return False
    # “First, Student” can be a person, but a header has no address or ID.
    is_plain = len(roles) > 2 and not roles <= set(NAME_ROLES)
    return is_plain or not _has_personal_data(row)


def _has_personal_data(row: list[str]) -> bool:
    """An address, or a long number other than a year."""
    return any(is_email(cell) or re.fullmatch(r"(?!20\d\d$)#?\w?\d{3,}", cell) for cell in row[:8])


def find_columns(rows: Rows) -> Columns | None:
    top = rows[:ROWS_SEARCHED_FOR_A_HEADER]
    headers = [at for at, row in enumerate(top) if is_header(row)]
    # A title such as "Students" can stand above the real header, which names more columns.
    for at in headers or (at for at in range(len(top)) if _is_lone_heading(rows, at)):
        if roles := roles_under(rows, at):
            return Columns(at + 1, roles)
    return _guess(rows)


def _is_lone_heading(rows: Rows, at: int) -> bool:
    if not any(heading and heading.role in NAME_ROLES for heading in map(heading_of, rows[at])):
        return False
    if _has_personal_data(rows[at]):
        return False
    below = next((row for row in rows[at + 1 :] if any(row)), [])
    return sum(map(bool, rows[at])) > 1 or sum(map(bool, below)) <= 1


def roles_under(rows: Rows, at: int) -> dict[Role, int]:
    """The columns of the header in row `at`, each checked against what it holds."""
    header, body = rows[at], [row for row in rows[at + 1 : at + 1 + _ROWS_SAMPLED] if any(row)]
    claims = []
    for index, cell in enumerate(header):
        if heading := heading_of(cell):
            cells = _column(body, index)
            for role, is_second_best in _fitting_roles(heading.role, squeezed(cell), cells):
                claims.append((not cells, is_second_best, heading.rank, index, role))
    if _is_canvas(header, body):
        own_id = list(map(squeezed, header)).index("id")
        claims = [claim for claim in claims if claim[3] != own_id]
        claims.append((False, False, 0, own_id, Role.CANVAS_ID))
    roles: dict[Role, int] = {}
    for *_, index, role in sorted(claims):
        if role not in roles and index not in roles.values():
            roles[role] = index
    if Role.EMAIL not in roles:
        unused = (index for index in range(len(header)) if index not in roles.values())
        for index in unused:
            if not header[index] and _mostly(is_email, _column(body, index)):
                roles.setdefault(Role.EMAIL, index)
    return _with_one_name(roles, body)


def _fitting_roles(role: Role, heading: str, cells: list[str]) -> list[tuple[Role, bool]]:
    """What a column may be, in view of its cells, and whether only for want of a better one."""
    if role in NAME_ROLES and _mostly(is_email, cells):
        return [(Role.EMAIL, True), (role, True)]
    if role in NAME_ROLES and _mostly(_is_code, cells):
        if _mostly(lambda cell: re.search(r"[^\W\d]{3}", cell), cells):
            return [(role, True)]
        if _mostly(lambda cell: re.search(r"[^\W\d]", cell), cells):
            return [(Role.ID, True), (role, True)]
        return [] if _counts_rows(cells) else [(Role.ID, True)]
    if role == Role.ID and heading in _MAY_COUNT_ROWS and _counts_rows(cells):
        return []
    if role == Role.ID and _mostly(lambda cell: " " in cell and _is_words(cell), cells):
        return [(Role.NAME, True)]
    if role == Role.GROUP and heading == "class" and _mostly(_YEARS_OF_STUDY.fullmatch, cells):
        return []
    if role == Role.USERNAME and _mostly(lambda cell: " " in cell, cells):
        return [(Role.NAME, True)]
    return [(role, role == Role.ID and _mostly(is_email, cells))]


def _is_canvas(header: list[str], body: Rows) -> bool:
    """There, “ID” is Canvas's own number, and not the registrar's."""
    has_points = any(squeezed(row[0]) == "pointspossible" for row in body[:3])
    return "id" in map(squeezed, header) and (has_points or system_of(header) == "canvas_login")


def _with_one_name(roles: dict[Role, int], body: Rows) -> dict[Role, int]:
    """Keep a whole name or its parts. Beside one part, “Name” may be the other part."""
    parts = [role for role in (Role.SURNAME, Role.GIVEN_NAME) if role in roles]
    if Role.NAME in roles and len(parts) == 1:
        whole, part = roles[Role.NAME], roles[parts[0]]
        pairs = [(row[whole], row[part]) for row in body if max(whole, part) < len(row)]
        includes = [bool(set(name_key(a)) & set(name_key(b))) for a, b in pairs if a and b]
        is_whole = _mostly(lambda cell: "," in cell or cell.count(" ") > 1, _column(body, whole))
        if 2 * sum(includes) < len(includes) and not is_whole:
            other = Role.GIVEN_NAME if parts[0] == Role.SURNAME else Role.SURNAME
            roles[other] = roles.pop(Role.NAME)
    elif Role.NAME in roles and parts and not _mostly(_is_words, _column(body, roles[Role.NAME])):
        del roles[Role.NAME]
    if Role.NAME in roles:
        return {r: i for r, i in roles.items() if r == Role.NAME or r not in NAME_ROLES}
    return roles if any(role in roles for role in NAME_ROLES) else {}


def _column(rows: Rows, index: int) -> list[str]:
    return [row[index] for row in rows if index < len(row) and row[index]]


def _mostly(test: Callable[[str], object], cells: list[str]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def _is_words(cell: str) -> bool:
    return bool(re.fullmatch(r"(\d+[.)] ?)?[^\d@]{2,}", cell))


def _is_code(cell: str) -> bool:
    return " " not in cell and any(map(str.isdigit, cell))


def _counts_rows(cells: list[str]) -> bool:
    """Whether they mostly run 1, 2, 3, perhaps with gaps, or afresh for each group."""
    bare = [cell.rstrip(".)") for cell in cells if cell[0].isdigit()]
    if not bare or not all(re.fullmatch(r"[1-9][0-9]{0,3}", cell) for cell in bare):
        return False
    steps = [b == 1 or 0 < b - a < 4 for a, b in pairwise(map(int, bare))]
    return int(bare[0]) < 100 and 2 * sum(steps) >= len(steps) and (bare[0] == "1" or bool(steps))


def _guess(rows: Rows) -> Columns | None:
    """Without a header: words are names, distinct codes are ids, and repeated ones are groups."""
    filled = [sum(map(bool, row)) for row in rows]
    if not any(filled):
        return None
    usual = sorted(filter(None, filled))[sum(map(bool, filled)) // 2]
    first = next(index for index, count in enumerate(filled) if count >= min(usual, 2))
    body = [row for row in rows[first:] if sum(map(bool, row)) >= min(usual, 2)]
    columns = {i: cells for i in range(max(map(len, body))) if (cells := _column(body, i))}
    if len(columns) == 1:
        return Columns(first, {Role.NAME: next(iter(columns))})
    words, codes, emails = [], [], []
    for index, cells in columns.items():
        if _mostly(is_email, cells):
            emails.append(index)
        elif _mostly(_is_words, cells):
            words.append(index)
        elif not _counts_rows(cells):
            codes.append(index)
    if not words:
        return None
    whole = _mostly(lambda cell: " " in cell, columns[words[0]])
    parts = [Role.NAME] if whole or len(words) == 1 else NAME_ROLES[1:]
    roles = dict(zip(parts, words, strict=False)) | dict(zip([Role.EMAIL], emails, strict=False))
    for index in codes:
        distinct = len(set(columns[index])) == len(columns[index])
        roles.setdefault(Role.ID if distinct and Role.ID not in roles else Role.GROUP, index)
    return Columns(first, roles, guessed=True)
