"""What steps are called where staff see them apart from their task: in reports and tables."""

from collections.abc import Iterable, Sequence

from exercises.formula.tree import Symbol
from exercises.formula.typeset import plain_text, symbol_box
from exercises.language.i18n import Text
from exercises.language.units import unit_label
from exercises.tasks import Step, Task

_DIFFERS = "…"


def symbol_text(symbol: Symbol | None) -> str:
    return plain_text(symbol_box(symbol)).replace("^*", "*") if symbol else ""


def shared_prompt(steps: Sequence[Step]) -> str:
    """The prompt of one step of several tasks, with dots for what differs between them."""
    by_wording: dict[str, list[Text]] = {}
    for step in steps:
        by_wording.setdefault(step.prompt.message, []).append(step.prompt)
    worded = (str(_shared(by_wording[message])) for message in sorted(by_wording))
    return " / ".join(prompt.removesuffix(f" ({_DIFFERS})") for prompt in worded)


def _shared(prompts: Sequence[Text]) -> Text:
    first = prompts[0]
    return first.filled(
        **{
            name: value if all(p.values.get(name) == value for p in prompts) else _DIFFERS
            for name, value in first.values.items()
        }
    )


def shared_symbol(steps: Sequence[Step]) -> Symbol | None:
    """The step's symbol, if it is the same in all of the tasks."""
    symbols = {step.symbol for step in steps}
    return symbols.pop() if len(symbols) == 1 else None


def heading(steps: Sequence[Step]) -> str:
    """Such as "Speed of wheel 4, n4 (rpm)", for one step of one task or of several."""
    named = ", ".join(filter(None, (shared_prompt(steps), symbol_text(shared_symbol(steps)))))
    units = " / ".join(sorted({unit_label(step.unit) for step in steps} - {""}))
    return f"{named} ({units})" if units else named


def steps_by_id(tasks: Iterable[Task]) -> dict[str, list[Step]]:
    """Each step of any of the tasks, as it is in each. A section's steps stay together."""
    sections: dict[str, dict[str, None]] = {}
    found: dict[str, list[Step]] = {}
    for task in tasks:
        for step in task.steps:
            sections.setdefault(step.section, {})[step.id] = None
            found.setdefault(step.id, []).append(step)
    return {name: found[name] for section in sections.values() for name in section}
