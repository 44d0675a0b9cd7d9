"""`gradesite mark`."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from exercises.families.task_loading import load_task
from exercises.language.i18n import InputError, Text, gettext, number_text
from exercises.marking.feedback import marks_report
from exercises.marking.marker import mark
from exercises.tasks.reports import Table
from gradesite.commands.files import about, for_each_file, load_json, print_json, print_table, warn

_TYPED_SHOWN = 32


def run(options: Namespace) -> int:
    try:
        with about(options.task):
            task = load_task(load_json(options.task))
    except InputError as error:
        if options.json:
            print_json({"error": str(error.cause)})
        raise

    def mark_file(path: Path) -> None:
        answers = _answers(load_json(path, numbers_as_text=True))
        report = marks_report(mark(task, answers), task)
        if unknown := [name[:40] for name in answers if name not in task.step]:
            report["ignored"] = unknown
            warn(gettext("{file}: the task has no step {steps}.", file=path, steps=unknown[:20]))
        if options.json:
            print_json(report)
        else:
            print_table(_table(path, answers, report))

    return for_each_file(options.answers, mark_file, options.json)


def _answers(data: Any) -> dict[str, str]:
    if not isinstance(data, dict):
        raise InputError(Text('An answers file is an object such as {"ratio": "400"}.'))
    for name, typed in data.items():
        if typed is not None and not isinstance(typed, str):
            cause = Text("This must be text in quotes.")
            raise InputError(Text("{place}: {cause}", place=name[:40], cause=cause))
    return {name.strip().replace("′", "'"): typed or "" for name, typed in data.items()}


def _table(path: Path, answers: dict[str, str], report: dict[str, Any]) -> Table:
    rows = [
        (
            name,
            _shortened(answers.get(name, "")),
            step["verdict"],
            number_text(step["credit"]),
            step["message"],
        )
        for name, step in report["steps"].items()
    ]
    title = gettext("{file}: score {percent} %", file=path, percent=100 * report["score"])
    return Table(
        title, (gettext("Step"), gettext("Typed"), gettext("Verdict"), gettext("Credit"), ""), rows
    )


def _shortened(typed: str) -> str:
    shown = "".join(char if char.isprintable() else " " for char in typed[: _TYPED_SHOWN + 1])
    return shown if len(shown) <= _TYPED_SHOWN else shown[: _TYPED_SHOWN - 1] + "…"
