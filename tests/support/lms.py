"""What the workers, a teacher and a student do in a course that a platform launches."""

from django.test import Client

from gradesite.assignments.batches import make_piece, ready_pieces
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.courses.models import Student
from gradesite.grades.history import override_grade
from gradesite.grades.marking import mark_submission
from gradesite.lti import outbox, rosters
from gradesite.lti.models import Context, Delivery, RosterSync
from tests.support.platform import CORE, INSTRUCTOR

TEACHER = {"sub": "teacher", "roles": [INSTRUCTOR]}


def custom(exercise="gear-train", level="1", **more):
    return {f"{CORE}custom": {"exercise": exercise, "level": level} | more}


def deliver():
    for delivery in Delivery.objects.values_list("pk", flat=True):
        outbox.deliver(delivery)


def grade(score, student=None):
    """In the newest assignment."""
    assignment = Assignment.objects.last()
    student = student or Student.objects.filter(course=assignment.course).first()
    override_grade(assignment, student.pk, score, "test", None)


def task_of(response):
    return IssuedTask.objects.get(token=response.url.split("/")[2])


def answer(issued, *steps):
    """Submit the right answers to these steps, and have them marked."""
    Client().post(issued.get_absolute_url(), {s: str(issued.task.key[s]) for s in steps})
    submission = Submission.objects.filter(task=issued).last()
    mark_submission(submission.pk)
    return submission


def issue_batches():
    """Without printing them, which is slow."""
    unprinted = ready_pieces().filter(state="waiting", kind__in=["prepare", "issue"])
    while piece := unprinted.first():
        make_piece(piece.pk)
        assert not unprinted.filter(pk=piece.pk).exists()


def fetch_class_list():
    RosterSync.objects.all().delete()
    rosters.start_sync(Context.objects.get())
    rosters.run_sync(RosterSync.objects.get().pk)
    return RosterSync.objects.get()


def shown(client, page):
    """The body of a course's or an assignment's page, on one line."""
    return " ".join(client.get(page.get_absolute_url()).text.partition("<body")[2].split())


def decide(client, action, link):
    return client.post(f"/courses/{link.assignment.course_id}/lms/", {action: link.pk})
