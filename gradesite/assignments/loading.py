"""A task with its rules, and its submissions, as every request by a link and every marking needs.

These are in plain SQL: see `gradesite.common.sql`.
"""

from collections.abc import Iterator
from typing import Any

from gradesite.assignments.models import Assignment, IssuedTask, Marking, Part, Submission
from gradesite.common import sql
from gradesite.common.plain_rows import Columns, select
from gradesite.courses.models import Course, Student

_LARGEST_ID = 2**63 - 1
_TASK = Columns(IssuedTask, "task", without=("content", "telling_key"))
_PART, _ASSIGNMENT = Columns(Part, "part"), Columns(Assignment, "assignment")
_COURSE, _STUDENT = Columns(Course, "course"), Columns(Student, "student")
_SUBMISSION, _MARKING = Columns(Submission, "submission"), Columns(Marking, "marking")

_WITH_RULES = f"{_TASK}, task.content, {_PART}, {_ASSIGNMENT}"
_TASKS = """assignments_issuedtask task
    JOIN assignments_part part ON part.id = task.part_id
    JOIN assignments_assignment assignment ON assignment.id = part.assignment_id"""
_LINKED = f"""SELECT {_WITH_RULES}, {_COURSE}, {_STUDENT} FROM {_TASKS}
    JOIN courses_course course ON course.id = assignment.course_id
    JOIN courses_student student ON student.id = task.student_id"""
_BY_CODE = f"{_LINKED} WHERE task.token = %s"
_BY_TERM_LINK = f"{_LINKED} WHERE student.term_token = %s AND task.id = %s"
_TO_MARK = f"""SELECT {_SUBMISSION}, {_WITH_RULES} FROM {_TASKS}
    JOIN assignments_submission submission ON submission.task_id = task.id
    WHERE submission.id = %s"""
_MARKED = f"""SELECT {_SUBMISSION}, {_MARKING} FROM assignments_submission submission
    LEFT JOIN assignments_marking marking ON marking.id = submission.marking_id
    WHERE submission.task_id = %s"""
_UNMARKED = f"SELECT {_SUBMISSION} FROM assignments_submission submission WHERE task_id = %s"


def task_by_code(token: str) -> IssuedTask | None:
    """The task that a sheet's code opens, replaced or not, with its course and student."""
    return _linked(sql.rows(_BY_CODE, token))


def task_by_term_link(term_token: str, task_id: int) -> IssuedTask | None:
    """The same by its id, if it belongs to the student whose link this is."""
    return _linked(sql.rows(_BY_TERM_LINK, term_token, task_id) if task_id <= _LARGEST_ID else [])


def submission_to_mark(submission_id: int) -> Submission | None:
    """The submission with its task and assignment."""
    for row in map(iter, sql.rows(_TO_MARK, submission_id)):
        submission = _SUBMISSION.take(row)
        submission.task = _with_rules(row)
        return submission
    return None


def submissions_of(task_id: int, marked: bool) -> list[Submission]:
    """A task's submissions in their order, and if `marked` with their markings."""
    found = []
    for row in map(iter, sql.rows(_MARKED if marked else _UNMARKED, task_id)):
        found.append(submission := _SUBMISSION.take(row))
        if marked and submission.marking_id:
            submission.marking = _MARKING.take(row)
    return sorted(found, key=lambda one: (one.place, one.pk))


def load_siblings(part: Part) -> None:
    """Spare `part.siblings` its query."""
    found = select(Part, assignment=part.assignment_id)
    part.siblings = sorted(found, key=lambda sibling: sibling.place)
    for sibling in part.siblings:
        sibling.assignment = part.assignment


def _linked(found: list[tuple[Any, ...]]) -> IssuedTask | None:
    for row in map(iter, found):
        issued = _with_rules(row)
        issued.part.assignment.course = _COURSE.take(row)
        issued.student = _STUDENT.take(row)
        return issued
    return None


def _with_rules(row: Iterator[Any]) -> IssuedTask:
    issued = _TASK.take(row)
    issued.packed = bytes(next(row))
    issued.part = _PART.take(row)
    issued.part.assignment = _ASSIGNMENT.take(row)
    return issued
