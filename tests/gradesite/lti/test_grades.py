"""No grade is lost or overwritten, and the instructor learns of each that has not arrived."""

from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps

from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.courses.models import Course, Membership, Student
from gradesite.lti.models import Delivery, Link
from tests.support.lms import answer, decide, deliver, grade, shown
from tests.support.platform import AGS

MOODLE_ERROR = """<!DOCTYPE html><html><head><title>Error | Campus</title>
<style>body { margin: 0 }</style></head><body><script>var M = {};</script>Skip to content</body>"""


def notices(teacher):
    """The assignment's page, as far as the class's totals."""
    return shown(teacher, Assignment.objects.get()).partition("Handed in")[0]


def test_a_clock_that_is_ahead_stops_no_grade(platform, teacher):
    platform.seconds_behind = 3
    grade(1), deliver()
    assert platform.grades == {"5": 1}


@pytest.mark.parametrize(
    "reply", [(404, MOODLE_ERROR, {}), (400, {"error": "invalid_client"}, {}), (200, {}, {})]
)
def test_a_failed_token_request_only_puts_a_grade_off(platform, teacher, clock, reply):
    platform.faults["/token"] = [reply]
    grade(1), deliver()
    assert "gave Gradesite no access" in notices(teacher)
    clock(20), deliver()
    assert platform.grades == {"5": 1}


@pytest.fixture
def held(platform, teacher):
    """The platform has 90 from elsewhere, and we have 20."""
    platform.grades["5"] = 0.9
    grade(0.2), deliver()
    return Link.objects.get()


def test_a_higher_grade_that_we_did_not_send_is_not_replaced(platform, teacher, held):
    assert platform.grades == {"5": 0.9}
    for page in (held.assignment, held.assignment.course):
        assert "has a higher grade" in shown(teacher, page)


def test_the_instructors_word_replaces_it(platform, teacher, held):
    decide(teacher, "replace", held), deliver()
    assert platform.grades == {"5": 0.2}


def test_that_word_does_not_cover_a_grade_that_came_later(platform, teacher, held):
    decide(teacher, "replace", held)
    platform.grades["5"] = 0.95
    deliver()
    assert platform.grades == {"5": 0.95}


def test_sending_again_is_no_such_word(platform, teacher, held):
    teacher.post(f"/courses/{held.assignment.course_id}/lms/", {"retry": "yes"}), deliver()
    assert platform.grades == {"5": 0.9}


def test_an_assistant_cannot_give_that_word(teacher, held):
    Membership.objects.update(role="assistant")
    assert decide(teacher, "replace", held).status_code == 403


def test_the_instructor_of_another_course_cannot_give_that_word(staff, course, held):
    assert staff.post(f"/courses/{course.pk}/lms/", {"replace": held.pk}).status_code == 404


def test_a_grade_that_the_instructor_kept_stays_until_the_student_beats_it(platform, teacher, held):
    decide(teacher, "keep", held), grade(0.5), deliver()
    assert platform.grades == {"5": 0.9} and "has a higher grade" not in notices(teacher)
    grade(0.95), deliver()
    assert platform.grades == {"5": 0.95}


def test_clearing_our_grade_does_not_clear_the_platforms_own(platform, held):
    grade(None), deliver()
    assert platform.grades == {"5": 0.9}


def test_a_lower_grade_from_before_ours_is_replaced(platform, teacher):
    platform.grades["5"] = 0
    grade(0.2), deliver()
    assert platform.grades == {"5": 0.2}


def test_our_own_grade_can_be_lowered_on_a_platform_that_rounds_it(platform, teacher, clock):
    platform.column.rounded = lambda share: round(share, 1)
    grade(0.87), deliver(), clock(2), grade(0.5), deliver()
    assert platform.grades == {"5": 0.5}


def test_a_grade_whose_receipt_was_lost_is_still_ours(platform, teacher, clock):
    platform.faults["/lineitem/scores"] = [(504, "", {})]
    grade(0.9), deliver()
    platform.grades["5"] = 0.9
    clock(5), grade(0.5), deliver()
    assert platform.grades == {"5": 0.5}


def test_nothing_is_sent_while_the_platforms_grade_cannot_be_read(platform, teacher):
    platform.faults["/lineitem/results"] = [(503, "Down", {})]
    grade(0.2), deliver()
    assert (platform.scores, Delivery.objects.get().state) == ([], "waiting")


