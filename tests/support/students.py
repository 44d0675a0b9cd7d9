"""Simulated students, who work through a task's steps and type what they get."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from exercises.formula import tree
from exercises.formula.typeset import plain_text
from exercises.marking.marker import kind_of


def rounded(value, figures):
    context = Context(prec=figures, rounding=ROUND_HALF_UP)
    return f"{context.divide(Decimal(value.numerator), Decimal(value.denominator)):f}"


def types_printed_key(task):
    """Copies the last thing on each step's first line of the key."""
    answers = {}
    for step in task.steps:
        last = plain_text(kind_of(step, task).worked(step, task)[0][-1])
        is_common = step.kind in ("number", "formula", "choice")
        answers[step.id] = last.replace("≈", "=").split("=")[-1] if is_common else step.answer
    return answers


def works_through(task, slip=None, at=None, figures=None, keeps_slipping=True):
    """Works each formula on their own earlier answers. Makes `slip` in the step `at`, and in
    every later step where it can be made."""
    values, answers, slips = dict(task.given_values), {}, {}
    for step in task.steps:
        slipping = step.id == at or (keeps_slipping and any(slips.values()))
        slips[step.id] = (slip,) if slipping else ()
        if step.kind == "formula":
            answers[step.id] = _written(step.formula, task, slips, step.id)
            continue
        if step.value is None:
            answers[step.id] = step.answer
            continue
        value = step.formula.evaluate(values, slips[step.id]) if step.formula else step.value
        if step.kind == "choice":
            answers[step.id] = list(step.choices)[int(value)]
        elif figures and step.tolerance.band != "exact":
            value = Fraction(rounded(value, figures))
            answers[step.id] = rounded(value if step.signed else abs(value), figures)
        else:
            answers[step.id] = rounded(value if step.signed else abs(value), 25)
        values[step.id] = value
    return answers


def _written(node, task, slips, step_id):
    match node:
        case tree.Ref(name) if name in task.step:
            return _written(task.step[name].formula, task, slips, name)
        case tree.Ref(name):
            return name
        case tree.Number(value):
            return str(value)
        case tree.Slippable(slip, right, wrong):
            return _written(wrong if slip in slips[step_id] else right, task, slips, step_id)
        case tree.Named(_, inner):
            return _written(inner, task, slips, step_id)
    parts = [f"({_written(child, task, slips, step_id)})" for child in node.children()]
    if isinstance(node, tree.Negative):
        return f"-{parts[0]}"
    return {tree.Sum: "+", tree.Product: "*", tree.Quotient: "/", tree.Power: "^"}[type(node)].join(
        parts
    )


def first_chances(task):
    """Each known mistake, with the first step in which it changes what a student types."""
    found = {}
    for step in task.steps:
        for slip in step.slips if step.value is not None else ():
            value = step.formula.evaluate(task.key, (slip,))
            if step.signed or abs(value) != abs(step.value):
                found.setdefault(slip, step.id)
    return list(found.items())
