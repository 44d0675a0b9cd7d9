"""A page or a marking that opens part of a task, or takes kept figures, gives the same result."""

import json
import re

import pytest

from exercises.families import EXERCISES, get_family
from exercises.figures.storage import figure_from_json, figure_to_json
from exercises.marking.marker import mark
from exercises.tasks import partial
from exercises.tasks.task_file import task_from_json, task_to_json
from exercises.testing import students
from exercises.testing.checks import with_all_offered
from gradesite.assignments.drawn_figures import kept_figures
from gradesite.assignments.models import Assignment, DrawnPages, IssuedTask
from gradesite.common.languages import speaking
from gradesite.pages.tasks import showing
from tests.support import site
from tests.support.tasks import sample

EACH = pytest.mark.parametrize("exercise", EXERCISES)


def tasks_of(exercise):
    tasks = [sample(exercise, level, 1)[0] for level in (1, 2, 3)]
    return [*tasks, *with_all_offered(tuple(tasks[1:2]), 1)]


def page(client, link):
    return re.sub(r'data-now="[^"]*"', "", client.get(link).text).replace("-0.0", "0.0")


@EACH
def test_marking_needs_no_teaching(exercise):
    for task in tasks_of(exercise):
        lighter = task_from_json(partial.for_marking(task_to_json(task)))
        doubled = {step.id: f"2*({step.answer})" for step in task.steps[::3]}
        for answers in (students.works_through(task) | doubled, dict.fromkeys(task.step, "3")):
            assert mark(lighter, answers) == mark(task, answers)


@EACH
def test_a_page_needs_no_formulas_and_its_figures_can_be_kept(
    client, course, exercise, monkeypatch
):
    issued = site.unprinted_tasks(course)[0]
    issued.part.exercise, link = exercise, issued.get_absolute_url()
    issued.part.save()
    for task in tasks_of(exercise):
        issued.content = task_to_json(task)
        issued.save()
        figures = get_family(exercise).figures(task)
        kept = [figure_from_json(json.loads(json.dumps(figure_to_json(one)))) for one in figures]
        with monkeypatch.context() as patch:
            patch.setattr(partial, "for_asking", dict)
            whole = page(client, link)
        assert page(client, link) == whole
        with monkeypatch.context() as patch:
            patch.setattr(showing, "kept_figures", lambda _, kept=kept: kept)
            assert page(client, link) == whole


def test_a_batch_lays_out_each_figure_once_and_the_page_not_at_all(client, owner, monkeypatch):
    family, laid = type(get_family("gear-train")), []
    draw = family.figures
    monkeypatch.setattr(family, "figures", lambda *given: laid.append(1) or draw(*given))
    site.print_files(site.lab_assignment(owner, students=2))
    link = IssuedTask.objects.first().get_absolute_url()
    with_kept = page(client, link)
    assert len(laid) == 2
    DrawnPages.objects.all().delete()
    assert page(client, link) == with_kept and len(laid) == 3


@pytest.mark.usefixtures("printed")
def test_kept_figures_serve_only_their_own_language_key_and_rule(issued):
    assert kept_figures(issued)
    with speaking("uk"):
        assert kept_figures(issued) is None
    Assignment.objects.update(is_lab=True)
    assert kept_figures(IssuedTask.objects.get(pk=issued.pk)) is None
    issued.corrected_answers = {"ratio": "7"}
    assert kept_figures(issued) is None
