"""`gradesite sheets`."""

import os
import re
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from exercises.files.file_names import file_stem
from exercises.files.rosters.matching import match_students, merged
from exercises.files.rosters.reader import no_names, read_roster
from exercises.files.rosters.students import Student
from exercises.language.i18n import gettext
from exercises.pdf.answer_table import answer_table
from exercises.pdf.handout import Handout, printing_warning
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.tasks.task_file import task_to_json
from gradesite.commands.files import about, complain, read_bytes, warn
from gradesite.commands.generate import tasks_for
from gradesite.commands.issued_sheets import Issued, Record, task_arguments


def run(options: Namespace) -> int:
    # In an ASCII locale, other letters reach us as escaped bytes.
    options.seed = options.seed.encode(errors="surrogateescape").decode(errors="replace")
    students = _read_students(options)
    with about(options.mechanism or options.out):
        arguments = task_arguments(options)
    with about(options.out):
        record = Record(options.out, arguments)
        earlier = [*record.current, *record.dropped()]
    kept = _kept_tasks(students, earlier)
    # Seeded by student, so that a name added to the list changes nobody else's task.
    seeds = [f"{options.seed}/{s.id or s.name}" for i, s in enumerate(students) if i not in kept]
    new = tasks_for(seeds, options, taken=[one.task.fingerprint for one in earlier])
    issued = []
    for index, student in enumerate(students):
        if index in kept:
            issued.append(kept[index])
        else:
            task = next(new)
            issued.append(Issued(student, task, task_to_json(task)))
    with about(options.out):
        _write(issued, record, with_formulas=not options.no_formulas)
    if kept:
        print(
            gettext(
                "Students who keep their tasks from {file}: {count}.",
                file=record.path,
                count=len(kept),
            )
        )
    print(
        gettext(
            "Sheets and keys are in {folder}. Students: {count}.",
            folder=options.out,
            count=len(students),
        )
    )
    if options.seed == "0":
        print(gettext("Anyone can make these keys again. For graded work, give a secret --seed."))
    return 0


def _read_students(options: Namespace) -> list[Student]:
    with about(options.roster):
        roster = read_roster(read_bytes(options.roster), options.encoding)
        listing = roster.listing(options.put_back)
        for row in listing.left_out:
            if not row.is_put_back:
                complain(
                    gettext(
                        "Row {row} is left out: {text} ({reason})",
                        row=row.row,
                        text=row.text,
                        reason=row.reason,
                    )
                )
        if not listing.students:
            raise no_names()
    for warning in filter(None, (*listing.warnings, printing_warning(listing.students))):
        warn(warning)
    return listing.students


def _kept_tasks(students: list[Student], earlier: list[Issued]) -> dict[int, Issued]:
    """By place in the list. Nobody can be asked here, so each doubtful match is reported."""
    kept = {}
    for index, match in match_students(students, [one.student for one in earlier]).items():
        new, old = students[index], earlier[match.known]
        if match.is_probable:
            known = merged(old.student, new)
            kept[index] = replace(old, student=replace(known, group=new.group))
        if match.doubt:
            names = {"new": _label(new), "old": _label(old.student), "doubt": match.doubt}
            warn(
                gettext("{new} keeps the task of {old} ({doubt}).", **names)
                if match.is_probable
                else gettext("{new} gets a new task, and not that of {old} ({doubt}).", **names)
            )
    return kept


def _label(student: Student) -> str:
    return " · ".join(filter(None, (student.name, student.id, student.group)))


def _write(issued: list[Issued], record: Record, with_formulas: bool) -> None:
    handouts = [Handout(one.task, one.student, with_formulas=with_formulas) for one in issued]
    # Printed first, so that a fault in printing leaves the folder as it was.
    files = {
        "answers.xlsx": answer_table(handouts),
        "tasks.pdf": task_sheets(handouts),
        "keys.pdf": worked_keys(handouts),
    }
    personal = record.folder / "students"
    personal.mkdir(parents=True, exist_ok=True)
    present = {one.task.fingerprint for one in issued}
    _keep_what_would_be_lost(record, present)
    record.save(issued)
    for name, content in files.items():
        (record.folder / name).write_bytes(content)
    for number, one in enumerate(record.current, 1):
        if one.task.fingerprint in present:  # It is written again, perhaps under another number.
            (personal / _sheet_name(number, one.student)).unlink(missing_ok=True)
    _write_personal_sheets(handouts, personal)


def _keep_what_would_be_lost(record: Record, present: set[str]) -> None:
    absent = [one.student.name for one in record.current if one.task.fingerprint not in present]
    if not (absent or record.unusable):
        return
    copy = record.keep_old_file()
    if not record.is_same:
        warn(
            gettext(
                "{file} was made with other arguments, or does not record them. These tasks are "
                "new, and their keys may not fit sheets that were handed out. "
                "The old file is kept as {copy}.",
                file=record.path,
                copy=copy,
            )
        )
    elif record.unusable:
        warn(
            gettext(
                "Lines of {file} that could not be used: {count}. Their students get new tasks. "
                "The old file is kept as {copy}.",
                file=record.path,
                count=record.unusable,
                copy=copy,
            )
        )
    if absent:
        warn(
            gettext(
                "No longer listed: {names}. Their tasks are kept in {copy}.",
                names="; ".join(absent),
                copy=copy,
            )
        )


def _sheet_name(number: int, student: Student) -> str:
    """In UTF-8, also where the locale has no such letters."""
    return os.fsdecode(f"{number:03}-{file_stem(student.id, student.name)}.pdf".encode())


def _write_personal_sheets(handouts: list[Handout], folder: Path) -> None:
    written = set()
    for number, handout in enumerate(handouts, 1):
        name = _sheet_name(number, handout.student)
        (folder / name).write_bytes(task_sheets([handout]))
        written.add(name)
    stale = [p for p in folder.iterdir() if re.match(r"\d{3}", p.name) and p.name not in written]
    if stale:
        warn(
            gettext(
                "{folder} also holds {count} older sheet(s), which these keys do not fit.",
                folder=folder,
                count=len(stale),
            )
        )
