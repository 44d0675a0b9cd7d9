from fractions import Fraction

import pytest

from exercises.families import get_family
from exercises.formula.tree import Ref, Symbol
from exercises.generation import check_steps, generate, new_task
from exercises.language.i18n import InputError, Text
from exercises.marking.marker import mark
from exercises.tasks import Given, Step
from exercises.tasks.offers import Offer
from exercises.tasks.task_file import check_task


def extras(self, task):
    ratio = task.key["ratio"]

    def step(name, value, formula, **more):
        return Step(f"extra.{name}", str(value), Text(name), "extra", formula=formula, **more)

    steps = (
        step("apart", ratio + 1, Ref("ratio") + 1),
        step("first", 3 * ratio, Ref("factor") * Ref("ratio")),
        step("second", 6 * ratio, 2 * Ref("extra.first"), routes=(6 * Ref("extra.apart") - 6,)),
    )
    factor = Given("factor", Symbol("k"), Fraction(3), Text("Given"))
    return [Offer(steps, {"extra": Text("Extra")}, (factor,), (Text("Do more."),))]


@pytest.fixture(autouse=True)
def offering(monkeypatch):
    monkeypatch.setattr(type(get_family("gear-train")), "offers", extras)


def task_with(*steps, **more):
    return new_task("gear-train", 1, "offers", steps=steps, **more)


@pytest.mark.parametrize("patterns", [(), ("*",), ("ratio",)])
def test_a_task_holds_nothing_of_an_offer_that_is_not_named(patterns):
    task = task_with(*patterns)
    assert not [step for step in task.all_steps if step.section == "extra"]
    assert "factor" not in task.key and "extra" not in task.sections
    assert Text("Do more.") not in task.notes


def test_a_named_section_is_asked_after_the_usual_steps():
    task = task_with("*", "section:extra")
    assert list(task.step) == [*task_with().step, "extra.apart", "extra.first", "extra.second"]
    assert task.key["factor"] == 3 and task.notes[-1] == Text("Do more.")


def test_only_the_offered_steps_that_a_named_one_is_worked_from_are_kept():
    task = task_with("ratio", "extra.second")
    check_task(task)
    assert list(task.step) == ["ratio", "extra.second"]
    assert [step.id for step in task.left_out if step.section == "extra"] == ["extra.first"]
    marks = mark(task, {"ratio": "1234", "extra.second": "7404"})
    assert marks.steps["extra.second"].verdict == "follow-through"


def test_a_pattern_may_name_an_offered_step_and_a_refusal_lists_them():
    check_steps("gear-train", 1, ["extra.first"])
    own = task_with().mechanism
    with pytest.raises(InputError, match=r"extra\.first"):
        check_steps("gear-train", 1, ["extra.third"], own)


def test_tasks_on_one_mechanism_still_differ_when_an_offer_adds_givens():
    tasks = generate("gear-train", 1, 3, mechanism=task_with().mechanism, steps=["extra.*"])
    assert len({task.fingerprint for task in tasks}) == 3
