import pytest

from gradesite.accounts.models import User
from tests.support import site


@pytest.fixture
def owner(db):
    return User.objects.create_user("instructor", is_instructor=True)


@pytest.fixture
def course(owner):
    return site.course_of(owner, students=1)


@pytest.fixture
def student(course):
    return course.students.get()


@pytest.fixture
def new_task(course):
    """The student's task in a new assignment with these rules."""
    return lambda **rules: site.unprinted_tasks(course, **rules)[0]


@pytest.fixture
def new_link(new_task):
    return lambda **rules: new_task(**rules).get_absolute_url()
