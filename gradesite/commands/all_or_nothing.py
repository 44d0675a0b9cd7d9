"""Changing several files together."""

import os
import secrets
import shutil
from collections.abc import Container, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path


def write_together(changes: Mapping[Path, bytes | None], synced: Container[Path] = ()) -> None:
    """Write each file, or remove it for None, in order. A fault or Ctrl+C undoes them all.

    Even if the process is killed, no file is half written. For the `synced` ones, that also holds
    if the power fails.
    """
    with ExitStack() as undoing:
        for folder in dict.fromkeys(path.parent for path in changes):
            _make_folder(folder, undoing)
        with ExitStack() as tidying, ExitStack() as restoring:
            new = {path: _spare_name(path, tidying) for path in changes}
            for path, content in changes.items():
                if content is not None:
                    with _faults_named(path):
                        _write(new[path], content, path in synced)
            for path, content in changes.items():
                with _faults_named(path):
                    _replace(path, None if content is None else new[path], tidying, restoring)
            restoring.pop_all()
            undoing.pop_all()


@contextmanager
def _faults_named(path: Path) -> Iterator[None]:
    """Name the user's file, and not our spare one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error


def _make_folder(folder: Path, undoing: ExitStack) -> None:
    for one in (*reversed(folder.parents), folder):
        if not one.is_dir():
            one.mkdir()
            undoing.callback(one.rmdir)


def _spare_name(beside: Path, tidying: ExitStack) -> Path:
    spare = beside.with_name(f".{secrets.token_hex(8)}.part")
    tidying.callback(spare.unlink, missing_ok=True)
    return spare


def _write(path: Path, content: bytes, is_synced: bool) -> None:
    with path.open("wb") as file:
        file.write(content)
        if is_synced:
            file.flush()
            os.fsync(file.fileno())


def _replace(path: Path, new: Path | None, tidying: ExitStack, restoring: ExitStack) -> None:
    old = None
    if path.exists():
        shutil.copy2(path, old := _spare_name(path, tidying))
        if new:
            shutil.copymode(path, new)
    restoring.callback(_put_back, path, old)
    _move(new, path)  # On Windows this fails for a file that is open in a viewer.


def _put_back(path: Path, old: Path | None) -> None:
    with suppress(OSError):  # The file that could not be replaced is as it was.
        _move(old, path)


def _move(source: Path | None, path: Path) -> None:
    if source:
        source.replace(path)
    else:
        path.unlink(missing_ok=True)
