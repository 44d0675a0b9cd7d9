"""`gradesite generate`."""

from argparse import Namespace
from typing import Any

from exercises.generation import check_mechanism, generate
from exercises.tasks.task_file import task_to_json
from gradesite.commands.files import about, load_json, print_json, warn


def own_mechanism(options: Namespace) -> Any:
    if not options.mechanism:
        return None
    with about(options.mechanism):
        mechanism = load_json(options.mechanism)
        for warning in check_mechanism(options.exercise, options.level, mechanism):
            warn(warning)
    return mechanism


def run(options: Namespace) -> int:
    mechanism = own_mechanism(options)
    for task in generate(options.exercise, options.level, options.count, options.seed, mechanism):
        print_json(task_to_json(task))
    return 0
