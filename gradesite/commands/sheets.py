"""`gradesite sheets`."""

import os
import re
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from exercises.files.file_names import file_stem
from exercises.files.rosters.matching import match_students, merged
from exercises.files.rosters.reader import no_names, read_roster
from exercises.files.rosters.students import Student
from exercises.language.i18n import gettext
from exercises.pdf.handout import printing_warning
from exercises.tasks.task_file import task_to_json
from gradesite.commands.all_or_nothing import write_together
from gradesite.commands.class_printing import Printed, print_class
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

    def issuing() -> Iterator[Issued]:
        for index, student in enumerate(students):
            if index in kept:
                yield kept[index]
            else:
                task = next(new)
                yield Issued(student, task, task_to_json(task))

    printed = print_class(issuing(), len(students), with_formulas=not options.no_formulas)
    with about(options.out):
        _write(printed, record)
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


def _write(printed: Printed, record: Record) -> None:
    personal = record.folder / "students"
    present = {one.task.fingerprint for one in printed.issued}
    absent = [one.student.name for one in record.current if one.task.fingerprint not in present]
    copy = record.place_for_old_content() if absent or record.unusable else None
    records = {copy: record.old_content} if copy else {}
    records[record.path] = record.content_for(printed.issued)
    own_sheets = {
        personal / _sheet_name(number, one.student): content
        for number, (one, content) in enumerate(
            zip(printed.issued, printed.own_sheets, strict=True), 1
        )
    }
    earlier = (
        personal / _sheet_name(number, one.student)
        for number, one in enumerate(record.current, 1)
        if one.task.fingerprint in present
    )
    renumbered = dict.fromkeys(path for path in earlier if path not in own_sheets)
    files = {record.folder / name: content for name, content in printed.files.items()}
    write_together({**records, **files, **renumbered, **own_sheets}, synced=records)
    if copy:
        _warn_of_old_tasks(record, absent, copy)
    _warn_of_old_sheets(personal, {path.name for path in own_sheets})


def _warn_of_old_tasks(record: Record, absent: list[str], copy: Path) -> None:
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


def _warn_of_old_sheets(folder: Path, written: set[str]) -> None:
    stale = [p for p in folder.iterdir() if re.match(r"\d{3}", p.name) and p.name not in written]
    if stale:
        warn(
            gettext(
                "{folder} also holds {count} older sheet(s), which these keys do not fit.",
                folder=folder,
                count=len(stale),
            )
        )
