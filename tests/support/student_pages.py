"""What a student does on their pages, through Django's client."""

from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.models import Part
from tests.support import site
from tests.support.cases import LAB


def send(client, link, answers):
    """Post the answers, and have them marked."""
    response = client.post(link, answers)
    site.do_waiting_jobs()
    return response


def second_part(issued):
    assignment = issued.part.assignment
    part = Part.objects.create(assignment=assignment, exercise="gear-train", level=2, mechanism=LAB)
    issue_tasks(assignment, assignment.course.students.all())
    return part.tasks.get()
