"""The stored data covers what it is meant to, and the comparison can fail."""

import json
import sqlite3
import zipfile
from collections import Counter
from contextlib import closing

import pytest

from tests.release.frozen import DATA, differences, recorded, unpacked


def stored(label, column):
    return {json.loads(row[column]) for row in recorded("site")["rows"][label].values()}


def test_the_database_fills_every_table(tmp_path):
    (tmp_path / "database").write_bytes(unpacked("database.sqlite3"))
    with closing(sqlite3.connect(tmp_path / "database")) as database:
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        empty = [t for (t,) in tables if not database.execute(f"SELECT 1 FROM {t}").fetchone()]
    assert tables and empty == []


def test_the_backup_fills_every_table_that_the_site_writes_to():
    with zipfile.ZipFile(DATA / "backup.zip") as backup:
        empty = {file.filename for file in backup.infolist() if not file.file_size}
    assert empty == {"accounts_user_groups.jsonl", "accounts_user_user_permissions.jsonl"}


def test_there_is_a_task_of_each_exercise():
    exercises = {key["exercise"] for key in recorded("site")["keys"].values()}
    assert exercises == set(json.loads((DATA / "surface.json").read_text())["exercises"])


def test_submissions_and_deliveries_are_in_each_state():
    assert stored("assignments.Submission", "state") == {"waiting", "done", "set-aside"}
    assert stored("lti.Delivery", "state") == {"waiting", "sent", "refused"}


def test_each_kind_of_job_was_waiting_and_got_done():
    states = recorded("site")["jobs"]["states"]
    assert {job: set(own) for job, own in states.items()} == {
        "make_piece": {"done"},
        "mark_submission": {"done"},
        "regrade": {"done"},
        "deliver_grade": {"sent"},
        "sync_roster": {"done"},
    }


def test_the_regrade_brought_back_each_verdict_that_a_submission_can_hold():
    lists = recorded("site")["regrade"]["marks"].values()
    marks = [mark for own in lists for one in own["items"] for mark in one["steps"].values()]
    assert {mark["verdict"] for mark in marks} >= {
        "correct",
        "follow-through",
        "wrong-sign",
        "wrong",
    }


def test_the_corpus_has_four_tasks_or_more_of_each_exercise_and_level():
    files = [entry["file"] for entry in recorded("corpus").values()]
    counts = Counter((file["exercise"], file["level"]) for file in files)
    assert len(counts) == 8 * 3 and min(counts.values()) >= 4


@pytest.mark.parametrize(
    "today",
    [
        {},
        {"a": []},
        {"a": [{"b": 1}, {"b": 1}]},
        {"a": [{"b": 2}]},
        {"a": [{"b": True}]},
        {"a": None},
    ],
)
def test_a_lost_or_changed_value_is_a_difference(today):
    assert differences({"a": [{"b": 1}]}, today)


def test_an_added_key_is_no_difference():
    assert differences({"a": [{"b": 1}]}, {"a": [{"b": 1, "c": 2}], "d": 3}) == []
