"""Whom a reminder can be of use to."""

from gradesite.assignments.extensions import standings_of
from gradesite.assignments.models import Assignment
from gradesite.courses.models import Student


def who_can_answer(assignment: Assignment, student: Student | None = None) -> set[int]:
    """The ids of those, of the class or of one student, who have a task that takes answers."""
    standings = standings_of(assignment, student)
    return {one.issued.student_id for one in standings if not one.why_closed}


def not_handed_in(assignment: Assignment) -> list[Student]:
    """Those who have left an exercise unanswered, unless staff have set their grade."""
    unanswered = {
        one.issued.student_id
        for one in standings_of(assignment)
        if not (one.submissions or one.earlier)
    }
    overridden = assignment.grades.filter(is_current=True).exclude(override=None)
    missing = unanswered - set(overridden.values_list("student", flat=True))
    return [student for student in assignment.course.students.all() if student.pk in missing]
