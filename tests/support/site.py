"""A class on the site, for tests through Django's client."""

from exercises.rosters.students import Student
from gradesite.accounts.models import User
from gradesite.assignments.batches import make_piece, ready_pieces, start_batch
from gradesite.assignments.models import Assignment, Part, Submission
from gradesite.assignments.submissions import mark_submission
from gradesite.courses.enrolment import create_course, import_students
from tests.support.cases import LAB

SITE = "http://testserver"


def do_waiting_jobs():
    """What the workers would do. Browser and service tests use real ones."""
    for _ in ("issuing", "printing"):
        for piece in ready_pieces().filter(state="waiting").values_list("pk", flat=True):
            make_piece(piece)
    for submission in Submission.objects.filter(state="waiting").values_list("pk", flat=True):
        mark_submission(submission)


def instructor(name="instructor"):
    return User.objects.create_user(name, password="a long password", is_instructor=True)


def lab_assignment(owner, students=2, mechanism=LAB, **rules):
    course = create_course(owner, title="Machines")
    import_students(
        course, [Student(f"Student {n}", f"{n:03}", "A") for n in range(1, students + 1)]
    )
    assignment = Assignment.objects.create(course=course, title="Gear lab", **rules)
    Part.objects.create(assignment=assignment, exercise="gear-train", level=2, mechanism=mechanism)
    start_batch(assignment, SITE)
    do_waiting_jobs()
    return assignment
