"""Simulated answers: what a student types who works through a task, with a slip or without."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from exercises.formula import tree
from exercises.formula.tree import Formula, Slip, Vector
from exercises.tasks import POINT, Task


def rounded(value: Fraction, figures: int) -> str:
    context = Context(prec=figures, rounding=ROUND_HALF_UP)
    return f"{context.divide(Decimal(value.numerator), Decimal(value.denominator)):f}"


def works_through(
    task: Task,
    slip: Slip | None = None,
    at: str | None = None,
    figures: int | None = None,
    keeps_slipping: bool = True,
) -> dict[str, str]:
    """Works each formula on their own earlier answers. Makes `slip` in the step `at`, and in
    every later step where it can be made."""
    values, answers = dict(task.given_values), {}
    slips: dict[str, tuple[Slip, ...]] = {}
    for step in task.steps:
        slipping = step.id == at or (keeps_slipping and any(slips.values()))
        slips[step.id] = (slip,) if slip and slipping else ()
        if step.kind == "formula":
            answers[step.id] = _written(step.formula, task, slips, step.id)
            continue
        if step.kind == POINT:
            point = step.point
            if step.formula:
                point = Vector.of(step.formula).place(values, slips[step.id])
            x, y = (rounded(coordinate, figures or 25) for coordinate in point)
            answers[step.id] = f"({x}, {y})"
            values |= {f"{step.id}.x": Fraction(x), f"{step.id}.y": Fraction(y)}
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


def _written(
    node: Formula | None, task: Task, slips: Mapping[str, tuple[Slip, ...]], step_id: str
) -> str:
    if node is None:
        raise ValueError(f"The step {step_id} needs a formula.")
    match node:
        case tree.Ref(name) if name in task.aliases.values():
            return "".join(task.symbols[name])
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
    signs = {tree.Sum: "+", tree.Product: "*", tree.Quotient: "/", tree.Power: "^"}
    return signs[type(node)].join(parts)


def first_chances(task: Task) -> list[tuple[Slip, str]]:
    """Each known mistake, with the first step in which it changes what a student types."""
    found: dict[Slip, str] = {}
    for step in task.steps:
        if step.kind == POINT:
            found |= {slip: step.id for slip in step.slips if slip not in found}
        if step.formula is None or step.value is None:
            continue
        for slip in step.slips:
            value = step.formula.evaluate(task.key, (slip,))
            if step.signed or abs(value) != abs(step.value):
                found.setdefault(slip, step.id)
    return list(found.items())
