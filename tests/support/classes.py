"""Runs inside a process that has Django set up on a test's own database."""

from exercises.files.rosters.students import Student
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.changes import create_assignment
from gradesite.assignments.models import Assignment, Part
from gradesite.courses.enrolment import import_students
from gradesite.courses.models import Course


def add_class(size, level, issued, batch):
    course = Course.objects.create(title="Machines")
    import_students(course, [Student(f"Student {n}", f"{n:05}") for n in range(size)])
    part = Part(exercise="gear-train", level=level)
    site = "https://tasks.example.edu" if batch else None
    assignment = create_assignment(Assignment(course=course, attempts=100), [part], site)
    if not issued:
        return []
    issue_tasks(assignment, course.students.all())
    return [
        (t.get_absolute_url(), {s.id: s.answer for s in t.task.steps}) for t in part.tasks.all()
    ]
