"""The `gradesite` command. A name that is not ours goes to Django, as in `gradesite migrate`."""

import io
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path

from exercises.families import EXERCISES, exercise_names, get_family
from exercises.files.rosters.limits import MAX_ROWS
from exercises.language.i18n import LANGUAGES, InputError, gettext, language
from exercises.tasks import LEVELS, MAX_BATCH
from exercises.tasks.pairs import DEFAULT_PAIRS, NOTATIONS
from gradesite.commands.files import BAD_INPUT, complain


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # numpy's matrices are tiny here, and starting its threads takes longer than using them saves.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser, names = _parser(arguments)
    try:
        if arguments and not arguments[0].startswith("-") and arguments[0] not in names:
            return _run_django(arguments, parser)
        options = parser.parse_args(arguments)
        with language(getattr(options, "language", "en")):
            try:
                status: int = import_module(f"gradesite.commands.{options.module}").run(options)
            except InputError as error:
                complain(error.cause)
                return BAD_INPUT
        sys.stdout.flush()
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status


def _run_django(arguments: Sequence[str], parser: ArgumentParser) -> int:
    from gradesite.commands.database import set_up_django

    try:
        set_up_django()
    except InputError as error:
        complain(error.cause)
        return BAD_INPUT
    from django.core.management import execute_from_command_line, get_commands

    if arguments[0] not in (*get_commands(), "help"):
        parser.parse_args(arguments)
    execute_from_command_line(["gradesite", *arguments])
    return 0


def _between(least: int, most: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and len(text) < 10 and least <= int(text) <= most):
            raise ArgumentTypeError(
                gettext("give a whole number from {least} to {most}", least=least, most=most)
            )
        return int(text)

    return convert


def _exercise_help(arguments: Sequence[str]) -> str:
    """Other packages are slow to load, so they are listed only where the list is shown."""
    is_shown = {"generate", "sheets"} & set(arguments[:1]) and {"-h", "--help"} & set(arguments)
    return ", ".join(exercise_names() if is_shown else EXERCISES)


def _exercise(name: str) -> str:
    try:
        get_family(name)
    except InputError as error:
        raise ArgumentTypeError(str(error.cause)) from None
    return name


def _parser(arguments: Sequence[str]) -> tuple[ArgumentParser, list[str]]:
    parser = ArgumentParser(
        prog="gradesite",
        description=gettext("Personal, self-marking exercises in the theory of machines."),
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, summary: str, module: str = "") -> ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary)
        added.set_defaults(module=module or name, command=name)
        return added

    demo = command("demo", gettext("run the site with a sample course"), "serve")
    serve = command("serve", gettext("run the site"))
    solve = command("solve", gettext("solve mechanism files"))
    generate = command("generate", gettext("print tasks, one JSON line each"))
    mark = command("mark", gettext("mark answer files against a task file"))
    sheets = command("sheets", gettext("write task sheets and keys for a class list"))

    command("setup", gettext("create or upgrade the database"), "database")
    backup = command("backup", gettext("write the whole database to a file"), "database")
    restore = command("restore", gettext("load a backup into an empty database"), "database")

    for copier in (backup, restore):
        copier.add_argument(
            "file", type=Path, metavar="FILE", help=gettext("- is the standard output or input")
        )
    for site in (demo, serve):
        site.add_argument("--port", type=_between(0, 65535), default=8000, metavar="N")
        site.add_argument(
            "--host", default="127.0.0.1", help=gettext("0.0.0.0 lets phones on your network in")
        )
    demo.add_argument(
        "--students",
        type=_between(1, 200),
        default=8,
        metavar="N",
        help=gettext("the size of the sample class, when it is first made"),
    )
    solve.add_argument("files", nargs="+", type=Path, metavar="FILE")
    solve.add_argument(
        "--export",
        action="append",
        default=[],
        type=Path,
        metavar="OUT",
        help=gettext(
            "also write a cam's profile or a pair's wheels to OUT.csv, OUT.svg or OUT.dxf"
        ),
    )
    mark.add_argument("task", type=Path, metavar="TASK")
    mark.add_argument("answers", nargs="+", type=Path, metavar="ANSWERS")
    for reporter in (solve, mark):
        reporter.add_argument(
            "--json", action="store_true", help=gettext("one JSON line for each file")
        )
    for maker in (generate, sheets):
        maker.add_argument(
            "exercise", type=_exercise, metavar="EXERCISE", help=_exercise_help(arguments)
        )
        maker.add_argument("--level", type=int, choices=LEVELS, default=1)
        maker.add_argument(
            "--seed", default="0", metavar="S", help=gettext("the same seed gives the same tasks")
        )
        maker.add_argument(
            "--mechanism", type=Path, metavar="FILE", help=gettext("use your own mechanism")
        )
        maker.add_argument(
            "--vary-teeth",
            action="store_true",
            help=gettext("keep your gear train's layout, but give each task other teeth"),
        )
        maker.add_argument(
            "--steps",
            metavar="PATTERN,...",
            help=gettext("ask only the steps whose ids match, such as stage.*.ratio,ratio"),
        )
        maker.add_argument(
            "--pairs",
            choices=NOTATIONS,
            default=DEFAULT_PAIRS,
            help=gettext("the symbols for the numbers of lower and higher pairs"),
        )
    generate.add_argument("--count", type=_between(1, MAX_BATCH), default=1, metavar="N")
    sheets.add_argument("--roster", required=True, type=Path, metavar="FILE")
    sheets.add_argument("--out", required=True, type=Path, metavar="DIR")
    sheets.add_argument(
        "--no-formulas", action="store_true", help=gettext("leave the box of formulas off")
    )
    sheets.add_argument(
        "--encoding", help=gettext("the class list's encoding, if it is guessed wrongly")
    )
    sheets.add_argument(
        "--put-back",
        action="append",
        default=[],
        type=_between(1, MAX_ROWS),
        metavar="ROW",
        help=gettext("take this row of the class list, though it would be left out"),
    )
    for worded in (solve, mark, sheets):
        worded.add_argument("--language", choices=LANGUAGES, default="en")
    return parser, list(commands.choices)
