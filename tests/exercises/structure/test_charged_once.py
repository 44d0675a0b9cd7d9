"""A slip in counting shows in the groups too, and costs marks only where it first shows."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from exercises.families.task_loading import load_task
from exercises.marking.marker import mark
from exercises.mechanisms.linkages.conventions import NAMING_KINDS
from tests.support.chains import STRUCTURES, chain
from tests.support.tasks import sample, task_on

CASE = json.loads(Path(__file__).with_name("rolling_roller.json").read_text("utf-8"))
ROLLING = task_on(CASE["mechanism"])
CAM, PARALLELOGRAM = (task_on(STRUCTURES[index]["mechanism"]) for index in (4, 6))
COUNTS = ("moving_links", "lower_pairs", "higher_pairs", "redundant", "local", "mobility")
WITHOUT_THE_ROLLER = {
    "groups": "5, 3, (2-4)",
    "formula": "(0-1) → 5 → 3 → (2-4)",
    "kinds": "RH(5), PH(3), RRR(2-4)",
}


def counts(*values):
    return dict(zip(COUNTS, map(str, values), strict=True))


def charged(task, answers):
    marks = mark(task, answers)
    return {name: marks.steps[name].mistakes[:1] for name, c in marks.credits.items() if c < 1}


TEXTBOOK = counts(6, 7, 2, 0, 1, 1) | WITHOUT_THE_ROLLER


def test_a_rolling_contact_taken_for_a_higher_pair_is_named_first_and_charged_once():
    assert charged(ROLLING, TEXTBOOK) == {"lower_pairs": ["rolling-as-higher-pair"]}


def test_a_roller_that_is_taken_off_is_charged_once():
    answers = counts(5, 6, 2, 0, 0, 1) | WITHOUT_THE_ROLLER
    assert charged(ROLLING, answers) == {"moving_links": ["roller-missed"]}


def test_after_right_counts_the_groups_are_charged_and_told_why():
    answers = counts(6, 8, 1, 0, 0, 1) | WITHOUT_THE_ROLLER
    assert charged(ROLLING, answers) == {"groups": ["rolling-as-higher-pair"]}


def test_the_slip_does_not_excuse_other_wrong_groups():
    assert "groups" in charged(ROLLING, TEXTBOOK | {"groups": "5, 2, (3-4)"})


def test_a_task_of_the_first_edition_is_still_charged_under_groups():
    assert charged(replace(ROLLING, edition=1), TEXTBOOK)["groups"] == ["not-a-group"]


def test_a_released_file_of_bare_steps_gives_the_released_score():
    steps = [{"id": s.id, "answer": s.answer} for s in ROLLING.steps if s.id != "kinds"]
    file = {"format": 1, "exercise": "structure", "level": 2, "steps": steps}
    task = load_task(file | {"mechanism": CASE["mechanism"]})
    assert mark(task, TEXTBOOK).score == 0.625
    assert not any(NAMING_KINDS[0] in step.conventions for step in task.steps)


def test_a_slipping_roller_taken_to_roll_is_charged_once():
    groups = {"groups": "(2-3)", "formula": "1 → (2-3)", "kinds": "RRP(2-3)"}
    answers = counts(3, 4, 0, 0, 0, 1) | groups
    assert charged(CAM, answers) == {"lower_pairs": ["contact-as-lower-pair"]}


def test_an_unnoticed_redundant_link_is_charged_once():
    groups = {"groups": "(2-3-4)", "formula": "1 → (2-3-4)", "kinds": "RRR(2-3-4)"}
    answers = counts(4, 6, 0, 0, 0, 0) | groups
    assert charged(PARALLELOGRAM, answers) == {"redundant": ["redundant-ignored"]}


@pytest.mark.parametrize(("edition", "verdict"), [(1, "follow-through"), (2, "wrong")])
def test_a_formula_of_guessed_groups_follows_only_in_the_first_edition(edition, verdict):
    task = replace(task_on(chain("01R 12R 23R 30R 14R 45R 50R 16R 67R 70R")), edition=edition)
    guess = "(2-4) → (3-5) → (6-7)"
    assert mark(task, {"groups": guess, "formula": guess}).steps["formula"].verdict == verdict


def test_every_sheet_with_a_roller_says_how_its_contact_counts():
    tasks = [ROLLING, CAM, *sample("conveyor", 1, 12), *sample("structure", 2, 12)]
    with_rollers = [task for task in tasks if "roll" in json.dumps(task.mechanism)]
    assert len(with_rollers) > 10
    for task in with_rollers:
        assert "cannot slip counts as a lower pair" in " ".join(
            map(str, task.conventions["mobility"])
        )
