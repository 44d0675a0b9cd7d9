"""Tasks on an instructor's own linkage, of every kind of group."""

import json
from functools import cache
from random import Random

import pytest

from exercises.families import get_family
from exercises.families.task_loading import load_task
from exercises.formula.tree import Vector
from exercises.generation import check_mechanism, generate
from exercises.language.i18n import InputError
from exercises.marking.marker import mark
from exercises.tasks.task_file import task_to_json
from exercises.testing import sheets, students
from exercises.testing.equalities import false_equalities
from exercises.testing.forms import as_set, through_the_form
from tests.support.linkages import (
    CASES,
    FOUR_BAR,
    KINDS,
    PARALLEL_CRANKS,
    SLIDER_CRANK,
    linkage,
    random_dyads,
)

_ODD_NAMES = {"O": "o", "A": "p$", "B": 'x"{y}', "C": "sin"}
MECHANISMS = KINDS | {case["name"]: case["mechanism"] for case in CASES}
MECHANISMS |= {
    "parallel cranks": PARALLEL_CRANKS,
    "end of the stroke": SLIDER_CRANK | {"angle": 0},
    "yoke that cannot slide": linkage({"O": 0, "A": 40j}, "O,OA,O,", [(2, 3, 50), (3, 1, 120)]),
    "force on the frame": FOUR_BAR | {"forces": {"C": [100, 0]}},
    **{f"random {seed}": random_dyads(Random(seed), 3) for seed in range(3)},
    "odd names": FOUR_BAR
    | {
        "points": {_ODD_NAMES[name]: at for name, at in FOUR_BAR["points"].items()},
        "links": {k: [_ODD_NAMES[p] for p in own] for k, own in FOUR_BAR["links"].items()},
    },
}


@cache
def task_on(name):
    return get_family("linkage").from_mechanism(MECHANISMS[name], 3, None)


def warnings(mechanism, level=3):
    return " ".join(map(str, check_mechanism("linkage", level, mechanism)))


@pytest.mark.parametrize("name", MECHANISMS)
def test_the_rounded_givens_lead_to_the_key(name):
    task = task_on(name)
    for step in task.steps:
        near = float(step.tolerance.absolute) / 20
        for formula, _ in step.ways:
            if isinstance(formula, Vector):
                found, key = complex(*formula.place(task.key)), complex(*step.point)
            else:
                found, key = float(formula.evaluate(task.key)), float(step.value)
            assert found == pytest.approx(key, rel=2e-3, abs=near), step.id
    marks = mark(task, students.works_through(task, figures=4))
    assert {one.verdict for one in marks.steps.values()} == {"correct"}


@pytest.mark.parametrize("name", MECHANISMS)
def test_the_task_is_stored_and_its_key_is_set(name):
    task = task_on(name)
    assert load_task(json.loads(json.dumps(task_to_json(task)))) == task
    assert len(task.step) == len(task.steps)
    for pieces in sheets.lines_in(sheets.everything_shown(task)):
        assert false_equalities(pieces) == []


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_known_results_earn_their_marks(case):
    task, known = task_on(case["name"]), case["expected"]
    answers = {f"diagram.{point}": str(tuple(xy)) for point, xy in known["velocities"].items()}
    answers |= {f"acceleration.{p}": abs(complex(*xy)) for p, xy in known["accelerations"].items()}
    answers |= {f"angular_velocity.{k}": v for k, v in known["angular_velocities"].items()}
    answers |= {f"angular_acceleration.{k}": v for k, v in known["angular_accelerations"].items()}
    answers["driving_torque"] = known.get("driving_torque")
    asked = {name: str(answer) for name, answer in answers.items() if name in task.step}
    marks = mark(task, asked)
    assert len(asked) >= 6
    assert {marks.steps[name].verdict for name in asked} == {"correct"}


@pytest.mark.parametrize("name", [name for name in KINDS if not name.startswith("class")])
def test_every_step_on_dyads_has_a_formula(name):
    assert all(step.formula for step in task_on(name).steps)


def test_a_large_group_is_asked_with_all_its_data_and_a_warning():
    task = task_on("class III")
    arms = {name.removeprefix("length.") for name in task.given_values if "length" in name}
    assert arms == {"O-A", "A-B", "B-C", "B-D", "F-C", "G-D"}
    assert {f"angular_acceleration.{link}" for link in "2345"} <= task.step.keys()
    assert "2, 3, 4, 5 make a group that is no dyad" in warnings(KINDS["class III"])


def test_a_class_gets_the_same_linkage_at_other_speeds_and_loads():
    first, *others = generate("linkage", 1, 40, mechanism=SLIDER_CRANK)
    assert first.given_values["speed"] == 180
    assert len({task.given_values["speed"] for task in others} | {180}) == 40
    assert all(task.mechanism["points"] == first.mechanism["points"] for task in others)
    forces = {tuple(task.mechanism["forces"]["B"]) for task in others}
    assert len(forces) > 20
    assert all(-1300 <= x <= -700 and y == 0 for x, y in forces)


@pytest.mark.parametrize(
    ("mechanism", "words"),
    [
        (MECHANISMS["end of the stroke"], "too small to measure"),
        (linkage({"O": 0, "A": 40j, "B": 90 + 30j, "C": 180}, "OC,OA,AB,CB"), "near a dead"),
        (FOUR_BAR, "torque is not asked"),
        (FOUR_BAR | {"lengths": {"O-A": 40}}, "measured on the sketch: 2, 3"),
    ],
)
def test_the_instructor_is_warned(mechanism, words):
    assert words in warnings(mechanism)


def test_the_forms_examples_need_no_warning():
    examples = get_family("linkage").form.examples
    assert {str(title): warnings(file) for title, file in examples.items() if warnings(file)} == {}


def test_the_form_keeps_a_linkage_with_exact_points():
    kept = through_the_form("linkage", KINDS["yoke without points"])
    assert as_set("linkage", 3, kept) == as_set("linkage", 3, KINDS["yoke without points"])


_MANY_POINTS = {name: complex(n, 40) for n, name in enumerate("ABCDEFGHIJKLMNPQ")}


@pytest.mark.parametrize(
    ("mechanism", "words"),
    [
        (FOUR_BAR | {"speed": 0}, "speed: A task needs a crank that turns"),
        (linkage({"O": 0}, "O,O"), "a point besides its pivot"),
        (linkage({"O": 0} | _MANY_POINTS, "O,O" + "".join(_MANY_POINTS)), "16 points"),
        ({"kind": "structure"}, "needs a “linkage” file"),
    ],
)
def test_a_linkage_that_makes_no_task_is_refused(mechanism, words):
    with pytest.raises(InputError, match=words):
        check_mechanism("linkage", 1, mechanism)
