"""What the commands share: reading files, and saying what is wrong with them."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from exercises.files.json_files import read_json
from exercises.language.i18n import InputError, Text, gettext
from exercises.tasks.reports import Table

BAD_INPUT = 2
_MOST_BYTES_READ = 10_000_000
"""More than any reader accepts, so that each can refuse by its own limit."""


def complain(message: object) -> None:
    print(message, file=sys.stderr)


def warn(message: object) -> None:
    complain(gettext("Warning: {message}", message=message))


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Put the file's name in front of whatever goes wrong with it."""
    try:
        yield
    except InputError as error:
        raise InputError(Text("{place}: {cause}", place=str(path), cause=error.cause)) from error
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = Text("{place}: {cause}", place=str(error.filename or path), cause=error.strerror)
        raise InputError(cause) from error


def read_bytes(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_MOST_BYTES_READ)


def load_json(path: Path, numbers_as_text: bool = False) -> Any:
    return read_json(read_bytes(path), numbers_as_text)


def print_json(data: object) -> None:
    print(json.dumps(data, ensure_ascii=False))


def for_each_file(paths: Iterable[Path], handle: Callable[[Path], None], as_json: bool) -> int:
    """A bad file does not stop the others."""
    status = 0
    for path in paths:
        try:
            with about(path):
                handle(path)
        except InputError as error:
            status = BAD_INPUT
            complain(error.cause)
            if as_json:
                print_json({"error": str(error.cause)})
    return status


def print_table(table: Table) -> None:
    rows = [table.header, *table.rows] if table.header else table.rows
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print(table.title)
    for row in rows:
        print("  " + "  ".join(c.ljust(w) for c, w in zip(row, widths, strict=True)).rstrip())
    print()
