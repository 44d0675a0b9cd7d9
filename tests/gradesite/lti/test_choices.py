"""What the teacher chose is what students get."""

import re
from datetime import UTC, datetime, timedelta

import pytest

from gradesite.assignments.models import Assignment, Extension, IssuedTask, Part, Submission
from gradesite.assignments.standing import Standing
from gradesite.courses.models import Course, Membership, Student
from gradesite.lti.choices import Choice
from gradesite.lti.models import Link
from tests.support import site
from tests.support.lms import TEACHER, answer, custom, decide, deliver, grade, shown, task_of
from tests.support.platform import CORE

DUE, ALL_DUE = "$ResourceLink.submission.endDateTime", "$Canvas.assignment.allDueAts.iso8601"
MAY_1, MAY_8 = datetime(2099, 5, 1, tzinfo=UTC), datetime(2099, 5, 8, tzinfo=UTC)
STRUCTURE = custom("structure") | {f"{CORE}resource_link": {"id": "r1", "title": "Levers"}}


def test_another_exercise_is_followed_while_nobody_has_answered(teacher, launch):
    Assignment.objects.update(attempts=7)
    part = task_of(launch(STRUCTURE)).part
    assert (part.exercise, part.assignment.title) == ("structure", "Levers")
    assert (Part.objects.count(), part.assignment.attempts) == (1, 7)


def test_a_change_to_practice_is_followed(teacher, launch):
    assert task_of(launch(custom(practice="1"))).part.assignment.is_practice


def test_a_teachers_trial_does_not_hold_a_change_up(teacher, launch):
    answer(task_of(launch(sub="teacher")), "ratio")
    assert task_of(launch(STRUCTURE)).part.exercise == "structure"


def test_a_change_made_in_the_site_is_not_undone_by_a_launch(teacher, launch):
    Part.objects.update(level=2)
    launch(**TEACHER)
    assert Part.objects.get().level == 2


def test_a_change_destroys_no_exercise_that_was_added_in_the_site(teacher, launch):
    old = Assignment.objects.get()
    old.parts.create(exercise="gear-train", level=2)
    assert task_of(launch(STRUCTURE)).part.exercise == "structure"
    assert old.parts.count() == 2


def test_a_link_from_an_earlier_release_follows_a_change_that_was_ignored(teacher, launch):
    Link.objects.update(choice="")
    assert task_of(launch(STRUCTURE)).part.exercise == "structure"


@pytest.fixture
def changed_late(teacher, launch):
    answer(IssuedTask.objects.get(), "ratio"), deliver()
    assert task_of(launch(STRUCTURE)).part.exercise == "gear-train"
    return Link.objects.get()


def test_after_a_submission_the_instructor_is_asked(teacher, changed_late):
    for page in (changed_late.assignment, changed_late.assignment.course):
        assert "was changed to “Levers”" in shown(teacher, page)


def test_switching_keeps_the_old_work_and_the_grade_it_earned(
    platform, teacher, launch, changed_late, clock
):
    earned = platform.grades["5"]
    decide(teacher, "switch", changed_late)
    assert task_of(launch(STRUCTURE)).part.exercise == "structure"
    clock(2), grade(0), deliver()
    assert (Submission.objects.count(), platform.grades["5"]) == (1, earned)


def test_staying_is_not_asked_about_again(teacher, launch, changed_late):
    decide(teacher, "stay", changed_late)
    assert task_of(launch(STRUCTURE)).part.exercise == "gear-train"
    assert "was changed to" not in shown(teacher, changed_late.assignment)


def test_changing_back_in_the_platform_ends_the_question(teacher, launch, changed_late):
    assert "was changed to" in shown(teacher, changed_late.assignment)
    launch()
    assert "was changed to" not in shown(teacher, changed_late.assignment)


def test_deep_linking_works_with_a_clock_that_is_ahead(platform, pick):
    platform.seconds_behind = 3
    assert pick()["type"] == "ltiResourceLink"


def test_the_reply_has_what_blackboard_and_canvas_ask_for(platform, picker, pick):
    token = picker()(exercise="gear-train", level=1).context["token"]
    assert platform.verified(token, platform.url)["sub"] == "client-1"
    assert pick()["https://canvas.instructure.com/lti/preserveExistingAssignmentName"] is True


