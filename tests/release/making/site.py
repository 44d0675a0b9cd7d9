"""Ten days of a small site's life. It runs against commit dd3f961 only: see `__main__.py`."""

# ruff: noqa: I001 (ruff cannot place modules that have moved since)

from contextlib import closing
from datetime import timedelta
from decimal import Decimal
from random import Random
from unittest.mock import patch

from django.contrib.auth.models import Group, Permission

from exercises.rosters.students import Student as Listed
from gradesite.accounts.models import User
from gradesite.api.models import Token, digest_of
from gradesite.assignments import batches, changes
from gradesite.assignments.models import Assignment, Extension, Part
from gradesite.assignments.submissions import submit
from gradesite.claims import MOST_TRIES
from gradesite.courses.enrolment import create_course, import_students
from gradesite.courses.models import Course, Role
from gradesite.grades.history import override_grade
from gradesite.grades.regrading import confirm_regrade, preview_regrade
from gradesite.languages import speaking
from gradesite.lti import signing
from gradesite.lti.models import Context, Delivery, Registration
from tests.release.clock import TERM_BEGINS, UPGRADE
from tests.release.frozen import API_TOKEN, PASSWORD, PLATFORM
from tests.release.making import answers
from tests.release.visit.clients import FIRST_CALL, Api, browser, signed_in
from tests.release.visit.rows import ids
from tests.release.visit.working import JOBS, members, move_platform, run_job, send_launch
from tests.support.cases import LAB, LAB_ANSWERS
from tests.support.platform import CLIENT, INSTRUCTOR, Platform

SITE = "http://localhost"


def day(number):
    return TERM_BEGINS + timedelta(days=number)


def work(*jobs):
    for job in jobs:
        for row in ids(JOBS[job], state="waiting"):
            run_job(job, row)


def answer(issued, typed, language="en", marked=True):
    with speaking(language):
        submission = submit(issued, typed)
    if marked:
        run_job("mark_submission", submission.pk)
    return submission


def assign(course, title, parts, **rules):
    """With its tasks, and without printed files, which are large."""
    assignment = Assignment(course=course, title=title, **rules)
    changes.create_assignment(assignment, parts, None)
    batches.issue_tasks(assignment, course.students.all())
    return assignment, [task for part in parts for task in part.tasks.all()]


def live(clock):
    signing.current_key()
    owner = User.objects.create_superuser("instructor", password=PASSWORD, is_instructor=True)
    token = Token.objects.create(
        user=owner,
        name="Sample",
        digest=digest_of(API_TOKEN),
        may_write=True,
        may_create_courses=True,
    )
    # The call's record has to be under a day old at the upgrade.
    clock.time = UPGRADE - timedelta(hours=2)
    assert Api().post(*FIRST_CALL).status_code == 201
    clock.time = TERM_BEGINS
    english = Course.objects.get()
    _people(english)
    _gear_lab(english, owner, clock)
    _coursework(owner)
    _practice(owner)
    _lms(owner, clock)
    token.courses.set(Course.objects.all())
    clock.time = UPGRADE - timedelta(hours=1)
    signed_in("instructor")


def _people(course):
    listed = [Listed("Student One", "001", "A"), Listed("Student O'Two", "002"), Listed("=Three")]
    first = import_students(course, listed).students[0]
    first.user = User.objects.create_user("student")
    first.save()
    course.memberships.create(user=User.objects.create_user("assistant"), role=Role.ASSISTANT)
    User.objects.create_user("former", is_active=False, is_instructor=True)
    course.invitations.create(role=Role.ASSISTANT)
    course.roster_drafts.create(content="ФИО;Группа\r\nСтудент Пятый;Б\r\n".encode("cp1251"))


def _gear_lab(course, owner, clock):
    """The instructor's own train, with a deadline that has passed and all that staff can change."""
    lab, (first, second, third) = assign(
        course,
        "Gear lab",
        [Part(exercise="gear-train", level=2, mechanism=LAB)],
        due_at=day(3),
        late_until=day(6),
        late_penalty=Decimal("12.5"),
        key_release="when-closed",
    )
    answer(first, LAB_ANSWERS | {"stage.3.ratio": "-4", "turns": "7", "speed.7": "2 1/2 rpm"})
    answer(first, LAB_ANSWERS)
    answer(second, answers.carried_on(second.task, second.task.step["stage.1.ratio"]))
    failing = answer(third, answers.rounded(third.task), marked=False)
    with patch("gradesite.assignments.submissions.mark", side_effect=RuntimeError("sample")):
        for _ in range(MOST_TRIES):
            run_job("mark_submission", failing.pk)
    run_job("sweep")

    clock.time = day(4.5)
    answer(second, answers.rounded(second.task))
    answer(third, next(answers.slips(third.task))[1])
    extension = Extension(assignment=lab, student=third.student, due_at=day(20), extra_attempts=1)
    changes.grant_extension(extension, owner)
    override_grade(lab, second.student_id, 0.9, "Defended orally", owner)
    changes.correct_key(first, "turns", "7", "Counted on the bench", owner)
    _regrade(lab, owner)
    work("regrade")
    batches.start_batch(lab, SITE)
    work("make_piece")

    clock.time = day(7)
    assert browser().get(first.get_absolute_url()).status_code == 200  # It shows the key.
    answer(third, answers.rounded(third.task, 3), marked=False)


