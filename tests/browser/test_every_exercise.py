"""Each exercise in the browser: from the preview to full marks, the key and the bench."""

import pytest
from playwright.sync_api import expect

from exercises.families import EXERCISES, get_family
from exercises.families.task_loading import load_task
from exercises.marking.marker import kind_of, read_answers
from exercises.testing.students import types_printed_key
from gradesite.common.fields import unpacked
from tests.support import browsing
from tests.support.processes import wait_for

pytestmark = pytest.mark.browser


def issued_task(processes, exercise):
    rows = processes.query("select token, content from assignments_issuedtask")
    found = [(token, unpacked(content)) for token, content in rows]
    return next(((t, load_task(c)) for t, c in found if c["exercise"] == exercise), None)


def test_every_exercise_is_set_answered_and_cranked(processes, open_page):
    site = processes.site("serve")
    teacher = open_page(site.address)
    browsing.set_up_account(teacher)
    browsing.create_course(teacher, "Sample Alex")
    student = open_page(site.address, phone=True)

    for exercise in EXERCISES:
        family = get_family(exercise)
        teacher.goto(site.address + "/courses/1/assignments/new/")
        teacher.get_by_label("3", exact=True).check()
        browsing.choose_exercise(teacher, exercise)
        expect(teacher.locator("#level-3")).to_contain_text(str(family.levels[3]))
        teacher.get_by_label("Practice").check()
        teacher.get_by_role("button", name="Make the tasks").click()
        token, task = wait_for(lambda name=exercise: issued_task(processes, name))

        student.goto(f"{site.address}/t/{token}/")
        assert not browsing.scrolls_sideways(student), exercise
        answers = types_printed_key(task)
        asked = [step.id for step in task.steps if not kind_of(step, task).derived]
        browsing.fill_answers(student, {name: answers[name] for name in asked})
        if family.answer_figures(task, read_answers(task, answers)[0]):
            expect(student.locator("#answer-figures svg").first).to_be_visible()
        student.locator("#send").click()
        expect(student.locator("#result")).to_contain_text("Score: 100")
        student.get_by_role("link", name="Show the key").click()
        expect(student.locator(".worked")).to_have_count(len(task.steps))
        assert browsing.faults_of(student) == [], exercise
        if family.bench(task):
            student.get_by_role("link", name="Bench").click()
            at_rest = student.locator("#mechanism").inner_html()
            student.locator("#crank").press("ArrowUp")
            assert student.locator("#mechanism").inner_html() != at_rest
            assert browsing.faults_of(student) == [], exercise
