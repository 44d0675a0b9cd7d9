"""Finding a message's translation in the catalogues of the code that it belongs to.

A message's home is the name of a module. Its catalogues are the `locale/` folders of that module's
packages, the nearest first. Built-in messages also fall back on one another's catalogues, since a
stored task names only its exercise. Another package's words and ours never meet.
"""

import sys
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

SHARED = "exercises"
"""The home of a built-in message that belongs to no one exercise."""
FIRST_EDITION = ".first_edition"
"""Ends the home of a message in a task of the first edition, which keeps its old translation."""
_BUILT_IN = ("exercises", "gradesite")
_ROOT = Path(__file__).parents[2]


@cache
def is_built_in(home: str) -> bool:
    return home.partition(".")[0] in _BUILT_IN


def catalogue_path(folder: Path, code: str) -> Path:
    return folder / "locale" / f"{code}.po"


def read_catalogue(path: Path) -> dict[str, str]:
    """Message → translation, with the retired entries, which stored tasks may still use."""
    import polib

    entries = polib.pofile(str(path), encoding="utf-8") if path.is_file() else ()
    return {entry.msgid: entry.msgstr for entry in entries if entry.msgstr}


_read_once = cache(read_catalogue)


def translate(message: str, home: str, code: str) -> str:
    if home.endswith(FIRST_EDITION) and message in (kept := _first_edition_words(code)):
        return kept[message]
    found = own_words(home, code).get(message)
    if found is None and is_built_in(home):
        found = _built_in_words(code).get(message)
    return found or message


@cache
def own_words(home: str, code: str) -> dict[str, str]:
    return _merged(catalogue_path(folder, code) for folder in _folders(home))


@cache
def _first_edition_words(code: str) -> dict[str, str]:
    return read_catalogue(Path(__file__).with_name("first_edition") / f"{code}.po")


@cache
def _built_in_words(code: str) -> dict[str, str]:
    paths = sorted((_ROOT / SHARED).rglob(f"locale/{code}.po"))
    return _merged(sorted(paths, key=lambda path: path.parents[2].name == "families"))


def _merged(paths: Iterable[Path]) -> dict[str, str]:
    """The first catalogue that has a message prevails."""
    words: dict[str, str] = {}
    for path in paths:
        words = _read_once(path) | words
    return words


def _folders(home: str) -> Iterator[Path]:
    name = home
    while name:
        if is_built_in(name):
            yield _ROOT.joinpath(*name.split("."))
        else:
            yield from map(Path, getattr(sys.modules.get(name), "__path__", ()))
        name = name.rpartition(".")[0]
