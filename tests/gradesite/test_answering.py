import re
from datetime import timedelta

import pytest
from django.utils import timezone

from exercises.testing.students import types_printed_key
from gradesite.assignments.batches import issue_task
from gradesite.assignments.models import Assignment, Marking, Submission
from gradesite.background.claims import MOST_TRIES
from gradesite.background.sweep import sweep
from gradesite.celery import app
from gradesite.grades import marking
from tests.support import site
from tests.support.cases import LAB_ANSWERS

SLIP = LAB_ANSWERS | {"stage.3.ratio": "-4", "speed.6": "5"}


def test_a_submission_is_stored_as_typed_before_its_job_is_sent(
    client, issued, monkeypatch, django_capture_on_commit_callbacks
):
    sent = []
    monkeypatch.setattr(app, "send_task", lambda job, ids, **_: sent.append((job, *ids)))
    with django_capture_on_commit_callbacks(execute=True):
        client.post(issued.get_absolute_url(), {"ratio": " i = 4e2 "})
        stored = Submission.objects.get()
        assert (stored.answers, stored.marking, sent) == ({"ratio": " i = 4e2 "}, None, [])
    assert sent == [("mark_submission", stored.pk)]


def test_the_page_gives_verdicts_the_slip_and_what_followed(answer):
    page = answer(SLIP)
    for text in (
        "Score: 97.5",
        "the sign is wrong",
        "at an internal mesh",
        "given your earlier answer (Ratio of stage 3",
        'class="lit"',
    ):
        assert text in page


@pytest.mark.parametrize(
    ("feedback", "hidden"),
    [
        ("verdicts", ["internal mesh", '"lit"', "data-parts"]),
        ("score", ["internal mesh", '"lit"', "wrong-sign", "Right"]),
    ],
)
def test_hidden_feedback_is_not_sent(client, issued, answer, feedback, hidden):
    Assignment.objects.update(feedback=feedback)
    sent = answer(SLIP) + client.get(issued.get_absolute_url(), headers={"HX-Request": "true"}).text
    assert "Score: 97.5" in sent
    assert [text for text in hidden if text in sent] == []


def test_no_key_is_sent_until_it_is_released(client, staff, assignment, issued, answer):
    link = issued.get_absolute_url()

    def numbers(page):
        return set(re.findall(r">(\d+\.?\d*)<", page))

    key = {"400", "25", "500", "2.5"}
    assert not key & numbers(answer({"ratio": "7", "speed.H": "3"}))
    assert client.get(link + "key.pdf").status_code == 404
    staff.post(f"{assignment.get_absolute_url()}release/", {"released": "yes"})
    assert key <= numbers(client.get(link + "?key").text)
    assert client.get(link + "key.pdf").content.startswith(b"%PDF")
    assert "takes no more" in answer(LAB_ANSWERS)
    assert Submission.objects.count() == 1


def test_the_reading_is_the_same_whether_right_or_wrong(client, issued):
    right, wrong = (
        client.post(f"{issued.get_absolute_url()}reading/13/", {"ratio": t}).text
        for t in ("400", "567")
    )
    assert "<mn>400</mn>" in right
    assert right.replace("400", "567") == wrong


def test_unreadable_answers_come_back_as_typed_and_cost_nothing(answer):
    page = answer({"ratio": "1,125", "speed.H": '"><script>', "speed.7": "2.5"})
    for text in (
        "could mean 1.125 or 1125",
        'value="1,125"',
        'value="2.5"',
        "&quot;&gt;&lt;script&gt;",
    ):
        assert text in page
    assert "Type at least one" in answer({"ratio": " "})
    assert not Submission.objects.exists()


def test_attempts_run_out_but_the_same_answers_cost_one(answer):
    for typed in ("400", "400 ", "2", "400", "3"):
        page = answer({"ratio": typed})
    assert "The score that counts is 5" in page
    assert "used all your attempts" in answer({"ratio": "4"})
    assert Submission.objects.count() == 3


def test_a_job_that_arrives_twice_marks_once(answer):
    answer(LAB_ANSWERS)
    marking.mark_submission(Submission.objects.get().pk)
    assert Marking.objects.get().score == 1


def test_a_submission_outlives_a_dead_broker_and_the_sweep_sends_it(
    client, issued, monkeypatch, django_capture_on_commit_callbacks
):
    monkeypatch.setattr(app, "send_task", lambda *_, **__: 1 / 0)
    with django_capture_on_commit_callbacks(execute=True):
        assert client.post(issued.get_absolute_url(), LAB_ANSWERS).status_code == 302
    Submission.objects.update(enqueued_at=timezone.now() - timedelta(minutes=1))
    sent = []
    monkeypatch.setattr(app, "send_task", lambda job, ids, **_: sent.append((job, *ids)))
    with django_capture_on_commit_callbacks(execute=True):
        sweep()
    ((job, row),) = sent
    app.tasks[job](row)
    assert Marking.objects.get().score == 1


def test_a_job_that_always_fails_is_set_aside_shown_and_free(
    staff, assignment, answer, monkeypatch
):
    Assignment.objects.update(attempts=1)
    with monkeypatch.context() as broken:
        broken.setattr(marking, "marks_for", lambda _: 1 / 0)
        answer(LAB_ANSWERS)
        for _ in range(MOST_TRIES):
            site.do_waiting_jobs()
        sweep()
    assert "could not be marked" in staff.get(assignment.get_absolute_url()).text
    assert "Score: 100" in answer(LAB_ANSWERS)


def test_the_instructors_rules_reach_the_marker(staff, assignment, issued, answer):
    weights = dict.fromkeys(["mobility", "stages", "speeds", "experiment"], 0)
    site.change_rules(staff, assignment, weights, tolerance="3", wrong_sign_credit="20")
    assert "Score: 10\xa0%" in answer({"ratio": "-412"})


def test_copying_shows_its_evidence_and_changes_no_score(owner, staff, answer):
    assignment = site.lab_assignment(owner, students=6, mechanism=None)
    part = assignment.parts.get()
    part.tasks.all().delete()
    part.seed = "fixed"
    copier, source = (issue_task(part, student) for student in assignment.course.students.all()[:2])
    typed = {
        k: v
        for k, v in types_printed_key(source.task).items()
        if "kind" not in k and k != "ratio.formula"
    }
    assert "key of" not in answer(typed, copier.get_absolute_url())
    score = Marking.objects.get().score
    page = staff.get(assignment.get_absolute_url()).text
    assert "Wrong answers of Student 1 match the key of Student 2" in page
    assert Marking.objects.get().score == score