@pytest.mark.parametrize("why", ["no scope", "refused", "no list"])
def test_where_grades_cannot_be_read_the_instructor_is_asked_once(platform, teacher, launch, why):
    if why == "no scope":
        endpoint = {"lineitem": Link.objects.get().line_item, "scope": [f"{AGS}scope/score"]}
        launch({f"{AGS}claim/endpoint": endpoint})
    reply = (403, [], {}) if why == "refused" else (200, {"results": 1}, {})
    platform.faults["/lineitem/results"] = [reply] * 5
    grade(0.2), deliver()
    assert platform.scores == [] and "does not let Gradesite read" in notices(teacher)
    decide(teacher, "send-unread", Link.objects.get()), deliver()
    assert platform.grades == {"5": 0.2}


def test_a_grade_that_was_lowered_in_the_platform_is_not_overwritten(platform, teacher, clock):
    grade(0.8), deliver()
    platform.grades["5"] = 0.1
    clock(2), grade(0.9), deliver()
    assert platform.grades == {"5": 0.1} and "overridden in the platform" in notices(teacher)


def test_an_override_that_makes_the_platform_ignore_our_grade_is_noticed(platform, teacher):
    platform.grades["5"], platform.column.overridden = 0.1, {"5"}
    grade(0.9), deliver()
    assert "still shows its own" in notices(teacher)


def test_a_locked_grade_is_shown_and_arrives_once_it_is_unlocked(platform, teacher, clock):
    platform.column.locked.add("5")
    grade(1), deliver()
    assert "locked" in notices(teacher) and "[]" not in notices(teacher)
    platform.column.locked.clear()
    clock(600), deliver()
    assert platform.grades == {"5": 1} and "locked" not in notices(teacher)


def test_a_deleted_activity_is_noticed(platform, teacher):
    platform.column.is_deleted = True
    grade(1), deliver()
    assert "seems to have been deleted" in shown(teacher, Course.objects.get())


def test_a_refusal_gives_the_reason_from_the_status_line(platform, teacher):
    platform.staff.add("5")
    grade(1), deliver()
    assert "Incorrect score received" in notices(teacher) and "[]" not in notices(teacher)


def test_an_error_page_is_told_by_its_title_and_not_its_style_sheet(platform, teacher):
    platform.faults["/lineitem/scores"] = [(503, MOODLE_ERROR, {})]
    grade(1), deliver()
    assert "Error | Campus" in notices(teacher) and "margin" not in notices(teacher)


def test_a_grade_that_no_worker_takes_is_shown_as_stuck(teacher, clock):
    grade(1)
    assert "have not reached the platform" not in notices(teacher)
    clock(600)
    assert "have not reached the platform" in notices(teacher)


def test_canvas_records_each_submission_once_with_the_students_time(platform, teacher, clock):
    issued = IssuedTask.objects.get()
    first = answer(issued, "ratio")
    clock(300), deliver(), clock(5), grade(0.9), deliver()
    second = answer(issued, "ratio", "mobility")
    clock(300), deliver()
    recorded = zip(platform.column.submissions["5"], (first, second), strict=True)
    assert all(abs(time - one.received_at) < timedelta(seconds=0.01) for time, one in recorded)


def test_a_later_attempt_that_does_not_count_cannot_make_a_grade_late(platform, teacher):
    issued = IssuedTask.objects.get()
    best, worse = answer(issued, "ratio", "mobility"), answer(issued, "ratio")
    deliver()
    (time,) = platform.column.submissions["5"]
    assert abs(time - best.received_at) < abs(time - worse.received_at)


def test_a_grade_arrives_though_canvas_allows_no_more_submissions(platform, teacher):
    platform.column.attempts = 0
    answer(IssuedTask.objects.get(), "ratio"), deliver()
    assert platform.grades["5"] > 0


def test_what_an_earlier_release_sent_counts_as_ours(platform, teacher, clock):
    grade(0.9), deliver(), clock(2), grade(0.5)
    Delivery.objects.update(replaceable=[])
    import_module("gradesite.lti.migrations.0004_what_was_sent").fill(apps, None)
    deliver()
    assert platform.grades == {"5": 0.5}


def test_an_earlier_releases_refusal_is_put_into_words(teacher):
    grade(1)
    Delivery.objects.update(state="refused", error="HTTP 404: body { margin: 0 }")
    assert "seems to have been deleted" in notices(teacher) and "margin" not in notices(teacher)


def test_a_grade_that_was_earned_before_leaving_is_still_sent(platform, teacher):
    grade(0.9)
    Student.objects.update(is_withdrawn=True)
    deliver()
    assert platform.grades == {"5": 0.9}
