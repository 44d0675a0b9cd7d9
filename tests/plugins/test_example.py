"""The example package, away from the site."""

import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest

import exercises.authoring
from exercises.families.task_loading import load_task
from exercises.generation import new_task
from exercises.language.catalogues import catalogue_path, read_catalogue
from exercises.language.i18n import InputError, language
from exercises.marking.marker import read_answers
from exercises.tasks.task_file import task_to_json
from exercises.testing import ExerciseTests
from gradesite.cli import main
from tests.support.processes import ROOT

pytestmark = pytest.mark.usefixtures("belt_drive")


class TestBeltDrive(ExerciseTests):
    exercise = "belt-drive"


@pytest.fixture
def stored(belt_drive):
    return json.loads(json.dumps(task_to_json(new_task("belt-drive", 3, "0"))))


@pytest.mark.parametrize("typed", ["250", "250 N", "0.25 kN", "0,25 кН", "F = 250Н"])
def test_its_units_are_read_and_converted(stored, typed):
    with language("uk"):
        readings, _ = read_answers(load_task(stored), {"pull": typed})
    assert readings["pull"].value == Fraction(250)


def test_its_unit_in_the_wrong_place_is_named_in_the_readers_language(stored):
    with language("ru"):
        _, causes = read_answers(load_task(stored), {"belt_speed": "3 kN"})
        assert "«кН»" in str(causes["belt_speed"]) and "м/с" in str(causes["belt_speed"])


def test_its_task_file_names_the_missing_exercise_once_it_is_removed(stored, packages):
    packages.remove_all()
    with pytest.raises(InputError, match="There is no exercise “belt-drive”"):
        load_task(stored)


def test_the_commands_list_generate_and_mark_it(capsys, tmp_path):
    with pytest.raises(SystemExit):
        main(["generate", "--help"])
    assert "belt-drive" in "".join(capsys.readouterr().out.split())
    assert main(["generate", "belt-drive"]) == 0
    task = capsys.readouterr().out
    (tmp_path / "task.json").write_text(task, "utf-8")
    answers = {step["id"]: f"{step['answer']} {step['unit']}" for step in json.loads(task)["steps"]}
    (tmp_path / "answers.json").write_text(json.dumps(answers), "utf-8")
    assert main(["mark", "--json", f"{tmp_path}/task.json", f"{tmp_path}/answers.json"]) == 0
    assert json.loads(capsys.readouterr().out)["score"] == 1


def test_solve_does_not_look_for_packages(installed, tmp_path):
    mechanism = tmp_path / "train.json"
    mechanism.write_text(json.dumps(new_task("gear-train", 1, "0").mechanism), "utf-8")
    code = "import sys; from gradesite.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code, "solve", mechanism],
        env=os.environ | {"PYTHONPATH": str(installed)},
        capture_output=True,
        check=True,
        encoding="utf-8",
    )
    assert "gradesite.commands.solve" in done.stdout and "belt_drive" not in done.stdout


def test_the_authors_tool_lists_a_reworded_message_and_keeps_the_old(installed, tmp_path):
    package = shutil.copytree(installed / "belt_drive", tmp_path / "belt_drive")
    source = (package / "family.py").read_text("utf-8")
    (package / "family.py").write_text(source.replace("Effective pull", "Pull"), "utf-8")
    command = [sys.executable, "-m", "exercises.authoring.messages", package]
    assert subprocess.check_output(command).count(b": 1 to translate") == 2
    assert read_catalogue(catalogue_path(package, "ru"))["Effective pull"] == "Окружная сила"


def test_every_name_offered_to_authors_is_documented():
    manual = (ROOT / "docs" / "writing-exercises.md").read_text("utf-8")
    assert [name for name in exercises.authoring.__all__ if f"`{name}" not in manual] == []