def test_practice_is_titled_as_practice(pick):
    item = pick(practice="on")
    assert item["title"].startswith("Practice: ") and "lineItem" not in item


@pytest.fixture
def made_in_site(teacher):
    return site.unprinted_tasks(Course.objects.get(), attempts=7)[0]


def test_an_assignment_that_the_platform_cannot_see_says_so(teacher, made_in_site):
    assert "cannot see" in shown(teacher, made_in_site.part.assignment)
    assert "cannot see" not in shown(teacher, Assignment.objects.first())


@pytest.mark.parametrize(("points", "most"), [(12.5, 12.5), (0, 100)])
def test_the_grade_column_is_out_of_the_assignments_points(pick, made_in_site, points, most):
    Assignment.objects.update(points=points)
    assert pick(assignment=made_in_site.part.assignment_id)["lineItem"]["scoreMaximum"] == most


def test_the_picker_links_an_assignment_of_the_course(platform, launch, pick, made_in_site):
    activity = platform.activity(pick(assignment=made_in_site.part.assignment_id))
    assert task_of(launch(activity, link="r2")) == made_in_site
    grade(0.5), deliver()
    assert platform.columns["c1-r2"].grades == {"5": 0.5}


def test_an_activity_can_be_changed_to_such_an_assignment(platform, launch, pick, made_in_site):
    activity = platform.activity(pick(assignment=made_in_site.part.assignment_id))
    assert task_of(launch(activity)) == made_in_site


def test_its_reference_gives_another_course_only_a_copy(platform, launch, pick, made_in_site):
    activity = platform.activity(pick(assignment=made_in_site.part.assignment_id))
    part = task_of(launch(activity, course="c2")).part
    assert part.assignment.course != made_in_site.part.assignment.course
    assert (part.mechanism, part.assignment.attempts) == (made_in_site.part.mechanism, 7)


@pytest.fixture
def foreign(course):
    """In a course of the site's own, which has nothing to do with the platform."""
    return site.unprinted_tasks(course)[0].part.assignment


def code_of(client, assignment):
    page = client.get(f"{assignment.get_absolute_url()}tasks/").text
    return re.search(r'id="link-code">([^<]+)<', page)[1].strip()


def test_the_picker_links_nobody_elses_assignment(picker, foreign):
    page = picker()(exercise="gear-train", level=1, assignment=foreign.pk)
    assert "token" not in page.context


def test_a_bare_id_or_a_code_in_the_parameters_links_nothing(launch, staff, foreign):
    for typed in (str(foreign.pk), code_of(staff, foreign)):
        response = launch({f"{CORE}custom": {"assignment": typed}}, **TEACHER)
        assert "Choose it again" in response.text
    assert not Link.objects.exists()


def test_its_instructors_code_links_a_course_of_the_site(platform, launch, pick, staff, foreign):
    activity = platform.activity(pick(code=code_of(staff, foreign)))
    known = {f"{CORE}lis": {"person_sourcedid": "001"}}
    assert task_of(launch(activity | known)) == IssuedTask.objects.first()
    assert Course.objects.get() == foreign.course


def test_a_course_that_is_in_use_gets_a_copy(platform, teacher, launch, pick, staff, foreign):
    activity = platform.activity(pick(code=code_of(staff, foreign)))
    part = task_of(launch(activity, link="r2")).part
    assert part.mechanism == foreign.parts.get().mechanism
    assert foreign.course.memberships.count() == 1


@pytest.mark.parametrize("fault", ["altered", "old", "its instructor has left"])
def test_a_code_that_is_no_longer_good_says_so(picker, staff, foreign, monkeypatch, fault):
    code = code_of(staff, foreign)
    if fault == "old":
        monkeypatch.setattr("gradesite.lti.references.CODE_SECONDS", -1)
    elif fault == "its instructor has left":
        Membership.objects.all().delete()
    page = picker()(exercise="gear-train", level=1, code=code + "x" * (fault == "altered"))
    assert "token" not in page.context and "This code is wrong" in page.text


def test_an_assistant_is_shown_no_code(staff, platform, foreign):
    Membership.objects.update(role="assistant")
    assert "link-code" not in staff.get(f"{foreign.get_absolute_url()}tasks/").text