def _regrade(assignment, owner):
    """Preview and confirm it, which leaves its second run waiting."""
    regrade = preview_regrade(assignment, owner)
    run_job("regrade", regrade.pk)
    confirm_regrade(regrade)


def _coursework(owner):
    """A Russian course, with every exercise in one assignment and rules of its own."""
    course = create_course(owner, title="ТММ", language="ru", time_zone="Asia/Almaty")
    import_students(course, [Listed("Студент Первый", "0042", "МТ-21")])
    levels = {
        "translating-cam": 1,
        "disc-cam": 3,
        "intermittent": 2,
        "power-flow": 3,
        "planetary-design": 2,
        "structure": 3,
        "conveyor": 2,
    }
    parts = [Part(exercise="gear-train", level=3, weights={"mobility": "0.50"})]
    parts += [Part(exercise=name, level=level) for name, level in levels.items()]
    coursework, tasks = assign(
        course,
        "Курсовая работа",
        parts,
        attempts=4,
        counted="last",
        feedback="verdicts",
        tolerance=2,
        follow_through_credit=80,
        wrong_sign_credit=25,
    )
    rng = Random(0)
    for issued in tasks:
        task = issued.task
        sets = [answers.rounded(task), answers.invented(task, rng)]
        sets += [answers.carried_on(task, step) for step in answers.measured(task)[:1]]
        for typed in sets:
            answer(issued, answers.with_commas(typed), "ru")
    Assignment.objects.filter(pk=coursework.pk).update(follow_through_credit=70)
    _regrade(coursework, owner)


def _practice(owner):
    """A Ukrainian course: practice, and a test that has not opened."""
    course = create_course(owner, title="Теорія механізмів", language="uk")
    import_students(course, [Listed("Студентка Перша", "7")])
    part = Part(exercise="structure", level=1)
    _, (first,) = assign(course, "Вправи", [part], is_practice=True, feedback="score")
    answer(first, answers.invented(first.task, Random(0)), "uk")
    fresh = changes.fresh_practice_task(part, first.student)
    answer(fresh, answers.right(fresh.task), "uk")
    test = [Part(exercise="gear-train", level=1)]
    assign(course, "Контрольна", test, opens_at=day(30), requires_sign_in=True)


def _lms(owner, clock):
    """A course that an LMS made, with a grade sent, one refused and one waiting."""
    with closing(Platform()) as platform:
        signing.rotate_key()
        tool_keys = signing.public_keys()
        platform.tool_keys, platform.members = lambda: tool_keys, members(3)
        Registration.objects.create(is_approved=True, **platform.details())
        in_frame = {"Sec-Fetch-Dest": "iframe"}
        send_launch(platform, browser(), in_frame, sub="teacher", roles=[INSTRUCTOR])
        work("sync_roster")
        context = Context.objects.get()
        context.course.memberships.create(user=owner)
        assignment = context.course.assignments.get()
        batches.issue_tasks(assignment, context.course.students.all())
        faults = None, (403, "The activity is locked", {}), (503, "Back soon", {})
        for issued, fault in zip(assignment.parts.get().tasks.all(), faults, strict=True):
            answer(issued, dict(list(answers.right(issued.task).items())[: issued.student_id]))
            platform.faults["/lineitem/scores"] = [fault]
            work("deliver_grade")
        assert [d.state for d in Delivery.objects.order_by("pk")] == ["sent", "refused", "waiting"]
        context.syncs.create()
        browser().post("/lti/login/", {"iss": platform.url, "client_id": CLIENT, "login_hint": "5"})
        move_platform(platform.url, PLATFORM)


def give_permissions():
    """Django's groups and permissions. Only its shell can give them, and a backup lacks groups."""
    permission = Permission.objects.get(codename="view_course")
    group = Group.objects.create(name="Sample")
    group.permissions.add(permission)
    assistant = User.objects.get(username="assistant")
    assistant.groups.add(group)
    assistant.user_permissions.add(permission)
