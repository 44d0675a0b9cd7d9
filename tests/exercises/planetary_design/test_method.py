"""The key derives its counts by the method that the sheet names."""

import pytest

from exercises.formula.typeset import plain_text
from exercises.generation import LEVELS
from exercises.marking.marker import kind_of
from exercises.tasks.teaching import WorkedTable
from exercises.testing.sheets import everything_shown, lines_in
from tests.support.designs import broken_rules, by_the_sheets_method
from tests.support.slips.planetary_design import RINGS, SIMPLE
from tests.support.tasks import sample, task_on


def key_of(task):
    return tuple(int(step.answer) for step in task.steps if step.section == "teeth")


def trials_of(task):
    (table,) = (item for item in task.step["teeth.1"].working if isinstance(item, WorkedTable))
    return table.rows


def written(lines):
    return ["".join(map(plain_text, line)).replace(" ", "") for line in lines]


@pytest.mark.parametrize("level", LEVELS)
def test_a_student_who_follows_the_sheet_makes_the_keys_trials_and_finds_its_counts(level):
    for task in sample("planetary-design", level, 12):
        assert by_the_sheets_method(task.mechanism) == (len(trials_of(task)), key_of(task))


@pytest.mark.parametrize("level", LEVELS)
def test_the_last_trial_holds_the_keys_counts(level):
    for task in sample("planetary-design", level, 12):
        counts = [int(cell) for cell in trials_of(task)[-1] if isinstance(cell, str)]
        assert sorted(counts) == sorted(key_of(task))


def test_the_range_of_a_trial_is_worked_from_both_limits():
    # i = 5 ± 1 %, so u is 3.95 to 4.05. A sun of 17 leaves 25.075 to 25.925, and no whole number.
    task = task_on(SIMPLE)
    assert [str(row[-1]) for row in trials_of(task)] == ["no whole number", "meets every condition"]
    lines = written(lines_in(everything_shown(task)))
    assert {"z2=18·(3.95−1)/2=26.55", "z2=18·(4.05−1)/2=27.45"} <= set(lines)


@pytest.mark.parametrize(
    "change",
    [
        {"ratio": "122/31", "planets": 2, "tolerance": 0},
        {"scheme": "JJ", "ratio": "3/4", "planets": 2},
        {"scheme": "AA", "ratio": "9/10", "input": "3", "tolerance": 0.2},
    ],
)
def test_a_key_that_the_usual_guess_misses_says_so_and_still_meets_the_conditions(change):
    task = task_on(SIMPLE | change)
    assert any("computer search" in str(item) for item in task.step["teeth.1"].working)
    assert broken_rules(task.mechanism, key_of(task)) == []


def test_each_limit_on_the_teeth_is_worked():
    task = task_on(RINGS)
    step, (z1, z2, z2p, z3) = task.step["condition.teeth"], key_of(task)
    lines = written(kind_of(step, task).worked(step, task))
    assert [line[line.index("=") + 1 :].split("=")[0].split("≈")[0] for line in lines] == [
        f"min({z1};{z2};{z2p};{z3})",
        f"{z1}−{z2}",
        f"{z3}−{z2p}",
        f"{z1}/{z2}",
        f"{z3}/{z2p}",
    ]
    assert [line[-2:] for line in lines[1:]] == ["≥8", "≥8", "≤8", "≤8"]
