"""`tasks.jsonl`: the record of which task each student got from `gradesite sheets`."""

import hashlib
import json
import secrets
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any

from exercises.families.task_loading import load_task
from exercises.files.decoding import decode
from exercises.files.rosters.students import Student
from exercises.language.i18n import InputError
from exercises.tasks import Task
from gradesite.commands.files import load_json

TASKS = "tasks.jsonl"
_OLD_TASKS = "tasks.old-{}.jsonl"
_NOT_ABOUT_TASKS = {
    "command",
    "module",
    "roster",
    "encoding",
    "put_back",
    "out",
    "language",
    "no_formulas",
}
_SCRYPT_COST = 2**15


@dataclass(frozen=True)
class Issued:
    student: Student
    task: Task
    content: dict[str, Any]
    """The task as it is stored, which a later run writes back untouched."""

    def line(self, digest: str) -> str:
        student = self.student
        added = {
            "student": {"name": student.name, "id": student.id, "group": student.group},
            "sheets": {"digest": digest, "email": student.email, "system_ids": student.system_ids},
        }
        return json.dumps(self.content | added, ensure_ascii=False) + "\n"


def task_arguments(options: Namespace) -> str:
    """Every option that shapes the tasks. Unset ones are left out, so more can be added."""
    chosen = {
        name: value
        for name, value in vars(options).items()
        if name not in _NOT_ABOUT_TASKS and value
    }
    if options.mechanism:
        chosen["mechanism"] = load_json(options.mechanism)
    return json.dumps(chosen, sort_keys=True, default=str)


@lru_cache(maxsize=8)
def _digest(arguments: str, salt: str) -> str:
    """Salted and slow, since the arguments hold the secret seed."""
    key = hashlib.scrypt(
        arguments.encode(), salt=salt.encode(), n=_SCRYPT_COST, r=8, p=1, maxmem=2**26, dklen=32
    )
    return f"scrypt:{salt}:{key.hex()}"


class Record:
    """What a folder holds from earlier runs with the same arguments."""

    def __init__(self, folder: Path, arguments: str) -> None:
        self.folder, self.path = folder, folder / TASKS
        self.old_content = self.path.read_bytes() if self.path.exists() else b""
        lines = list(_lines(self.old_content))
        recorded = next(filter(None, map(_digest_in, lines)), "")
        salt = recorded.split(":")[1] if recorded.count(":") == 2 else ""
        self.is_same = bool(salt) and _digest(arguments, salt) == recorded
        self.digest = recorded if self.is_same else _digest(arguments, secrets.token_hex(16))
        self.current = self._issued(lines)
        self.unusable = len(lines) - len(self.current)

    def _issued(self, lines: list[Any]) -> list[Issued]:
        read = (_read_issued(line) for line in lines if _digest_in(line) == self.digest)
        return list(filter(None, read))

    def _old_files(self) -> list[Path]:
        """The newest first."""
        files = self.folder.glob(_OLD_TASKS.format("*"))
        return sorted(files, key=lambda path: (len(path.name), path.name), reverse=True)

    def dropped(self) -> list[Issued]:
        """Tasks of students who left the list in an earlier run, and may come back."""
        seen, found = {issued.task.fingerprint for issued in self.current}, []
        for path in self._old_files() if self.is_same else ():
            for issued in self._issued(list(_lines(path.read_bytes()))):
                if issued.task.fingerprint not in seen:
                    seen.add(issued.task.fingerprint)
                    found.append(issued)
        return found

    def place_for_old_content(self) -> Path:
        """Where a copy of `tasks.jsonl` is already, or else a name that is free."""
        for path in self._old_files():
            if path.read_bytes() == self.old_content:
                return path
        names = (self.folder / _OLD_TASKS.format(number) for number in count(1))
        return next(path for path in names if not path.exists())

    def content_for(self, issued: list[Issued]) -> bytes:
        return "".join(one.line(self.digest) for one in issued).encode()


def _lines(content: bytes) -> Iterator[Any]:
    """Each line's data, or None for one that is damaged."""
    try:
        text = decode(content).text
    except InputError:
        text = content.decode(errors="replace")
    for line in filter(str.strip, text.split("\n")):
        try:
            yield json.loads(line)
        except (ValueError, RecursionError):
            yield None


def _digest_in(line: Any) -> str:
    try:
        return str(line["sheets"]["digest"])
    except (KeyError, TypeError):
        return ""


def _read_issued(line: dict[str, Any]) -> Issued | None:
    content = {key: value for key, value in line.items() if key not in ("student", "sheets")}
    try:
        who, more = line["student"], line["sheets"]
        code, group, email = (v and str(v) for v in (who["id"], who["group"], more.get("email")))
        student = Student(str(who["name"]), code, group, email, dict(more.get("system_ids", {})))
        return Issued(student, load_task(content), content)
    except (InputError, KeyError, TypeError, ValueError):
        return None
