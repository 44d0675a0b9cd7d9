"""A course in mid-term, put into the database of a site that a test has started."""

import sys
from datetime import timedelta

import django
from django.utils import timezone

from tests.support.browsing import PASSWORD
from tests.support.cases import LAB

ADDRESS = "student1@example.edu"


def add_to(processes):
    environment = processes.environment | {"DJANGO_SETTINGS_MODULE": "gradesite.settings"}
    adding = processes.start(sys.executable, "-m", __name__, env=environment)
    assert adding.wait() == 0, adding.log.read_text()


def _add():
    from exercises.files.rosters.students import Student
    from gradesite.accounts.models import User
    from gradesite.assignments.batches import issue_tasks
    from gradesite.assignments.changes import create_assignment
    from gradesite.assignments.models import Assignment, Part
    from gradesite.courses.enrolment import create_course, import_students

    owner = User.objects.create_user("instructor", password=PASSWORD, is_instructor=True)
    course = create_course(owner, title="Machines")
    import_students(course, [Student("Student 1", "001", "A", ADDRESS)])
    homework = Assignment(
        course=course,
        title="Homework",
        instructions="Keep your working.\nBring it to the class.",
        due_at=timezone.now() + timedelta(days=2),
        counted="last",
    )
    parts = [
        Part(exercise="gear-train", level=2, mechanism=LAB),
        Part(exercise="structure", level=1),
    ]
    issue_tasks(create_assignment(homework, parts, None), course.students.all())


if __name__ == "__main__":
    django.setup()
    _add()
