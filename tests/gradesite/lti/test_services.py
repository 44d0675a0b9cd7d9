from datetime import datetime, timedelta
from unittest.mock import Mock

import pytest

from exercises.language.i18n import InputError, Text
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.background import claims
from gradesite.courses.models import Course, Membership, Student
from gradesite.grades.models import Regrade
from gradesite.lti import outbox, rosters, transport
from gradesite.lti.models import AccessToken, Delivery
from gradesite.lti.people import student_for, user_for
from tests.support import site
from tests.support.lms import deliver, fetch_class_list, grade, issue_batches
from tests.support.platform import INSTRUCTOR

HTML_ERROR = 500, "<html><h1>Down</h1> for repairs</html>", {}


def test_a_mark_a_regrade_and_an_override_are_each_sent(platform, teacher, client, clock):
    issued, assignment = IssuedTask.objects.get(), Assignment.objects.get()
    client.post(issued.get_absolute_url(), {"ratio": str(-issued.task.key["ratio"])})
    site.do_waiting_jobs()
    clock(300)
    deliver()
    (score,) = platform.scores
    received = Submission.objects.get().received_at
    share = issued.task.step["ratio"].weight / sum(step.weight for step in issued.task.steps)
    assert platform.grades["5"] == pytest.approx(0.5 * share, abs=1e-5)
    assert (score["activityProgress"], score["gradingProgress"]) == ("Completed", "FullyGraded")
    assert abs(datetime.fromisoformat(score["submission"]["submittedAt"]) - received) < timedelta(
        seconds=0.01
    )
    assert datetime.fromisoformat(score["timestamp"]) > received + timedelta(seconds=299)

    site.change_rules(teacher, assignment, wrong_sign_credit="0")
    site.do_waiting_jobs()
    teacher.post(f"{assignment.get_absolute_url()}regrade/", {"confirm": Regrade.objects.get().pk})
    site.do_waiting_jobs()
    clock(2), deliver()
    assert platform.grades["5"] == 0
    grade(0.75), clock(2), deliver()
    assert platform.grades["5"] == 0.75


def test_only_the_latest_score_goes_and_a_quick_second_one_is_not_lost(platform, teacher, clock):
    grade(0.1), grade(0.2), deliver()
    platform.written_at["5"] += 1  # So that the next one falls in the same second for certain.
    grade(0.3), deliver()
    assert (len(platform.scores), Delivery.objects.get().state) == (1, "waiting")
    clock(3), deliver()
    assert [score["scoreGiven"] for score in platform.scores] == [20, 30]


def test_a_conflict_is_done_once_the_results_show_the_grade(platform, teacher):
    platform.grades["5"], platform.written_at["5"] = 0.4, 2**40
    grade(0.4), deliver()
    assert Delivery.objects.get().state == "sent"


def test_a_grade_that_changes_while_it_is_sent_is_sent_again(platform, teacher, clock, monkeypatch):
    send = outbox._send

    def interrupted(*arguments):
        grade(0.9), deliver()
        return send(*arguments)

    grade(0.1)
    with monkeypatch.context() as meanwhile:
        meanwhile.setattr(outbox, "_send", interrupted)
        deliver()
    clock(2), deliver()
    assert [score["scoreGiven"] for score in platform.scores] == [10, 90]


def test_40_scores_use_one_token_and_all_arrive_through_failures(platform, teacher, clock):
    expected = {f"u{n}": n / 40 for n in range(40)}
    for subject, score in expected.items():
        grade(
            score,
            student_for(Course.objects.get(), user_for(platform.url, subject, ""), subject, None)[
                0
            ],
        )
    cycle = [None, HTML_ERROR, (409, "", {}), None, HTML_ERROR] * 8 + [
        (429, "", {"Retry-After": "7"})
    ]
    platform.faults["/lineitem/scores"] = cycle
    for _ in range(30):
        deliver(), clock(8)
        if not Delivery.objects.exclude(state="sent").exists():
            break
    assert platform.faults["/lineitem/scores"] == []
    assert platform.grades == pytest.approx(expected)
    assert (len(platform.scores), platform.count("/token")) == (40, 1)


def test_retry_after_is_honoured(platform, teacher, clock):
    platform.faults["/lineitem/scores"] = [(429, "", {"Retry-After": "120"})]
    grade(1), deliver(), clock(110), grade(0.5), deliver()
    assert platform.count("/lineitem/scores") == 1
    clock(11), deliver()
    assert platform.grades == {"5": 0.5}


def test_an_hour_of_downtime_loses_nothing_and_is_not_hammered(
    platform, teacher, clock, monkeypatch
):
    monkeypatch.setattr(claims, "enqueue", lambda job, row, queue: outbox.deliver(row))
    platform.faults["/token"] = [HTML_ERROR] * 1000
    grade(1)
    for _ in range(120):
        clock(30), outbox.send_due()
    assert (
        "HTTP 500: Down for repairs" in teacher.get(f"/courses/{Course.objects.get().pk}/lms/").text
    )
    assert platform.count("/token") < 20
    platform.faults.clear()
    clock(600), outbox.send_due()
    assert platform.grades == {"5": 1}


