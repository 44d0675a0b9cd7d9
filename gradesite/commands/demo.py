"""The sample course of `gradesite demo`."""

from django.db import transaction

from exercises.families.gear_train.examples import LAB_TRAIN
from exercises.files.rosters.students import Student as Listed
from exercises.language.i18n import gettext
from gradesite.accounts.models import User
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.changes import create_assignment
from gradesite.assignments.models import Assignment, IssuedTask, Part
from gradesite.commands.sample_term import add_term
from gradesite.common.environment import stored_secret
from gradesite.courses.enrolment import create_course, import_students
from gradesite.pages.welcome.demo_entry import entry_path

USERNAME = "demo"


def prepare_demo(address: str, students: int) -> list[str]:
    """Add the sample course on first run, and say how to enter."""
    password = stored_secret("demo-password", 9)
    with transaction.atomic():
        user = User.objects.filter(username=USERNAME).first()
        user = user or _add_sample(password, address, students)
    lines = ["", gettext("As the instructor: {link}", link=f"{address}/sign-in/")]
    lines.append("  " + gettext("username: {name}", name=USERNAME))
    if user.check_password(password):
        lines.append("  " + gettext("password: {password}", password=password))
        lines[1:1] = [gettext("Start here, signed in: {link}", link=address + entry_path(user)), ""]
    own = IssuedTask.objects.filter(student__course__memberships__user=user)
    if task := own.order_by("pk").first():
        lines.append(gettext("As a student: {link}", link=address + task.get_absolute_url()))
        lines.append(gettext("Their whole term: {link}", link=address + task.student.term_path))
    if task := own.filter(part__assignment__is_practice=True).order_by("pk").first():
        lines.append(gettext("To practise: {link}", link=address + task.get_absolute_url()))
    return [*lines, ""]


def _add_sample(password: str, address: str, students: int) -> User:
    user = User.objects.create_user(USERNAME, password=password, is_instructor=True)
    course = create_course(user, title=gettext("Theory of machines (sample course)"))
    listed = [
        Listed(gettext("Student {number}", number=n), f"{n:05}", "A" if 2 * n <= students else "B")
        for n in range(1, students + 1)
    ]
    import_students(course, listed)
    for title, mechanism, is_practice in (
        (gettext("The lab's example"), LAB_TRAIN, False),
        (gettext("Compound gear trains"), None, False),
        (gettext("Practice"), None, True),
    ):
        assignment = Assignment(course=course, title=title, is_practice=is_practice)
        create_assignment(
            assignment, [Part(exercise="gear-train", level=2, mechanism=mechanism)], address
        )
        issue_tasks(assignment, course.students.all())
    add_term(course, user, address)
    return user
