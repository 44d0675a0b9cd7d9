"""`gradesite sheets`."""

import json
import re
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

from exercises.files.file_names import file_stem
from exercises.files.rosters.reader import read_roster
from exercises.language.i18n import gettext
from exercises.pdf.answer_table import answer_table
from exercises.pdf.handout import Handout, printing_warning
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.tasks.task_file import task_to_json
from gradesite.commands.files import about, read_bytes, warn
from gradesite.commands.generate import tasks_for


def run(options: Namespace) -> int:
    with about(options.roster):
        roster = read_roster(read_bytes(options.roster), options.encoding)
        students = roster.students()
    for warning in filter(None, (*roster.warnings, printing_warning(students))):
        warn(warning)
    # Seeded by student, so that a name added to the list changes nobody else's task.
    seeds = [f"{options.seed}/{student.id or student.name}" for student in students]
    tasks = tasks_for(seeds, options)
    handouts = [Handout(task, student) for task, student in zip(tasks, students, strict=True)]
    with about(options.out):
        _write(handouts, options.out)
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


def _write(handouts: list[Handout], folder: Path) -> None:
    personal = folder / "students"
    personal.mkdir(parents=True, exist_ok=True)
    lines = (
        json.dumps(task_to_json(h.task) | {"student": asdict(h.student)}, ensure_ascii=False) + "\n"
        for h in handouts
    )
    (folder / "tasks.jsonl").write_text("".join(lines), encoding="utf-8")
    (folder / "answers.xlsx").write_bytes(answer_table(handouts))
    (folder / "tasks.pdf").write_bytes(task_sheets(handouts))
    (folder / "keys.pdf").write_bytes(worked_keys(handouts))
    written = set()
    for number, handout in enumerate(handouts, 1):
        name = f"{number:03}-{file_stem(handout.student.id, handout.student.name)}.pdf"
        (personal / name).write_bytes(task_sheets([handout]))
        written.add(name)
    stale = [
        p.name for p in personal.iterdir() if re.match(r"\d{3}", p.name) and p.name not in written
    ]
    if stale:
        warn(
            gettext(
                "{folder} also holds {count} older sheet(s), which these keys do not fit.",
                folder=personal,
                count=len(stale),
            )
        )
