"""`gradesite sheets` on several cores, and what a fault or Ctrl+C leaves."""

import json
import multiprocessing
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import pytest

from exercises.testing.pdfs import page_texts
from gradesite.cli import main
from gradesite.commands import all_or_nothing, class_printing, issued_sheets
from gradesite.commands.all_or_nothing import write_together


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(issued_sheets, "_SCRYPT_COST", 2)
    monkeypatch.setattr(class_printing, "_LEAST_FOR_A_PROCESS", 1)
    Path("list").write_text("Name,ID\nАнна Один,001\nTwo,002\nThree,003")

    def run(out, cores, start_method="fork"):
        context = multiprocessing.get_context(start_method)
        pool = partial(ProcessPoolExecutor, mp_context=context)
        monkeypatch.setattr(class_printing, "ProcessPoolExecutor", pool)
        monkeypatch.setattr(class_printing, "usable_cores", lambda: cores)
        return main(f"sheets gear-train --roster list --out {out} --language uk".split())

    return run


def contents(folder):
    paths = Path(folder).rglob("*")
    return {str(p.relative_to(folder)): p.is_file() and p.read_bytes() for p in paths}


def test_spawned_processes_make_the_same_files_as_one_process(run, capsys):
    assert run("one", 1) == run("two", 2, "spawn") == 0
    one, two = contents("one"), contents("two")
    for files in (one, two):
        lines = files["tasks.jsonl"].splitlines()
        files["tasks.jsonl"] = [json.loads(line) | {"sheets": "salted"} for line in lines]
        del files["answers.xlsx"]  # It holds the time.
    assert one == two and len(one) == 7
    assert "Анна Один" in page_texts(two["students/001-001-Анна-Один.pdf"])[0]
    assert capsys.readouterr().err == ""


def test_a_terminal_shows_the_progress(run, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    run("out", 1)
    shown = capsys.readouterr().err
    assert "1/3" in shown and "3/3" in shown


def test_a_process_that_dies_is_reported_and_nothing_is_written(run, monkeypatch, capsys):
    monkeypatch.setattr(class_printing, "draw_sheet", lambda *_: os._exit(1))
    assert run("out", 2) == 2
    assert "пам" in capsys.readouterr().err and not Path("out").exists()


def test_ctrl_c_stops_every_process_and_nothing_is_written(run, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    before = multiprocessing.active_children()
    monkeypatch.setattr(class_printing.Binder, "add", interrupt)
    assert run("out", 2) == 130
    assert multiprocessing.active_children() == before and not Path("out").exists()


@pytest.mark.parametrize("fault", [KeyboardInterrupt, OSError])
@pytest.mark.parametrize(
    ("step", "call"), [*(("_write", n) for n in range(3)), *(("_move", n) for n in range(4))]
)
def test_a_fault_at_any_point_of_writing_undoes_it_all(tmp_path, monkeypatch, fault, step, call):
    (tmp_path / "old").write_bytes(b"old")
    (tmp_path / "gone").write_bytes(b"gone")
    before, calls, real = contents(tmp_path), iter(range(99)), getattr(all_or_nothing, step)

    def failing(*arguments):
        real(*arguments)
        if next(calls) == call:
            raise fault

    monkeypatch.setattr(all_or_nothing, step, failing)
    changes = {"old": b"1", "gone": None, "new": b"2", "a/b/new": b"3"}
    changes = {tmp_path / name: content for name, content in changes.items()}
    with pytest.raises(fault):
        write_together(changes)
    assert contents(tmp_path) == before
    write_together(changes)
    assert contents(tmp_path) == {"old": b"1", "new": b"2", "a": 0, "a/b": 0, "a/b/new": b"3"}


def test_a_file_that_is_replaced_stays_private(tmp_path):
    (keys := tmp_path / "keys.pdf").touch(0o600)
    write_together({keys: b"new"})
    assert keys.stat().st_mode & 0o777 == 0o600