@pytest.fixture
def due(platform, launch, pick):
    """Launch with the user's own due date, and perhaps with Canvas's list of them all."""
    item = pick()

    def due(own, *everyones, **who):
        variables = {DUE: own.isoformat()} if own else {}
        if everyones:
            variables[ALL_DUE] = ",".join(time.isoformat() if time else "" for time in everyones)
        launch(platform.activity(item, variables), **who)
        return Assignment.objects.get().due_at

    return due


def test_the_platforms_due_date_is_taken_moved_and_removed(due):
    dates = [MAY_8, MAY_1, None]
    assert [due(date, **TEACHER) for date in dates] == dates


def test_the_time_for_late_answers_moves_with_it(due):
    due(MAY_1, **TEACHER)
    Assignment.objects.update(late_until=MAY_1 + timedelta(days=2))
    due(MAY_8, **TEACHER)
    assert Assignment.objects.get().late_until == MAY_8 + timedelta(days=2)


@pytest.mark.parametrize("offered", [None, MAY_1])
def test_a_date_that_was_set_in_the_site_stays_until_the_platforms_changes(due, offered):
    assert due(offered, **TEACHER) == offered
    Assignment.objects.update(due_at=MAY_8)
    assert due(offered, **TEACHER) == MAY_8


def test_one_students_later_date_is_theirs_alone(due):
    assert due(MAY_8, MAY_8, MAY_1) == due(MAY_8, MAY_8, MAY_1, **TEACHER) == MAY_1
    assert Extension.objects.get().due_at == MAY_8


def test_nobody_is_bound_while_some_have_no_due_date(due):
    assert [due(MAY_1, MAY_1), due(MAY_1, MAY_1, None)] == [MAY_1, None]


def test_a_later_date_does_not_reopen_a_task_whose_key_was_seen(due):
    due(MAY_1)
    IssuedTask.objects.update(key_seen=True)
    assert due(MAY_8) == MAY_1
    assert Standing.of(IssuedTask.objects.get()).why_closed


@pytest.mark.parametrize("is_withdrawn", [False, True])
def test_a_later_date_takes_a_penalty_back(due, is_withdrawn):
    due(MAY_1, **TEACHER), due(MAY_1)
    Assignment.objects.update(due_at=MAY_1.replace(year=2001), late_until=MAY_1)
    submission = answer(IssuedTask.objects.get(), "ratio")
    Student.everyone.update(is_withdrawn=is_withdrawn)
    due(MAY_8, **TEACHER)
    assert [marking.late_factor for marking in submission.markings.order_by("pk")] == [0, 1]


def test_a_withdrawn_students_answers_also_hold_a_change_up(teacher, launch):
    answer(IssuedTask.objects.get(), "ratio")
    Student.everyone.update(is_withdrawn=True)
    launch(STRUCTURE, **TEACHER)
    assert (Submission.objects.count(), Link.objects.get().offered_title) == (1, "Levers")


def test_the_picker_offers_no_archived_assignment(picker, made_in_site):
    Assignment.objects.update(is_archived=True)
    assert "token" not in picker()(assignment=made_in_site.part.assignment_id).context


def test_the_pickers_ticks_reach_the_students_task(platform, launch, pick):
    activity = platform.activity(pick(steps=["mobility", "ratio", "no-such-step"]))
    assert list(task_of(launch(activity)).questions.step) == ["mobility", "ratio"]


def test_other_steps_are_followed_while_nobody_has_answered(teacher, launch):
    assert task_of(launch(custom(steps="ratio"))).part.steps == ["ratio"]
    assert task_of(launch(custom())).part.steps == []


def test_steps_that_were_chosen_in_the_site_outlast_a_launch(teacher, launch):
    Link.objects.update(choice="")
    Part.objects.update(steps=["ratio"])
    launch(**TEACHER)
    assert Part.objects.get().steps == ["ratio"]


def test_a_typed_step_that_no_task_has_is_refused(launch, monkeypatch):
    monkeypatch.setattr("exercises.generation._TASKS_SEARCHED", 1)
    assert "No step of this exercise" in launch(custom(steps="ration"), **TEACHER).text
    assert not Assignment.objects.exists()


def test_a_choice_without_steps_is_stored_as_it_always_was():
    stored = (
        '{"exercise": "structure", "level": 2, "is_practice": false, "reference": "", "pick": "p"}'
    )
    assert Choice.from_text(stored).text == stored
