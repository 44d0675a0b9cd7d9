import pytest
from django.test import Client

from gradesite.celery import app
from tests.support import site

app.loader.import_default_modules()


@pytest.fixture
def owner(db):
    return site.instructor()


@pytest.fixture
def staff(owner):
    return site.signed_in(owner)


@pytest.fixture
def assignment(owner):
    return site.lab_assignment(owner)


@pytest.fixture
def printed(assignment):
    """The assignment, with its class's files."""
    return site.print_files(assignment)


@pytest.fixture
def issued(assignment):
    """The first student's task, which is the lab's example as it is."""
    return assignment.parts.get().tasks.first()


@pytest.fixture
def answer(issued):
    """Submit as the student, with no cookies, and return the page once it is marked."""

    def answer(answers, link=None):
        link = link or issued.get_absolute_url()
        client = Client(enforce_csrf_checks=True)
        response = client.post(link, answers)
        site.do_waiting_jobs()
        return (client.get(response.url) if response.status_code == 302 else response).text

    return answer


@pytest.fixture
def course(owner):
    return site.course_of(owner)


@pytest.fixture(autouse=True)
def round_scores(equal_weights):
    pass
