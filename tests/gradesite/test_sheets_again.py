"""`gradesite sheets`, run again into the same folder."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from exercises.testing.pdfs import page_texts
from gradesite.cli import main
from gradesite.commands import generate, issued_sheets, sheets
from gradesite.commands.class_printing import Printed, print_class
from tests.support.processes import ROOT

TASKS, OLD = Path("out/tasks.jsonl"), Path("out/tasks.old-1.jsonl")


def print_nothing(issuing, count, with_formulas):
    return Printed(list(issuing), {}, [b""] * count)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Nothing is printed or stretched here, for speed."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(issued_sheets, "_SCRYPT_COST", 2)
    monkeypatch.setattr(sheets, "print_class", print_nothing)

    def run(rows, options="--seed hidden-seed"):
        Path("list").write_text(f"Name,ID\n{rows}")
        assert main(f"sheets gear-train --roster list --out out {options}".split()) == 0
        return "".join(capsys.readouterr())

    return run


@pytest.fixture
def next_release(monkeypatch):
    """Makes every seed give the same run of tasks, and not today's."""

    def tasks_for(seeds, options, taken):
        return generate.tasks_for(["changed"] * len(seeds), options, taken=taken)

    return lambda: monkeypatch.setattr(sheets, "tasks_for", tasks_for)


def mechanisms():
    lines = map(json.loads, TASKS.read_text().splitlines())
    return {line["student"]["name"]: line["mechanism"] for line in lines}


def test_students_keep_their_tasks_though_the_generator_has_changed(run, next_release):
    run("One,001")
    before = mechanisms()
    next_release()
    assert "keep their tasks from out/tasks.jsonl: 1" in run("Two,2\nOne,1")
    assert mechanisms()["One"] == before["One"]


def test_a_newcomers_task_differs_from_the_kept_ones(run, next_release):
    next_release()
    run("One,001")
    run("Two,002\nOne,001")
    assert mechanisms()["One"] != mechanisms()["Two"]


def test_a_renumbered_sheet_is_not_left_twice(run):
    run("One,001")
    run("Two,002\nOne,001")
    assert sorted(path.name for path in Path("out/students").iterdir()) == [
        "001-002-Two.pdf",
        "002-001-One.pdf",
    ]


def test_a_student_who_comes_back_has_their_old_task(run, next_release):
    run("One,001\nTwo,002")
    before = mechanisms()
    next_release()
    assert "No longer listed: Two" in run("One,001")
    run("One,001\nTwo,002")
    assert mechanisms() == before


@pytest.mark.parametrize("options", ["--seed other", "--seed hidden-seed --level 2"])
def test_other_arguments_give_new_tasks_and_keep_the_old_file(run, options):
    run("One,001")
    content, before = TASKS.read_bytes(), mechanisms()
    assert "other arguments" in run("One,001", options)
    assert (OLD.read_bytes(), mechanisms() == before) == (content, False)


@pytest.mark.parametrize("content", [b'{"student": {"name": "One"}}\n', b"\xff\0damaged"])
def test_a_file_without_a_digest_outlives_two_more_runs(run, content):
    TASKS.parent.mkdir()
    TASKS.write_bytes(content)
    assert "kept as out/tasks.old-1.jsonl" in run("One,001")
    run("One,001", "--seed other")
    assert OLD.read_bytes() == content


def test_a_damaged_line_costs_nobody_else_their_task(run, next_release):
    run("One,001\nTwo,002")
    before = mechanisms()
    TASKS.write_bytes(TASKS.read_bytes()[:-50])
    next_release()
    assert "could not be used: 1" in run("One,001\nTwo,002")
    assert mechanisms()["One"] == before["One"]


def test_a_crash_while_writing_leaves_the_old_file_whole(run, monkeypatch):
    run("One,001")
    content = TASKS.read_bytes()
    monkeypatch.setattr(os, "fsync", lambda file: sys.exit("crash"))
    with pytest.raises(SystemExit):
        run("One,001\nTwo,002")
    assert TASKS.read_bytes() == content


def test_the_digest_is_salted_and_the_seed_is_not_stored(run):
    digests = set()
    for _ in range(2):
        run("One,001")
        assert "hidden-seed" not in TASKS.read_text()
        digests.add(json.loads(TASKS.read_text())["sheets"]["digest"].split(":")[2])
        TASKS.unlink()
    assert len(digests) == 2


def test_a_row_that_is_left_out_is_reported(run):
    assert "Row 3 is left out: Test Student (A test student)" in run("One,001\nTest Student,")


def test_formulas_can_be_left_off_without_changing_the_tasks(run, next_release, monkeypatch):
    monkeypatch.setattr(sheets, "print_class", print_class)

    def has_formulas():
        return ["Formulas" in page_texts(f.read_bytes())[0] for f in files]

    files = Path("out/tasks.pdf"), Path("out/students/001-001-One.pdf")
    run("One,001")
    before = mechanisms()
    assert has_formulas() == [True, True]
    next_release()
    run("One,001", "--seed hidden-seed --no-formulas")
    assert (has_formulas(), mechanisms()) == ([False, False], before)


def test_a_row_can_be_put_back(run):
    run("One,001\nTest Student,", "--put-back 3")
    assert list(mechanisms()) == ["One", "Test Student"]


def test_an_accented_name_and_seed_work_in_an_ascii_locale(tmp_path):
    (tmp_path / "list").write_bytes("Zoë Sample".encode())
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    arguments = "sheets gear-train --roster list --out out --seed é".encode().split()
    command = [sys.executable, ROOT / "manage.py", *arguments]
    subprocess.run(command, env=ascii_only, cwd=tmp_path, capture_output=True, check=True)
    assert [os.fsencode(path.name) for path in (tmp_path / "out/students").iterdir()] == [
        "001-Zoë-Sample.pdf".encode()
    ]
