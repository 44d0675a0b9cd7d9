"""Mail through the production stack's own worker and beat, on PostgreSQL and Redis."""

import pytest

from tests.support.processes import wait_for
from tests.support.stack import Stack, python

pytestmark = pytest.mark.services

TWO_CLICKS_AT_ONCE = """
from concurrent.futures import ThreadPoolExecutor
from gradesite.mail.outbox import mail_students
from tests.support import site
course = site.course_of(site.instructor(), 5)
for student in course.students.all():
    course.students.filter(pk=student.pk).update(email=f"s{student.pk}@example.edu")
students = list(course.students.all())
with ThreadPoolExecutor(2) as pool:
    list(pool.map(lambda _: mail_students(course, students, site.SITE), range(2)))
"""


def test_mail_outlasts_a_server_that_is_down_and_goes_once(processes, postgres, broker, mailbox):
    processes.environment["EMAIL_URL"] = mailbox.url
    mailbox.stop()
    stack = Stack(processes, postgres, broker)
    stack.start("lms", "beat", "marking")  # The marking worker runs the sweep.
    python(processes, TWO_CLICKS_AT_ONCE)
    wait_for(lambda: stack.count("mail_letter where problem = 'unreachable'") >= 5)
    mailbox.start()
    wait_for(lambda: stack.count("mail_letter where state <> 'done'") == 0)
    sent = sorted(message["To"] for message in mailbox.messages)
    assert sent == [f"s{number}@example.edu" for number in range(1, 6)]
