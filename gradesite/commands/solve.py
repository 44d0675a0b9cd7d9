"""`gradesite solve`."""

from argparse import Namespace
from pathlib import Path

from exercises.families import get_reporter
from exercises.language.i18n import InputError, Text, gettext
from exercises.tasks.reports import Report
from gradesite.commands.files import for_each_file, load_json, print_json, print_table


def run(options: Namespace) -> int:
    if options.export and len(options.files) > 1:
        raise InputError(Text("--export takes one mechanism file at a time."))

    def solve(path: Path) -> None:
        mechanism = load_json(path)
        report = get_reporter(mechanism)(mechanism)
        for target in options.export:
            _export(report, target)
        warnings = [str(warning) for warning in report.warnings]
        if options.json:
            print_json({"kind": mechanism["kind"], **report.results, "warnings": warnings})
            return
        print(f"{path}\n")
        for table in report.tables:
            print_table(table)
        for warning in warnings:
            print(gettext("Warning: {message}", message=warning))

    return for_each_file(options.files, solve, options.json)


def _export(report: Report, target: Path) -> None:
    make = report.exports.get(target.suffix.lower().lstrip("."))
    if not report.exports:
        raise InputError(Text("This kind of mechanism has nothing to export."))
    if make is None:
        raise InputError(
            Text(
                "The name “{name}” must end in one of: {endings}.",
                name=target.name,
                endings=list(report.exports),
            )
        )
    target.write_bytes(make())
