"""The lab rule: a bench that is open from the start, on which turns are counted."""

import json
import re
from dataclasses import replace
from datetime import timedelta
from html import unescape

import pytest
from django.utils import timezone

from exercises.families import get_family
from exercises.generation import LEVELS
from exercises.tasks.task_file import task_to_json
from exercises.testing.pdfs import page_texts
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.changes import copy_course
from gradesite.assignments.models import Assignment, IssuedTask, Part, Submission
from gradesite.grades.regrading import preview_regrade
from gradesite.grades.rule_changes import change_rules
from gradesite.pages.tasks.bench import bench_context
from tests.support import site
from tests.support.cases import LAB_ANSWERS
from tests.support.tasks import sample

WRONG_RATIO = LAB_ANSWERS | {"ratio": "360"}
AS_BROWSER = {"headers": {"Accept": "text/html"}}


@pytest.fixture
def issued(course):
    return site.unprinted_tasks(course, is_lab=True, attempts=5)[0]


def bench(issued):
    return f"{issued.get_absolute_url()}bench/"


def verdicts():
    marked = Submission.objects.order_by("pk")
    return [submission.marking.marks.steps["turns"].verdict for submission in marked]


def test_the_bench_is_open_at_once_and_locks_nothing(client, issued, answer):
    assert bench(issued) in client.get(issued.get_absolute_url()).text
    assert 'id="dial"' in client.get(bench(issued), **AS_BROWSER).text
    answer(LAB_ANSWERS)
    assert verdicts() == ["correct"]
    assert not IssuedTask.objects.get(pk=issued.pk).key_seen


@pytest.mark.parametrize(
    "rules", [{"is_lab": False}, {"opens_at": timezone.now() + timedelta(days=999)}]
)
def test_it_stays_shut_without_the_rule_and_before_the_opening(client, issued, rules):
    Assignment.objects.update(**rules)
    assert client.get(bench(issued)).status_code in (403, 404)


def test_the_counters_wait_until_answers_are_final_and_then_lock(client, issued, answer):
    assert "?counters" not in client.get(bench(issued)).text
    assert client.get(bench(issued) + "?counters").status_code == 404
    Assignment.objects.update(attempts=1)
    answer(LAB_ANSWERS)
    assert "?counters" in client.get(bench(issued)).text
    assert not IssuedTask.objects.get(pk=issued.pk).key_seen
    assert "locks this task" in client.get(bench(issued) + "?counters", **AS_BROWSER).text
    assert "Turns of the output" in client.post(bench(issued) + "?counters", follow=True).text
    assert IssuedTask.objects.get(pk=issued.pk).key_seen


def test_the_page_has_one_counter_no_goal_and_no_prediction(client, issued):
    page = client.get(bench(issued)).text
    assert re.findall(r'data-table="(.*?)"', page) == ["[0.0, 1.0]"]
    assert re.findall(r'data-to="(.*?)"', page) == ["0"]


@pytest.mark.parametrize("level", LEVELS)
def test_the_motion_that_is_sent_holds_only_what_the_sheet_gives(level):
    for task in sample("gear-train", level, 12)[:6]:
        if get_family("gear-train").in_lab(task) is None:
            continue
        context = bench_context(get_family("gear-train").lab_bench(task))
        markup = context["dial"] + "".join(drawing for _, drawing in context["views"])

        def sent(name, markup=markup):
            return [json.loads(unescape(x)) for x in re.findall(f'data-{name}="(.*?)"', markup)]

        given = {abs(float(value)) for value in task.given_values.values()} | {1}
        for terms in json.loads(context["gearing"]):
            sizes = sorted(abs(factor) for factor in terms.values())
            # A carrier's factor is the sum or the difference of the mesh's two counts.
            assert set(sizes) <= given | {
                abs(a + s * b) for a in given for b in given for s in (1, -1)
            }
            assert len(sizes) <= 3
        assert {abs(factor) for drive in sent("driven-by") for factor in drive.values()} == {1}
        assert all("" not in drive for drive in sent("driven-by"))
        assert len(sent("driven-by")) == len(sent("poses"))
        assert all(
            abs(last[2] - first[2] - 360) < 1e-6 or abs(last[2] - first[2]) < 30
            for first, last in sent("poses")
        )


