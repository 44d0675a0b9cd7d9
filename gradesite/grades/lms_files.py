"""A course's grades in the layouts that learning systems import, in each assignment's points."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from exercises.files.spreadsheets import plain_csv_file
from gradesite.courses.classmates import Classmate
from gradesite.grades.gradebook import Gradebook

Row = list[str]


def _own_id(student: Classmate, system: str) -> str:
    return str(student.system_ids.get(system, ""))


def _username(student: Classmate, system: str) -> str:
    return _own_id(student, system) or _own_id(student, "username")


def _registrar_id(student: Classmate) -> str:
    """Canvas's own number stands in for it where Canvas's list had no other."""
    return "" if student.external_id == _own_id(student, "canvas") else student.external_id


def _canvas_keys(student: Classmate) -> Row:
    return [_own_id(student, "canvas"), _registrar_id(student), _username(student, "canvas_login")]


def _canvas(titles: Row, most: Row, lines: list[tuple[Classmate, Row]]) -> list[Row]:
    # Canvas takes “(12)” at the end for an assignment's id, and skips what looks like its totals.
    titles = [re.sub(r"\((\d+)\)$", r"[\1]", title) for title in titles]
    titles = [
        re.sub(r"(Current|Final|Override) (Score|Points|Grade)", r"\1-\2", title)
        for title in titles
    ]
    return [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *titles],
        ["Points Possible", "", "", "", "", *most],
        *([s.name, *_canvas_keys(s), s.group, *points] for s, points in lines),
    ]


def _moodle_keys(student: Classmate) -> Row:
    return [student.external_id, student.email, _username(student, "moodle")]


def _moodle(titles: Row, most: Row, lines: list[tuple[Classmate, Row]]) -> list[Row]:
    return [
        ["Full name", "ID number", "Email address", "Username", *titles],
        *([s.name, *_moodle_keys(s), *points] for s, points in lines if any(_moodle_keys(s))),
    ]


def _brightspace_keys(student: Classmate) -> Row:
    return [student.external_id, _username(student, "brightspace")]


def _brightspace(titles: Row, most: Row, lines: list[tuple[Classmate, Row]]) -> list[Row]:
    items = [f"{title} Points Grade" for title in titles]
    return [
        ["OrgDefinedId", "Username", *items, "End-of-Line Indicator"],
        *(
            [*_brightspace_keys(s), *points, "#"]
            for s, points in lines
            if any(_brightspace_keys(s))
        ),
    ]


def _blackboard_keys(student: Classmate) -> Row:
    return [_username(student, "blackboard")]


def _blackboard(titles: Row, most: Row, lines: list[tuple[Classmate, Row]]) -> list[Row]:
    """A row without a username fails the whole upload, and one with an unknown one is skipped."""
    rows = [["Last Name", "First Name", "Username", "Student ID", *titles]]
    for student, points in lines:
        last, _, first = student.name.partition(", ")
        if username := _username(student, "blackboard") or student.external_id:
            rows.append([last, first, username, student.external_id, *points])
    return rows


@dataclass(frozen=True)
class Layout:
    name: str
    keys: Callable[[Classmate], Row]
    """What the system knows a student by."""
    rows: Callable[[Row, Row, list[tuple[Classmate, Row]]], list[Row]]
    """From the assignments' titles, their points, and each student's points."""
    quotes_all: bool = False

    def unknown_students(self, book: Gradebook) -> list[Classmate]:
        return [line.student for line in book.lines if not any(self.keys(line.student))]

    def file(self, book: Gradebook) -> bytes:
        lines = [
            (line.student, [_written(entry.points) for entry in line.entries])
            for line in book.lines
        ]
        titles = _distinct([assignment.title for assignment in book.assignments])
        most = [_written(float(assignment.points)) for assignment in book.assignments]
        return plain_csv_file(self.rows(titles, most, lines), self.quotes_all)


LAYOUTS = {
    "canvas": Layout("Canvas", _canvas_keys, _canvas),
    "moodle": Layout("Moodle", _moodle_keys, _moodle),
    "brightspace": Layout("Brightspace", _brightspace_keys, _brightspace),
    "blackboard": Layout("Blackboard", _blackboard_keys, _blackboard, quotes_all=True),
}


def _written(points: float | None) -> str:
    return "" if points is None else f"{round(points, 2):g}"


def _distinct(titles: Row) -> Row:
    """Columns are found by their titles, so two of one title would get the same grades."""
    distinct: Row = []
    for title in titles:
        numbered = (f"{title} #{number}" for number in range(2, len(titles) + 2))
        free = next(other for other in numbered if other not in (*distinct, *titles))
        distinct.append(free if title in distinct else title)
    return distinct
