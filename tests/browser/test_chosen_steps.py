import pytest
from playwright.sync_api import expect

from tests.support import browsing
from tests.support.browsing import downloaded, fill_answers
from tests.support.pdfs import scanned_links

pytestmark = pytest.mark.browser


def test_a_two_question_quiz_is_two_ticks(processes, open_page):
    teacher = open_page(processes.site("serve").address)
    browsing.set_up_account(teacher)
    browsing.create_course(teacher, "Sample Alex")
    teacher.get_by_role("link", name="New assignment").click()
    teacher.get_by_text("Choose what to ask").click()
    teacher.get_by_label("Degrees of freedom").check()
    expect(teacher.locator("#preview")).to_contain_text("Answers in this example: 1.")
    teacher.locator(".ticks > label").get_by_text("Overall ratio", exact=True).click()
    expect(teacher.locator("#preview")).to_contain_text("Answers in this example: 2.")
    teacher.get_by_role("button", name="Make the tasks").click()

    student = open_page(scanned_links(downloaded(teacher, "Task sheets"))[0], phone=True)
    expect(student.get_by_text("Moving links")).to_have_count(0)
    fill_answers(student, {"mobility": "1", "ratio": "123456"})
    student.get_by_role("button", name="Submit").click()
    expect(student.locator(".verdict.correct")).to_have_count(1)
    expect(student.locator(".verdict.wrong")).to_have_count(1)
