"""Bring the translation catalogues up to date with the code.

    python -m tools.messages [FOLDER…] > todo.json      lists what is untranslated
    python -m tools.messages [FOLDER…] --fill todo.json takes that list, filled in

The list is {"message": {"ru": "…", "uk": "…"}}, and `--fill -` reads it from standard input.
Filling also replaces a translation, in the rooms under the FOLDERs that use the message.
Each room has a catalogue of its own. A translation that another room has is reused. Under
exercises/, an entry that the code no longer uses is kept as retired, since stored tasks hold it.
"""

import ast
import json
import re
import sys
from argparse import ArgumentParser
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path

from django.conf import settings
from django.utils.translation.template import templatize

from exercises.language.catalogues import catalogue_path, read_catalogue
from exercises.language.extraction import placeholders, python_messages, write_catalogue
from exercises.language.i18n import LANGUAGES

ROOT = Path(__file__).parents[1]
_DIVIDED = ("exercises/families", "exercises/mechanisms", "gradesite/pages")
"""Rooms in which each subpackage has a catalogue."""
_TEMPLATE_CALL = re.compile(r"""(?:gettext|_)\(u?('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")\)""")

Words = dict[str, str]
Listing = dict[str, dict[str, str]]


def room_of(path: Path, root: Path = ROOT) -> Path:
    """The folder whose catalogue holds a file's messages."""
    folders = [name for name in path.relative_to(root).parent.parts if name != "templates"]
    room = root.joinpath(*folders[:2])
    if "/".join(folders[:2]) in _DIVIDED and (inner := room.joinpath(*folders[2:3])).is_dir():
        return inner
    return room


def _template_messages(path: Path) -> Iterator[str]:
    if not settings.configured:
        settings.configure()
    return map(ast.literal_eval, _TEMPLATE_CALL.findall(templatize(path.read_text("utf-8"))))


def used_messages(root: Path = ROOT) -> dict[Path, set[str]]:
    """Room → the messages that its code and templates use."""
    found: dict[Path, set[str]] = {}
    for package in (root / "exercises", root / "gradesite"):
        for path in package.rglob("locale/*.po"):
            found.setdefault(path.parents[1], set())
        for pattern, messages_in in (("*.py", python_messages), ("*.html", _template_messages)):
            for path in package.rglob(pattern):
                if messages := set(messages_in(path)):
                    found.setdefault(room_of(path, root), set()).update(messages)
    return dict(sorted(found.items()))


def update(folders: Sequence[Path], filled: Listing, root: Path = ROOT) -> Listing:
    """Rewrite the catalogues of the rooms in or around `folders`. Returns what is untranslated."""
    used, missing = used_messages(root), Listing()
    around = {room_of(folder / "__init__.py", root) for folder in folders}
    chosen = [room for room in used if room in around or any(map(room.is_relative_to, folders))]
    _check(filled, set().union(*(used[room] for room in chosen)))
    for code in LANGUAGES[1:]:
        stored = {room: read_catalogue(catalogue_path(room, code)) for room in used}
        live = {room: _live(stored[room], used[room]) for room in used}
        for room in chosen:
            given = {message: one[code] for message, one in filled.items() if one.get(code)}
            live[room] = _live(_known_to(room, stored) | given, used[room])
        for room in chosen:
            unused = {m: words for m, words in stored[room].items() if m not in used[room]}
            if room.is_relative_to(root / "exercises"):
                kept = _still_needed(room, unused, live, root / "exercises")
            else:  # Only what is on its way to a room that has not taken it yet.
                kept = _live(unused, {m for other in used for m in used[other] - {*live[other]}})
            _save(catalogue_path(room, code), used[room], kept | live[room])
            for message in sorted(used[room] - live[room].keys()):
                missing.setdefault(message, {})[code] = ""
                for like in get_close_matches(message, unused, 1):
                    missing[message][f"{code} before"] = unused[like]
    return missing


def _live(translations: Words, used: set[str]) -> Words:
    return {message: words for message, words in translations.items() if message in used}


def _still_needed(room: Path, unused: Words, live: Mapping[Path, Words], top: Path) -> Words:
    """The entries to retire: all but those that have moved from one shared room to another."""
    shared = [one for one in live if one.is_relative_to(top) and one.parent != top / "families"]
    moved = {entry for other in shared for entry in live[other].items()} if room in shared else ()
    return dict(entry for entry in unused.items() if entry not in moved)


def _check(filled: Listing, used: set[str]) -> None:
    for message, translations in filled.items():
        if message not in used:
            raise ValueError(f"No chosen room uses “{message}”.")
        for words in filter(None, map(translations.get, LANGUAGES[1:])):
            if placeholders(words) != placeholders(message):
                raise ValueError(f"“{words}” must have the placeholders of “{message}”.")


def _known_to(room: Path, stored: Mapping[Path, Words]) -> Words:
    """Every translation. The room's own prevails, and then that of the nearest room."""
    known: Words = {}
    for other in sorted(stored, key=lambda other: sum(map(room.is_relative_to, other.parents))):
        known |= stored[other]
    return known | stored[room]


def _save(path: Path, used: set[str], translations: Words) -> None:
    if used or translations:
        write_catalogue(path, used, translations, "Model-translated.")
    else:
        path.unlink(missing_ok=True)


def main() -> None:
    parser = ArgumentParser(usage=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, default=[ROOT], metavar="FOLDER")
    parser.add_argument("--fill", metavar="FILE")
    options = parser.parse_args()
    try:
        filled = {}
        if options.fill:
            piped = options.fill == "-"
            filled = json.loads(sys.stdin.read() if piped else Path(options.fill).read_bytes())
        missing = update([folder.resolve(strict=True) for folder in options.folders], filled)
    except (OSError, ValueError) as error:
        sys.exit(str(error))
    print(json.dumps(missing, ensure_ascii=False, indent=1))
    print(f"Messages to translate: {len(missing)}", file=sys.stderr)


if __name__ == "__main__":
    main()
