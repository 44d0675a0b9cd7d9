import json
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exercises.families import get_reporter
from exercises.families.task_loading import load_task
from exercises.language.i18n import InputError
from exercises.marking.feedback import marks_report
from exercises.marking.marker import mark
from exercises.tasks.task_file import task_to_json
from exercises.testing.pdfs import page_texts
from gradesite.cli import main
from tests.support.cases import GEAR_TRAINS, LAB, LAB_ANSWERS
from tests.support.processes import ROOT
from tests.support.tasks import task_on


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, **files):
        for name, content in files.items():
            (tmp_path / name).write_bytes(
                content if isinstance(content, bytes) else json.dumps(content).encode()
            )
        return main(command.split()), *capsys.readouterr()

    return run


def test_solve_prints_a_table(run):
    status, out, _ = run("solve lab", lab=LAB)
    assert status == 0
    for text in ("Planetary AA", "400", "−500", "Wheel 6′ has fewer than 17 teeth"):
        assert text in out


def test_solve_goes_on_past_a_bad_file(run):
    status, out, _ = run("solve --json bad absent lab", lab=LAB, bad=LAB | {"meshes": [["1", "9"]]})
    bad, absent, lab = map(json.loads, out.splitlines())
    assert status == 2
    assert bad["error"].startswith("bad: meshes[0]: There is no gear “9”")
    assert absent["error"].startswith("absent: ")
    assert lab.items() >= GEAR_TRAINS[0]["expected"].items()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_from_notepad_gives_the_same_result(run, encoding):
    saved = json.dumps(LAB, indent=2).replace("\n", "\r\n").encode(encoding)
    assert run("solve --json lab", lab=saved) == run("solve --json lab", lab=LAB)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b'{"kind": "gear-train",\n}', "no comma"),
        ("{“kind”: 1}".encode(), "line 1, column 2: JSON needs straight"),
        (b'{"kind": 1, "kind": 2}', "twice"),
        (b"[" * 100_000, "nested"),
        ([1], "“kind”"),
        ({"kind": "clock"}, "“clock”"),
        (LAB | {"fixed": []}, "under-driven"),
        (LAB | {"fixed": ["3", "7"]}, "locked"),
        (LAB | {"output": "3"}, "stands still"),
        (
            LAB | {"gears": LAB["gears"] | {"1": {"link": "1", "teeth": 2.5}}},
            "gears.1.teeth: This must be a whole",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_names_the_file_and_the_cause(run, content, cause):
    status, out, err = run("solve train", train=content)
    assert (status, out) == (2, "")
    assert err.startswith("train: ")
    assert cause in err


JUNK = st.sampled_from(
    [None, True, -1, 0, 1.5, 10**30, "", "x", "1", "1/0", [], ["1"], [[]], {}, {"1": "1"}]
)


def damaged(data, choose):
    if not isinstance(data, dict | list) or not data or choose(st.integers(0, 5)) == 5:
        return choose(JUNK)
    key = choose(st.sampled_from(list(data) if isinstance(data, dict) else range(len(data))))
    copy = data.copy()
    copy[key] = damaged(data[key], choose)
    return copy


@given(st.data())
def test_a_damaged_mechanism_is_solved_or_refused_in_words(data):
    mechanism = damaged(data.draw(st.sampled_from(GEAR_TRAINS))["mechanism"], data.draw)
    try:
        assert get_reporter(mechanism)(mechanism).results["mobility"] > 0
    except InputError as error:
        assert "{" not in str(error.cause)


@given(st.data())
def test_a_damaged_task_is_marked_or_refused_in_words(data):
    try:
        task = load_task(damaged(task_to_json(task_on(LAB)), data.draw))
        assert (
            0
            <= marks_report(mark(task, LAB_ANSWERS | {"stage.3.ratio": "-4", "ratio": "7"}), task)[
                "score"
            ]
            <= 1
        )
    except InputError as error:
        assert str(error.cause)


def test_generate_then_mark(run):
    _, task, _ = run("generate gear-train --mechanism lab", lab=LAB)
    answers = {
        "right": LAB_ANSWERS | {"speed.7": 2.5},
        "slip": {"stage.3.ratio": "-4", "nonesuch": "1"},
        "bad": [],
    }
    status, out, err = run("mark task right slip bad --json", task=task.encode(), **answers)
    right, slip, bad = map(json.loads, out.splitlines())
    assert (status, right["score"], slip["score"], list(bad)) == (2, 1, 0.025, ["error"])
    assert slip["steps"]["stage.3.ratio"]["mistake"] == "internal-mesh-sign"
    assert "nonesuch" in err
    assert "score 100 %" in run("mark task right")[1]


def test_a_task_with_only_the_required_keys_can_be_marked(run):
    steps = [{"id": "ratio", "answer": "400"}, {"id": "speed.7", "answer": "5/2", "unit": "rpm"}]
    for mechanism in (LAB, {"kind": "gear-train"}):
        task = {
            "format": 1,
            "exercise": "gear-train",
            "level": 2,
            "mechanism": mechanism,
            "steps": steps,
        }
        _, out, _ = run(
            "mark task typed --json", task=task, typed={"ratio": "-400", "speed.7": "2,5 rpm"}
        )
        assert json.loads(out)["score"] == 0.75


def test_the_language_decides_how_a_comma_is_read(run):
    files = {"task": task_to_json(task_on(LAB)), "typed": {"speed.7": "2,500"}}
    marks = [
        json.loads(run(f"mark task typed --json --language {code}", **files)[1])
        for code in ("en", "ru")
    ]
    assert [m["steps"]["speed.7"]["verdict"] for m in marks] == ["unreadable", "correct"]


def test_sheets_says_when_anyone_could_make_its_keys(run):
    command = "sheets gear-train --roster list --out out"
    assert "secret --seed" in run(command, list=b"Sample")[1]
    assert "--seed" not in run(f"{command} --seed mine")[1]


def test_sheets_writes_every_file_inside_its_folder(run, tmp_path):
    assert (
        run("sheets gear-train --roster list --out out", list=b"name\n../sample\n../sample\nCON\n")[
            0
        ]
        == 0
    )
    out = tmp_path / "out"
    assert {path.name for path in out.iterdir()} == {
        "tasks.pdf",
        "keys.pdf",
        "students",
        "answers.xlsx",
        "tasks.jsonl",
    }
    assert len(list((out / "students").iterdir())) == 3
    assert len(page_texts((out / "tasks.pdf").read_bytes())) == 6
    before = (out / "tasks.jsonl").read_text().splitlines()
    assert json.loads(before[0])["student"] == {"name": "../sample", "id": None, "group": None}
    assert len({json.dumps(json.loads(line)["mechanism"]) for line in before}) == 3
    run(
        "sheets gear-train --roster list --out out",
        list=b"name\nLate Joiner\n../sample\n../sample\nCON\n",
    )
    assert (out / "tasks.jsonl").read_text().splitlines()[1:] == before


def test_offline_commands_need_no_set_up_and_repeat_across_processes(tmp_path):
    def generate(hash_seed):
        environment = {
            "GRADESITE_DATA": str(tmp_path / "data"),
            "PYTHONHASHSEED": hash_seed,
            "DATABASE_URL": "junk",
        }
        command = [
            sys.executable,
            ROOT / "manage.py",
            "generate",
            "gear-train",
            "--level",
            "3",
            "--count",
            "30",
        ]
        return subprocess.run(command, env=environment, capture_output=True, check=True).stdout

    assert generate("1") == generate("2")
    assert not (tmp_path / "data").exists()
