"""Tasks as users have stored them. The file is never written anew: it stands for their data."""

import json
from pathlib import Path

import pytest

from exercises.families.task_loading import load_task
from exercises.files.rosters.students import Student
from exercises.language.i18n import InputError
from exercises.marking.marker import mark
from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.testing.pdfs import page_texts

_FILE = Path(__file__).parents[1] / "support" / "tasks_format_1.jsonl"
STORED = [json.loads(line) for line in _FILE.read_text("utf-8").splitlines()]


@pytest.mark.parametrize("stored", STORED, ids=lambda stored: stored["exercise"])
def test_a_task_of_format_1_opens_marks_and_prints(stored):
    task = load_task(stored)
    assert mark(task, {step["id"]: step["answer"] for step in stored["steps"]}).score == 1
    assert mark(task, {}).score == 0
    assert "Sample" in page_texts(worked_keys([Handout(task, Student("Sample"))]))[0]


def test_a_task_whose_trials_name_different_givens_is_refused():
    stored = next(stored for stored in STORED if stored.get("trials"))
    with pytest.raises(InputError, match="trials"):
        load_task(stored | {"trials": [stored["trials"][0], {}]})
