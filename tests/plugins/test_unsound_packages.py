"""Packages that are broken, or that clash with us or with one another."""

import pytest

from exercises.families import EXERCISES, exercise_names, get_family
from exercises.families.task_loading import load_task
from exercises.generation import new_task
from exercises.language.extraction import write_catalogue
from exercises.language.i18n import InputError, language
from exercises.marking.feedback import lessons
from exercises.marking.marker import mark, read_answers
from exercises.marking.marks import Marks
from exercises.tasks.task_file import task_to_json

SOURCE = """
from exercises.authoring import *
SPAN = own_unit("span", "length", {span}, Text("span"))
class Sample(Family):
    title = Text("Sample")
    levels = dict.fromkeys((1, 2, 3), title)
    sections, mistakes, units = dict(all=title), dict(), [SPAN]
    def draft(self, level, rng):
        step = Step("x", "2", Text("The answer divides by zero."), "all", unit=SPAN)
        return Task("{name}", level, dict(), (step,), notes=(Text("Moving links"),))
    def figures(self, task):
        return []
"""


@pytest.fixture
def add(packages, tmp_path):
    def add(more="", name="sample", package="sample_one", span=200):
        info, code = tmp_path / package / f"{package}-1.dist-info", tmp_path / package / package
        info.mkdir(parents=True)
        code.mkdir()
        (info / "METADATA").write_text(f"Name: {package}\nVersion: 1\n")
        (info / "entry_points.txt").write_text(f"[gradesite.exercises]\n{name} = {package}:Sample")
        (code / "__init__.py").write_text(SOURCE.format(name=name, span=span) + more, "utf-8")
        words = {"The answer divides by zero.": package}
        write_catalogue(code / "locale" / "ru.po", words, words)
        packages.add(code.parent)
        return code

    return add


def issued(exercise):
    return load_task(task_to_json(new_task(exercise, 1, "0")))


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("import no_such_module", "No module named 'no_such_module'"),
        ("raise SystemExit(1)", "SystemExit"),
        ("Sample = 3", "not a subclass of Family"),
        ("class Sample(Family): pass", "abstract"),
        ("del Sample.title", "title"),
        ("Sample.levels = {1: Sample.title}", "levels"),
        ("Sample.units = ['span']", "units"),
        ("Sample.units = [own_unit('u', 'length', 0, Text('u'))]", "units"),
        ("Sample.units = [own_unit('mm', 'length', 2, Text('mm'))]", "“mm” already"),
        ("Sample.units = [own_unit('mile', 'length', 9, Text('mi'), 'М')]", "“М” already"),
    ],
)
def test_a_broken_package_is_left_out_and_reported(add, caplog, more, cause):
    add(more)
    add(name="sound", package="sample_two")
    assert exercise_names() == [*EXERCISES, "sound"]
    assert "sample_one" in caplog.text and cause in caplog.text
    with pytest.raises(InputError, match=cause):
        get_family("sample")


def test_a_damaged_catalogue_is_found_at_once(add, caplog):
    (add() / "locale" / "uk.po").write_text("not a catalogue")
    assert "sample" not in exercise_names() and "uk.po" in caplog.text


def test_a_name_that_the_database_could_not_hold_is_refused(add):
    add(name="x" * 41)
    assert exercise_names() == list(EXERCISES)


def test_a_package_cannot_take_a_built_in_name(add, caplog):
    add(name="gear-train")
    assert exercise_names() == list(EXERCISES) and "the same name" in caplog.text
    assert type(get_family("gear-train")).__name__ == "GearTrainFamily"


def test_neither_of_two_packages_gets_a_name_that_both_want(add):
    add()
    add(package="sample_two")
    assert exercise_names() == list(EXERCISES)


@pytest.mark.parametrize(
    ("draft", "cause"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("Task('other', 1, {}, ())", "'other'"),
        ("Task('sample', 1, {}, (Step('x', '1', Text('x'), unit='ell'),))", "steps.unit"),
        ("Task('sample', 1, {}, (Step('x', '1', Text('x'), unit='span'),))", "span"),
    ],
)
def test_a_task_that_would_not_open_again_is_not_issued(add, draft, cause):
    add(f"Sample.draft = lambda *_: {draft}")
    with pytest.raises(InputError, match=cause):
        new_task("sample", 1, "0")


def test_two_packages_keep_their_own_units_and_words(add):
    add()
    add(name="second", package="sample_two", span=250)
    with language("ru"):
        found = [
            (read_answers(task, {"x": "1 m"})[0]["x"].value, str(task.steps[0].prompt))
            for task in map(issued, ["sample", "second"])
        ]
    assert found == [(5, "sample_one"), (4, "sample_two")]


def test_a_packages_unit_means_nothing_in_a_built_in_exercise(add):
    add()
    assert read_answers(issued("sample"), {"x": "2 span"})[1] == {}
    task = issued("disc-cam")
    step = next(step for step in task.steps if step.unit == "mm")
    assert step.id in read_answers(task, {step.id: "2 span"})[1]


def test_a_packages_catalogue_does_not_change_our_words(add):
    add()
    task = issued("sample")
    stored = Marks.from_json(mark(task, {"x": "1/0"}).to_json())
    with language("ru"):
        assert "деление на ноль" in lessons(stored.steps["x"], task)[0]


def test_our_catalogues_do_not_change_a_packages_words(add):
    add()
    with language("ru"):
        assert str(issued("sample").notes[0]) == "Moving links"
