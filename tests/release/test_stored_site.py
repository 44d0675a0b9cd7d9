"""The first release's database and backup open whole, and the site says the same of them."""

import json

import pytest

from tests.release.frozen import DATA, differences, missing_from, recorded
from tests.release.migrated import migrated
from tests.release.running import Installation
from tests.support.tasks import SLOW

RELEASED = recorded("site")
_NOT_IN_A_BACKUP = {
    "accounts.Tally",
    "accounts.User_groups",
    "accounts.User_user_permissions",
    "auth.Group",
    "auth.Group_permissions",
    "operations.Pulse",
    "sessions.Session",
}
_STORED = migrated(RELEASED["rows"])
_BACKED_UP = {label: rows for label, rows in _STORED.items() if label not in _NOT_IN_A_BACKUP}


def changes(today, part):
    return differences(RELEASED[part], today[part])


@SLOW
def test_the_backup_restores_every_row(tmp_path):
    site = Installation(tmp_path)
    site.gradesite("restore", DATA / "backup.zip")
    assert differences(_BACKED_UP, site.visit("--rows-only")["rows"]) == []


def test_every_row_and_column_survives(way, today):
    stored = _BACKED_UP if way.endswith("restored") else _STORED
    assert differences(stored, today["rows"]) == []


def test_an_upgrade_keeps_people_signed_in_and_a_restore_does_not(way, today):
    assert today["session"] == (200 if way.endswith("upgraded") else 302)


def test_the_api_gives_the_same_grades_marks_links_and_lists(today):
    assert changes(today, "api") == []


def test_each_task_has_the_same_key(today):
    assert changes(today, "keys") == []


def test_printed_files_are_the_same(today):
    assert changes(today, "files") == []


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
def test_each_task_has_the_same_statement_and_prompts(today, language):
    assert differences(RELEASED["wording"][language], today["wording"][language]) == []


def test_the_gradebooks_are_the_same(today):
    assert changes(today, "gradebooks") == []


def test_each_students_exported_data_is_the_same(today):
    assert changes(today, "exports") == []


def test_the_staffs_pages_open(today):
    assert today["staff pages"] == dict.fromkeys(RELEASED["staff pages"], 200)


def test_invitations_and_links_for_accounts_stand_as_they_did(today):
    assert changes(today, "joining") == []


def test_each_tasks_link_opens_or_is_refused_as_it_was(today):
    statuses = {task: {"status": page["status"]} for task, page in RELEASED["task pages"].items()}
    assert differences(statuses, today["task pages"]) == []


def _open_pages():
    """(task's id, its released page, the API's account of it in the course's language)."""
    rows = RELEASED["rows"]
    for task, page in RELEASED["task pages"].items():
        student = rows["courses.Student"][rows["assignments.IssuedTask"][task]["student_id"]]
        language = json.loads(rows["courses.Course"][student["course_id"]]["language"])
        if page["status"] == 200:
            yield task, page, RELEASED["wording"][language][task]


def test_each_tasks_page_shows_its_statement_and_prompts(today):
    for task, _, worded in _open_pages():
        phrases = [*worded["notes"], *(step["prompt"] for step in worded["steps"])]
        assert missing_from(today["task pages"][task]["text"], phrases) == []


def test_each_tasks_page_holds_the_answers_that_were_typed(today):
    for task, page, worded in _open_pages():
        typed = {s["id"]: text for s in worded["steps"] if (text := page["fields"].get(s["id"]))}
        assert differences(typed, today["task pages"][task]["fields"], task) == []


def test_the_same_links_give_and_withhold_their_keys(today):
    assert changes(today, "key access") == []


def test_a_call_repeated_with_its_idempotency_key_creates_nothing(today):
    assert changes(today, "replay") == []


def test_waiting_jobs_are_done_under_their_released_names(today):
    assert changes(today, "jobs") == []


def test_a_launch_from_the_lms_leads_to_the_students_old_task(today):
    assert changes(today, "launch") == []


def test_a_regrade_gives_every_submission_the_same_marks(today):
    assert changes(today, "regrade") == []


def test_open_tasks_take_new_answers_and_closed_ones_stay_closed(today):
    assert changes(today, "new answers") == []
