"""A class on the site, for tests through Django's client."""

from secrets import token_hex

from django.test import Client

from exercises.files.rosters.students import Student
from gradesite.accounts.models import User
from gradesite.api.models import Token, digest_of
from gradesite.assignments.batches import issue_tasks, make_piece, ready_pieces, start_batch
from gradesite.assignments.models import Assignment, Batch, Part, Submission
from gradesite.courses.enrolment import create_course, import_students
from gradesite.grades.marking import mark_submission
from gradesite.grades.models import Regrade
from gradesite.grades.regrading import run_regrade
from tests.support.cases import LAB

SITE = "http://testserver"


def do_waiting_jobs():
    """What the workers would do. Browser and service tests use real ones."""
    for _ in ("preparing", "issuing", "printing"):
        for piece in ready_pieces().filter(state="waiting").values_list("pk", flat=True):
            make_piece(piece)
    for submission in Submission.objects.filter(state="waiting").values_list("pk", flat=True):
        mark_submission(submission)
    for regrade in Regrade.objects.filter(state="waiting").values_list("pk", flat=True):
        run_regrade(regrade)


def instructor(name="instructor"):
    return User.objects.create_user(name, password="a long password", is_instructor=True)


def course_of(owner, students=2):
    course = create_course(owner, title="Machines")
    import_students(
        course, [Student(f"Student {n}", f"{n:03}", "A") for n in range(1, students + 1)]
    )
    return course


def _lab_in(course, mechanism, rules):
    assignment = Assignment.objects.create(course=course, title="Gear lab", **rules)
    Part.objects.create(assignment=assignment, exercise="gear-train", level=2, mechanism=mechanism)
    return assignment


def lab_assignment(owner, students=2, mechanism=LAB, **rules):
    """Its batch is over, but has left no files: printing is slow. `print_files` makes them."""
    assignment = _lab_in(course_of(owner, students), mechanism, rules)
    Batch.objects.create(assignment=assignment, site_url=SITE)
    issue_tasks(assignment, assignment.course.students.all())
    return assignment


def print_files(assignment):
    start_batch(assignment, SITE)
    do_waiting_jobs()
    return assignment


def unprinted_tasks(course, **rules):
    """Each student's task in a new assignment. It is quick, since nothing is printed."""
    assignment = _lab_in(course, LAB, rules)
    issue_tasks(assignment, course.students.all())
    return list(assignment.parts.get().tasks.all())


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


class Caller(Client):
    def post(self, path, data=None, **options):
        return super().post(path, data or {}, content_type="application/json", **options)

    def put(self, path, data, **options):
        return super().put(path, data, content_type="application/json", **options)

    def patch(self, path, data, **options):
        return super().patch(path, data, content_type="application/json", **options)


def with_token(user, *courses, **rights):
    secret = token_hex()
    Token.objects.create(user=user, digest=digest_of(secret), **rights).courses.set(courses)
    return Caller(headers={"Authorization": f"Bearer {secret}"})


def change_rules(client, assignment, weights=None, **changes):
    """Send the rules form as it is shown, with some changes."""
    url = f"{assignment.get_absolute_url()}rules/"
    page = client.get(url).context
    forms = [page["form"], *page["weights"]]
    shown = {
        f.html_name: f.value()
        for form in forms
        for f in form
        if f.value() not in (None, False) or f.value() == 0
    }
    shown = {name: value for name, value in shown.items() if value is not False}
    weighted = {
        f"{forms[1].prefix}-{section}": weight for section, weight in (weights or {}).items()
    }
    return client.post(url, shown | weighted | changes)
