"""`gradesite solve`."""

from argparse import Namespace
from pathlib import Path

from exercises.families import get_reporter
from exercises.i18n import gettext
from gradesite.commands.files import for_each_file, load_json, print_json, print_table


def run(options: Namespace) -> int:
    def solve(path: Path) -> None:
        mechanism = load_json(path)
        report = get_reporter(mechanism)(mechanism)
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
