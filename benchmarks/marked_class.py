"""A class in mid-term, and its pages. It runs inside either release, with Django set up."""

import re
import time
from datetime import timedelta
from importlib import import_module
from random import Random
from statistics import median

from django.db import connection, transaction
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.celery import app
from gradesite.grades.models import Grade
from tests.support.classes import add_class

EARLIER_ASSIGNMENTS, ROWS_SHOWN, ROUNDS = 5, 50, 7


def _answers(key: dict[str, str], random: Random) -> dict[str, str]:
    """Half are right. Of the rest most have a wrong sign, and some several stray numbers."""
    luck = random.random()
    if luck < 0.5:
        return key
    if luck < 0.9:
        return key | {"stage.1.ratio": f"-({key['stage.1.ratio']})"}
    return key | {step: str(random.randint(2, 900)) for step in key if "ratio" in step}


@transaction.atomic
def add_marked_class(size: int, teacher: User) -> Assignment:
    """Gives its assignment with tasks, which four in five have handed in, some of them late."""
    tasks, random, now = add_class(size, 2, True, False), Random(size), timezone.now()
    assignment = Assignment.objects.latest("pk")
    assignment.due_at, assignment.late_until = now - timedelta(days=1), now + timedelta(days=5)
    assignment.save()
    course = assignment.course
    course.memberships.create(user=teacher)
    ids = dict(IssuedTask.objects.values_list("token", "pk"))
    handing_in = [task for number, task in enumerate(tasks) if number % 5]
    for path, key in handing_in:
        sent = Submission.objects.create(
            task_id=ids[path.split("/")[2]],
            answers=_answers(key, random),
            language="en",
            received_at=now - timedelta(days=0 if random.random() < 0.1 else 2),
        )
        app.tasks["mark_submission"].run(sent.pk)
    students = list(course.students.all())
    for student in students[::50]:
        assignment.extensions.create(student=student, due_at=now + timedelta(days=2))
    for number in range(EARLIER_ASSIGNMENTS):
        earlier = course.assignments.create(title=f"Lab {number}", due_at=assignment.due_at)
        Grade.objects.bulk_create(
            Grade(assignment=earlier, student=student, earned=random.random(), cause="submission")
            for student in students
            if random.random() < 0.9
        )
    return assignment


def _milliseconds(client: Client, addresses: list[str]) -> list[float]:
    """The median for each address. They take turns, so that all meet the same machine."""

    def once(address: str) -> float:
        start = time.perf_counter()
        reply = client.get(address, secure=True)
        elapsed = time.perf_counter() - start
        assert reply.status_code == 200 and reply.content.count(b"Student ") >= ROWS_SHOWN
        return elapsed * 1000

    rounds = [list(map(once, addresses)) for _ in range(ROUNDS + 1)]
    return [median(times[1:]) for times in zip(*rounds, strict=True)]


def time_pages(sizes: list[int]) -> dict[str, list[float]]:
    """Each page's time for a class of each size."""
    app.loader.import_default_modules()
    teacher = User.objects.create_user("teacher", is_instructor=True)
    assignments = [add_marked_class(size, teacher) for size in sizes]
    connection.cursor().execute("analyze")
    import_module("gradesite.wsgi")  # It tunes the garbage collector, as on a server.
    client = Client(SERVER_NAME="localhost")
    client.force_login(teacher)
    pages = [one.get_absolute_url() for one in assignments]
    for page, size in zip(pages, sizes, strict=True):
        # Only today's page has this summary.
        totals = re.search(r'"figure-large">(\d+)<', client.get(page, secure=True).text)
        assert not totals or int(totals[1]) == size * 4 // 5
    gradebooks = [reverse("gradebook", args=[one.course_id]) for one in assignments]
    return {
        "the gradebook": _milliseconds(client, gradebooks),
        "an assignment's page": _milliseconds(client, pages),
    }
