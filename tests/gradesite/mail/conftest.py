import pytest
from django.utils import timezone

from gradesite.common.mail_server import mail_server
from gradesite.mail.models import Letter
from gradesite.mail.sending import send_letter
from tests.support import site
from tests.support.smtp import Mailbox


@pytest.fixture(scope="package")
def running():
    server = Mailbox().start()
    yield server
    server.stop()


@pytest.fixture
def mailbox(running, settings):
    """An empty one, to which the site sends."""
    running.messages, running.refusals, running.reply_to_data = [], {}, "250 OK"
    settings.MAIL_SERVER, settings.SITE_URL = mail_server(running.url), "http://tasks.example.edu"
    return running


@pytest.fixture
def course(owner):
    """Two students with addresses, and a third without."""
    course = site.course_of(owner, 3)
    for number in (1, 2):
        course.students.filter(name=f"Student {number}").update(email=f"s{number}@example.edu")
    return course


@pytest.fixture
def deliver():
    """What the workers would do once every pause is over."""

    def deliver():
        Letter.objects.update(due_at=timezone.now())
        for letter_id in list(Letter.objects.order_by("pk").values_list("pk", flat=True)):
            send_letter(letter_id)

    return deliver


@pytest.fixture
def send_links(staff, course):
    def send_links(**more):
        ids = list(course.students_with_withdrawn.values_list("pk", flat=True))
        return staff.post(f"/courses/{course.pk}/links/", {"student": ids, "by": "mail"} | more)

    return send_links
