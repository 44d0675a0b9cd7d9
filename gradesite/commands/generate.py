"""`gradesite generate`."""

from argparse import Namespace
from collections.abc import Iterable, Iterator
from typing import Any

from exercises.generation import check_mechanism, distinct_tasks, numbered_seeds, require_variable
from exercises.marking.asking import read_patterns
from exercises.tasks import Task
from exercises.tasks.task_file import task_to_json
from gradesite.commands.files import about, load_json, print_json, warn


def own_mechanism(options: Namespace) -> Any:
    if options.vary_teeth:
        require_variable(options.exercise, options.mechanism)
    if not options.mechanism:
        return None
    with about(options.mechanism):
        mechanism = load_json(options.mechanism)
        warnings = check_mechanism(
            options.exercise, options.level, mechanism, vary_teeth=options.vary_teeth
        )
        for warning in warnings:
            warn(warning)
    return mechanism


def tasks_for(
    seeds: Iterable[str], options: Namespace, *, taken: Iterable[str] = ()
) -> Iterator[Task]:
    """One task for each seed, as the options of `generate` and `sheets` ask."""
    return distinct_tasks(
        options.exercise,
        options.level,
        seeds,
        own_mechanism(options),
        vary_teeth=options.vary_teeth,
        pairs=options.pairs,
        taken=taken,
        steps=() if options.steps is None else read_patterns(options.steps.split(",")),
    )


def run(options: Namespace) -> int:
    for task in tasks_for(numbered_seeds(options.seed, options.count), options):
        print_json(task_to_json(task))
    return 0
