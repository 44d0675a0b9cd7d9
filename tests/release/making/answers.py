"""What different students type. It runs against commit dd3f961 only: see `__main__.py`."""

import re
from contextlib import suppress
from fractions import Fraction

from tests.support import students


def right(task):
    return {step.id: step.answer for step in task.steps}


def rounded(task, figures=4):
    return students.works_through(task, figures=figures)


def with_commas(answers):
    return {step: re.sub(r"(?<=\d)\.(?=\d)", ",", typed) for step, typed in answers.items()}


def slips(task):
    """(mistake, answers) for each known slip, made at its first chance and from then on."""
    for slip, step in students.first_chances(task):
        with suppress(ArithmeticError):
            yield slip.code, students.works_through(task, slip, step, figures=6)


def measured(task):
    return [s for s in task.steps if s.kind == "number" and s.tolerance.band != "exact"]


def carried_on(task, wrong_step, factor=Fraction(137, 100)):
    """One value is wrong for no known reason, and the rest is worked rightly from it."""
    values, answers = dict(task.given_values), right(task)
    for step in task.steps:
        if step.value is None:
            continue
        value = step.value
        if step is wrong_step:
            value = value + 1 if step.tolerance.band == "exact" else value * factor
        elif step.formula:
            with suppress(ArithmeticError, ValueError):
                value = step.formula.evaluate(values)
        values[step.id] = value
        if step.kind == "number":
            answers[step.id] = students.rounded(value if step.signed else abs(value), 6)
        elif value in range(len(step.choices)):
            answers[step.id] = list(step.choices)[int(value)]
    return answers


def scaled(task, factor):
    """Every measured value is off by one factor."""
    return right(task) | {s.id: students.rounded(s.value * factor, 6) for s in measured(task)}


def invented(task, rng):
    """Values with no working behind them."""

    def guess(step):
        if step.kind == "choice":
            return rng.choice(list(step.choices))
        if step.kind == "formula":
            return "/".join(rng.sample(sorted(task.trials[0]), 2))
        if step.kind == "number" and step.tolerance.band != "exact":
            return f"{rng.uniform(-20, 90):.2f}"
        if step.answer.isdecimal():
            return str(max(1, int(step.answer) + rng.randint(-3, 3)))
        names = re.findall(r"\d+", step.answer)
        rng.shuffle(names)
        return re.sub(r"\d+", lambda _: names.pop(), step.answer)

    return {step.id: guess(step) for step in task.steps}


def muddled_groups(task):
    """(name, answers) for the usual faults in Assur groups and their formula."""
    if "groups" not in task.step:
        return
    driver, *groups = task.step["formula"].answer.split(" → ")
    merged = "({})".format("-".join(re.findall(r"\d+", " ".join(groups[:2]))))
    faults = {
        "groups reversed": groups[::-1],
        "groups merged": [merged, *groups[2:]],
        "a group left out": groups[:-1],
        "groups of the wrong class": [f"IV{g}" if g.startswith("(") else g for g in groups],
    }
    for name, own in faults.items():
        yield name, right(task) | {"groups": ", ".join(own), "formula": " → ".join([driver, *own])}
