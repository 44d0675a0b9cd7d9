"""Bring each .po file up to date with the code: `python -m tools.messages [FOLDER…]`.

The site, the shared exercise code and each family have a catalogue of their own. The offline
commands speak through the exercises' catalogue, since they never load Django.
"""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import polib
from django.conf import settings
from django.utils.translation.template import templatize

from exercises.language.i18n import LANGUAGES

ROOT = Path(__file__).parents[1]
SHARED, SITE = ROOT / "exercises", ROOT / "gradesite"
_TEMPLATE_CALL = re.compile(r"""(?:gettext|_)\(u?('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")\)""")
_SOURCES = {"exercises.language.i18n": SHARED, "django.utils.translation": SITE}


def _python_messages(path: Path) -> Iterator[tuple[Path, str]]:
    tree = ast.parse(path.read_text(encoding="utf-8"))
    catalogues = {
        alias.asname or alias.name: _SOURCES[node.module]
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and node.module in _SOURCES
        for alias in node.names
        if alias.name in ("Text", "gettext", "gettext_lazy")
    }
    for node in ast.walk(tree):
        match node:
            case ast.Call(ast.Name(name), [ast.Constant(str(message)), *_]) if (
                name in catalogues and message
            ):
                yield catalogues[name], message


def used_messages() -> dict[Path, list[str]]:
    """Folder → the messages that its catalogue must hold."""
    if not settings.configured:
        settings.configure()
    found: dict[Path, dict[str, None]] = {SHARED: {}, SITE: {}}
    for path in sorted([*SHARED.rglob("*.py"), *SITE.rglob("*.py")]):
        family = next((p for p in path.parents if p.parent == SHARED / "families"), None)
        for folder, message in _python_messages(path):
            found.setdefault(family or folder, {})[message] = None
    for path in sorted(SITE.rglob("*.html")):
        for literal in _TEMPLATE_CALL.findall(templatize(path.read_text(encoding="utf-8"))):
            found[SITE][ast.literal_eval(literal)] = None
    return {
        folder: [m for m in messages if folder in (SHARED, SITE) or m not in found[SHARED]]
        for folder, messages in found.items()
    }


def catalogue_path(folder: Path, language: str) -> Path:
    return folder / "locale" / f"{language}.po"


def update(folder: Path, language: str, messages: list[str]) -> int:
    path = catalogue_path(folder, language)
    others = sorted(SHARED.rglob(f"locale/{language}.po"))  # A message may have moved.
    files = [polib.pofile(one) for one in (*others, path) if one.exists()]
    known = {entry.msgid: entry.msgstr for file in files for entry in file}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.header = "Model-translated."
    catalogue.metadata = {"Language": language, "Content-Type": "text/plain; charset=UTF-8"}
    catalogue.extend(polib.POEntry(msgid=m, msgstr=known.get(m, "")) for m in messages)
    path.parent.mkdir(exist_ok=True)
    catalogue.save(path)
    return len(catalogue.untranslated_entries())


if __name__ == "__main__":
    chosen = {Path(name).resolve() for name in sys.argv[1:]}
    for folder, messages in used_messages().items():
        for language in LANGUAGES[1:] if not chosen or folder in chosen else ():
            missing = update(folder, language, messages)
            print(f"{catalogue_path(folder, language).relative_to(ROOT)}: {missing} to translate")
