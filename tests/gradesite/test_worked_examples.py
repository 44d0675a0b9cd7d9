"""“Show me a similar one”, and the instructor's two switches for help."""

from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from exercises.generation import new_task
from exercises.language.i18n import Text
from exercises.tasks.likeness import mechanism_digest
from exercises.tasks.task_file import task_to_json
from exercises.tasks.teaching import BoxedFormula
from exercises.testing.pdfs import page_texts
from gradesite.assignments import worked_examples
from gradesite.assignments.batches import issue_task
from gradesite.assignments.changes import copy_course, fresh_practice_task
from gradesite.assignments.models import Assignment, IssuedTask, WorkedExample
from gradesite.assignments.standing import Standing
from gradesite.assignments.worked_examples import example_for
from tests.support import site
from tests.support.cases import LAB


@pytest.fixture
def task(course):
    """On the instructor's own mechanism."""
    return site.unprinted_tasks(course)[0]


def similar(task, query=""):
    return f"{task.get_absolute_url()}similar/{query}"


def keep_as_example(course, task, number=0):
    return course.worked_examples.create(
        exercise=task.exercise,
        level=task.level,
        number=number,
        content=task_to_json(task),
        mechanism_digest=mechanism_digest(task.mechanism),
    )


def generated_part(course, **rules):
    return course.assignments.create(title="More", **rules).parts.create(
        exercise="gear-train", level=2
    )


def at_another_speed(task):
    return replace(task, mechanism={**task.mechanism, "speeds": {"1": 7}})


def test_the_task_leads_to_an_example_of_its_exercise_and_level(client, task):
    assert similar(task) in client.get(task.get_absolute_url()).text
    assert "Step 1 of" in client.get(similar(task)).text
    example = WorkedExample.objects.get().content
    assert (example["exercise"], example["level"]) == ("gear-train", 2)
    assert example["mechanism"]["gears"] != LAB["gears"]


def test_steps_are_shown_one_at_a_time(client, task):
    pages = [client.get(similar(task, f"?steps={n}")).text for n in (0, 2, "x")]
    assert [page.count('class="worked"') for page in pages] == [0, 2, 0]
    update = client.get(similar(task, "?steps=3"), headers={"HX-Request": "true"}).text
    assert update.count('class="worked"') == 1 and 'id="step-3"' in update


def test_reading_it_all_locks_nothing(client, task):
    assert "Now do your own" in client.get(similar(task, "?steps=999")).text
    task.refresh_from_db()
    assert not task.key_seen and not Standing.of(task).why_closed


def test_asking_again_makes_no_more_examples(task):
    assert example_for(task) == example_for(task)
    assert WorkedExample.objects.count() == 1


def test_an_example_that_shares_a_result_with_the_student_is_passed_over(course, task):
    other = new_task("gear-train", 2, "other")
    steps = [replace(s, answer="-400") if s.id == "ratio" else s for s in other.steps]
    keep_as_example(course, replace(other, steps=tuple(steps)))
    assert example_for(task).mechanism != other.mechanism


def test_no_more_examples_are_made_than_the_limit(client, course, task, monkeypatch):
    monkeypatch.setattr(worked_examples, "MOST_EXAMPLES", 1)
    keep_as_example(course, task.task)
    assert "There is no example" in client.get(similar(task)).text
    assert WorkedExample.objects.count() == 1


def test_a_mechanism_issued_in_another_assignment_is_no_example(course, task):
    first = example_for(task)
    WorkedExample.objects.all().delete()
    content = task_to_json(at_another_speed(first))
    generated_part(course).tasks.create(student=course.students.last(), content=content)
    assert example_for(task).mechanism["gears"] != first.mechanism["gears"]


def test_a_mechanism_issued_while_its_example_was_made_is_no_example(course, task, monkeypatch):
    drafted, issued = worked_examples._drafted, []

    def with_a_worker_in_between(*arguments):
        example = drafted(*arguments)
        if not issued:
            issued.append(example.mechanism)
            generated_part(course).tasks.create(student=task.student, content=task_to_json(example))
        return example

    monkeypatch.setattr(worked_examples, "_drafted", with_a_worker_in_between)
    assert example_for(task).mechanism not in issued
    assert WorkedExample.objects.count() == 1


@pytest.mark.parametrize("give", [issue_task, fresh_practice_task])
def test_an_examples_mechanism_is_not_issued_later(course, give):
    part, student = generated_part(course, is_practice=True), course.students.first()
    first = give(part, student).task
    IssuedTask.objects.all().delete()
    keep_as_example(course, at_another_speed(first))
    assert give(part, student).task.mechanism["gears"] != first.mechanism["gears"]
    assert WorkedExample.objects.count() == 1


def test_an_example_is_withdrawn_when_the_instructor_sets_its_mechanism(course, task):
    keep_as_example(course, at_another_speed(task.task))
    assert site.unprinted_tasks(course)[0].task == task.task
    assert not WorkedExample.objects.exists()


def test_an_example_is_in_the_notation_of_the_students_task(course):
    course.pairs = "p1p2"
    course.save()
    assert example_for(site.unprinted_tasks(course)[0]).step["lower_pairs"].symbol.sub == "1"


@pytest.mark.parametrize(
    ("rules", "status"),
    [
        ({"offers_example": False}, 404),
        ({"requires_sign_in": True}, 403),
        ({"opens_at": timezone.now() + timedelta(days=999)}, 403),
    ],
)
def test_the_assignments_rules_can_withhold_it(client, task, rules, status):
    Assignment.objects.update(**rules)
    assert client.get(similar(task)).status_code == status
    assert similar(task) not in client.get(task.get_absolute_url()).text
    assert not WorkedExample.objects.exists()


@pytest.mark.parametrize("shown", [True, False])
def test_the_formula_box_follows_the_rule_on_page_sheet_and_api(client, owner, course, task, shown):
    boxed = replace(task.task, formula_box=(BoxedFormula(Text("Handy"), "a = b"),))
    IssuedTask.objects.filter(pk=task.pk).update(content=task_to_json(boxed))
    api = site.with_token(owner, course, may_write=True)
    change = api.patch(f"/api/v1/assignments/{task.part.assignment_id}", {"shows_formulas": shown})
    assert change.json()["shows_formulas"] is shown
    link = task.get_absolute_url()
    places = [
        client.get(link).text,
        page_texts(client.get(f"{link}sheet.pdf").content)[0],
        api.get(f"/api/v1/tasks/{task.pk}").text,
    ]
    assert ["Handy" in place for place in places] == [shown] * 3


def test_the_rules_page_sets_both_switches_and_an_older_form_leaves_them(staff, course):
    assignment = course.assignments.create(title="Lab")
    url = f"{assignment.get_absolute_url()}rules/"
    form = staff.get(url).context["form"]
    sent = {field.name: field.value() for field in form if field.value() is not None}
    older = {name: sent[name] for name in sent.keys() - {"shows_formulas", "offers_example"}}
    for data in (older | {"shows_formulas": "False", "offers_example": "False"}, older):
        assert staff.post(url, data).status_code == 302
        assignment.refresh_from_db()
        assert (assignment.shows_formulas, assignment.offers_example) == (False, False)


def test_a_copied_course_keeps_the_switches_but_not_the_examples(owner, course, task):
    example_for(task)
    Assignment.objects.update(shows_formulas=False, offers_example=False)
    copy = copy_course(course, owner, "Next", timedelta(0), site.SITE)
    assert copy.assignments.values_list("shows_formulas", "offers_example").get() == (False, False)
    assert not copy.worked_examples.exists()