def test_another_exercises_bench_still_waits(client, course):
    assignment = Assignment.objects.create(course=course, title="Cams", is_lab=True)
    part = Part.objects.create(assignment=assignment, exercise="planetary-design", level=1)
    issue_tasks(assignment, course.students.all()[:1])
    issued = part.tasks.get()
    assert bench(issued) not in client.get(issued.get_absolute_url()).text
    assert client.get(bench(issued)).status_code == 404


def test_a_train_with_withheld_teeth_has_no_lab_bench(client, issued):
    withheld = replace(issued.task, mechanism=issued.task.mechanism | {"unknown": ["5"]})
    IssuedTask.objects.filter(pk=issued.pk).update(content=task_to_json(withheld))
    assert client.get(bench(issued)).status_code == 404
    assert "Predict the turns" in client.get(issued.get_absolute_url()).text


@pytest.mark.parametrize(("is_lab", "words"), [(True, "Count the"), (False, "Predict the")])
def test_page_sheet_and_api_word_the_step_by_the_rule(client, owner, course, issued, is_lab, words):
    api = site.with_token(owner, course, may_write=True)
    change = api.patch(f"/api/v1/assignments/{issued.part.assignment_id}", {"is_lab": is_lab})
    assert change.json()["is_lab"] is is_lab
    link = issued.get_absolute_url()
    sheet = " ".join(page_texts(client.get(f"{link}sheet.pdf").content))
    for place in (client.get(link).text, sheet, api.get(f"/api/v1/tasks/{issued.pk}").text):
        assert f"{words} turns of the input" in " ".join(place.split())


def test_a_count_is_marked_by_the_bench_and_not_by_the_students_own_ratio(answer):
    for turns in ("90", "102.5", "97.5", "104"):
        answer(WRONG_RATIO | {"turns": turns})
    assert verdicts() == ["wrong", "correct", "correct", "wrong"]


def test_answers_keep_the_rule_they_were_sent_under_even_in_a_regrade(owner, issued, answer):
    assignment = issued.part.assignment
    for is_lab, spelling in (True, "90"), (False, "90.0"), (True, "90.00"), (False, "180/2"):
        assert not change_rules(assignment, {"is_lab": is_lab}, owner).needs_regrade
        answer(WRONG_RATIO | {"turns": spelling})
    assert verdicts() == ["wrong", "follow-through"] * 2
    change_rules(assignment, {"is_lab": True}, owner)
    regrade = preview_regrade(assignment, owner)
    site.do_waiting_jobs()
    regrade.refresh_from_db()
    assert (regrade.state, regrade.changes) == ("done", [])


def test_the_rule_does_not_reopen_a_task_whose_answers_were_seen(issued, answer):
    IssuedTask.objects.update(key_seen=True)
    answer(LAB_ANSWERS)
    assert not Submission.objects.exists()


def test_the_form_sets_it_and_an_older_form_leaves_it(staff, course):
    assignment = course.assignments.create(title="Lab")
    for changes in {"is_lab": "True"}, {"is_lab": None}:
        url = f"{assignment.get_absolute_url()}rules/"
        shown = {field.name: field.value() for field in staff.get(url).context["form"]} | changes
        assert staff.post(url, {k: v for k, v in shown.items() if v is not None}).status_code == 302
        assignment.refresh_from_db()
        assert (assignment.is_lab, len(assignment.lab_changes)) == (True, 1)


def test_a_tolerance_that_counting_cannot_meet_is_refused(staff, issued):
    page = site.change_rules(staff, issued.part.assignment, wide_tolerance="1.5")
    assert "needs a tolerance of at least 2 %" in page.text
    assert Assignment.objects.get().wide_tolerance == 3


def test_a_copy_keeps_the_rule_but_not_its_history(owner, course):
    change_rules(course.assignments.create(title="Lab"), {"is_lab": True}, owner)
    copy = copy_course(course, owner, "Next", timedelta(0), site.SITE).assignments.get()
    assert (copy.is_lab, copy.lab_changes) == (True, [])