@pytest.mark.parametrize("fault", [ZeroDivisionError(), InputError(Text("Not right."))])
def test_a_fault_of_ours_puts_a_grade_off_but_never_gives_it_up(
    platform, teacher, clock, monkeypatch, fault
):
    grade(1)
    with monkeypatch.context() as broken:
        broken.setattr(outbox, "_send", Mock(side_effect=fault))
        for _ in range(2 * claims.MOST_TRIES):
            clock(600), deliver(), deliver()
        assert outbox._send.call_count == 2 * claims.MOST_TRIES
    clock(600), deliver()
    assert platform.grades == {"5": 1}


def test_a_refusal_is_shown_and_can_be_retried(platform, teacher):
    url = f"/courses/{Course.objects.get().pk}/lms/"
    platform.faults["/lineitem/scores"] = [(400, "<p>Not <b>enrolled</b></p>", {})]
    grade(1), deliver(), deliver()
    page = teacher.get(url).text
    assert "refused: 1" in page and "HTTP 400: Not enrolled" in page
    teacher.post(url, {"retry": "yes"}), deliver()
    assert "sent: 1" in teacher.get(url).text


def test_staff_are_not_scored(platform, teacher, launch):
    grade(1), launch(roles=[INSTRUCTOR]), deliver()
    assert platform.count("/lineitem/scores") == 0


def test_a_token_is_renewed_before_it_expires_and_once_on_401(platform, teacher, clock):
    grade(0.1), deliver(), clock(3550), grade(0.2), deliver()
    assert platform.count("/token") == 2
    platform.tokens.clear()
    clock(2), grade(0.3), deliver()
    assert (platform.count("/token"), platform.grades["5"]) == (3, 0.3)
    platform.faults["/lineitem/scores"] = [(401, "", {})] * 5
    clock(2), grade(0.4), deliver()
    assert (
        platform.count("/token"),
        Delivery.objects.get().state,
        AccessToken.objects.count(),
    ) == (4, "refused", 1)


def test_requests_are_limited_in_size_and_time_and_follow_no_redirect(platform, monkeypatch):
    platform.faults["/keys"] = [
        (200, "x" * (transport.MAX_BYTES + 1), {}),
        (302, "", {"Location": "/token"}),
    ]
    for cause in ("too large", "HTTP 302"):
        with pytest.raises(transport.PlatformError, match=cause):
            transport.request("GET", f"{platform.url}/keys")
    monkeypatch.setattr(transport, "SECONDS", 0.1)
    with platform._lock, pytest.raises(transport.PlatformError, match="in time") as caught:
        transport.request("GET", f"{platform.url}/keys")
    assert caught.value.passing
    assert platform.requests[0][1]["User-Agent"].startswith("Gradesite")


def sync():
    done = fetch_class_list()
    issue_batches()
    return done


@pytest.fixture
def class_list(platform, teacher):
    learners = [
        {"user_id": n, "roles": ["Learner"], "given_name": "Sample", "family_name": f"No{n}"}
        for n in (6, 7, 8)
    ]
    others = [
        {"user_id": "teacher", "roles": ["Instructor"]},
        {"user_id": "9", "roles": ["Learner"], "status": "Inactive"},
    ]
    platform.members = learners + others


def test_the_class_list_is_followed_page_by_page_and_nobody_is_dropped(
    platform, launch, class_list
):
    launch(sub="former", roles=[INSTRUCTOR])
    assert (sync().added, sync().added, platform.count("/members")) == (3, 0, 6)
    assert [s.name for s in Student.everyone.all()] == [
        "Student 5",
        "Sample No6",
        "Sample No7",
        "Sample No8",
    ]
    assert Student.everyone.get(is_withdrawn=True).name == "Student 5"
    assert Membership.objects.get().user.lti_identity.subject == "teacher"
    assert (
        launch(sub="7").url == IssuedTask.objects.get(student__name="Sample No7").get_absolute_url()
    )


@pytest.mark.parametrize("fault", ["a page fails", "another origin", "too many pages"])
def test_a_partial_list_changes_nothing(platform, class_list, monkeypatch, fault):
    if fault == "a page fails":
        platform.faults["/members"] = [None, HTML_ERROR]
    elif fault == "another origin":
        platform.next_page_at = platform.url.replace("localhost", "127.0.0.1")
    else:
        monkeypatch.setattr(rosters, "MOST_PAGES", 2)
    done = sync()
    assert done.state != "done" and done.error
    assert (Student.objects.count(), Membership.objects.count(), done.departed) == (1, 1, [])
    assert platform.count("/members") == (1 if fault == "another origin" else 2)
