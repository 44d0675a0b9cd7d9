"""Drawing a class's sheets and keys on every core, and binding them in the list's order."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

import click

from exercises.families import get_family
from exercises.files.rosters.students import Student
from exercises.language.i18n import InputError, Text, current_language, gettext, language
from exercises.pdf.answer_table import answer_table
from exercises.pdf.binding import Binder, Printout, bind
from exercises.pdf.handout import Handout
from exercises.pdf.key import KEYS_TITLE, draw_key
from exercises.pdf.sheet import SHEETS_TITLE, draw_sheet
from exercises.tasks.task_file import task_from_json
from gradesite.commands.issued_sheets import Issued

_LEAST_FOR_A_PROCESS = 8
"""Starting a process takes about as long as printing for this many students."""
_MOST_PROCESSES = 61
"""Windows allows no more."""
_QUEUED_FOR_A_PROCESS = 4
_NEW_OBJECTS_BETWEEN_COLLECTIONS = 50_000


@dataclass(frozen=True)
class Printed:
    issued: list[Issued]
    files: dict[str, bytes]
    """The whole class's, by name."""
    own_sheets: list[bytes]


class _Order(NamedTuple):
    content: dict[str, Any]
    student: Student
    with_formulas: bool
    language: str


class _Drawn(NamedTuple):
    sheet: Printout
    key: Printout
    own_sheet: bytes


def print_class(issuing: Iterable[Issued], count: int, with_formulas: bool) -> Printed:
    """Print for `count` students, while `issuing` is still making the later ones' tasks."""
    issued, own_sheets = [], []

    def orders() -> Iterator[_Order]:
        for one in issuing:
            issued.append(one)
            yield _Order(one.content, one.student, with_formulas, current_language())

    sheets, keys = Binder(str(SHEETS_TITLE)), Binder(str(KEYS_TITLE))
    processes = min(usable_cores(), count // _LEAST_FOR_A_PROCESS, _MOST_PROCESSES)
    bar = click.progressbar(
        length=count,
        label=gettext("Printing"),
        show_pos=True,
        file=sys.stderr,
        hidden=not sys.stderr.isatty(),
    )
    with _collecting_seldom(), bar, closing(_draw_all(orders(), processes)) as results:
        for drawn in results:
            sheets.add(drawn.sheet)
            keys.add(drawn.key)
            own_sheets.append(drawn.own_sheet)
            bar.update(1)
        files = {
            "answers.xlsx": answer_table(Handout(one.task, one.student) for one in issued),
            "tasks.pdf": sheets.save(),
            "keys.pdf": keys.save(),
        }
    return Printed(issued, files, own_sheets)


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A task is thousands of small objects, which the collector would walk again and again."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_NEW_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def _draw_all(orders: Iterable[_Order], processes: int) -> Generator[_Drawn, None, None]:
    if processes < 2:
        yield from map(_draw, orders)
        return
    pool = ProcessPoolExecutor(processes, initializer=_start_process)
    try:
        pending: deque[Future[_Drawn]] = deque()
        for order in orders:
            pending.append(pool.submit(_draw, order))
            if len(pending) > processes * _QUEUED_FOR_A_PROCESS:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenProcessPool as error:
        cause = Text("A printing process was stopped, perhaps for lack of memory.")
        raise InputError(cause) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start_process() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches us too, but the parent acts.
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    gc.freeze()
    gc.set_threshold(_NEW_OBJECTS_BETWEEN_COLLECTIONS)


def _end_with_the_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _draw(order: _Order) -> _Drawn:
    """It starts from the stored task in any process, so the pages do not depend on which."""
    family = get_family(order.content["exercise"])
    task = task_from_json(order.content)
    handout = Handout(task, order.student, with_formulas=order.with_formulas)
    with language(order.language):
        figures = family.figures(task)
        sheet = draw_sheet(handout, figures)
        key = draw_key(handout, figures=figures)
        return _Drawn(sheet, key, bind([sheet], str(SHEETS_TITLE)))
