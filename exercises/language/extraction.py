"""Finding the messages in Python source, and writing the catalogues that translate them."""

import ast
import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

import polib

_MARKERS = {"Text", "gettext", "gettext_lazy"}
_PLACEHOLDER = re.compile(r"\{\w+\}|%\(\w+\)[sd]|%%")


def python_messages(path: Path) -> Iterator[str]:
    """The literal first argument of each call of `Text` or `gettext`, under any alias."""
    nodes = list(ast.walk(ast.parse(path.read_bytes(), path)))
    aliases = (node for node in nodes if isinstance(node, ast.alias) and node.name in _MARKERS)
    markers = _MARKERS | {alias.asname for alias in aliases}
    for node in nodes:
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(_, name), [ast.Constant(str(text)), *_]):
                if name in markers and text:
                    yield text


def placeholders(message: str) -> set[str]:
    return set(_PLACEHOLDER.findall(message))


def write_catalogue(
    path: Path, used: Collection[str], translations: Mapping[str, str], header: str = ""
) -> None:
    """Write the `used` messages in order, and then the other translations as retired entries."""
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.header = header
    catalogue.metadata = {"Language": path.stem, "Content-Type": "text/plain; charset=UTF-8"}
    if path.is_file():
        before = polib.pofile(str(path), encoding="utf-8")
        catalogue.header, catalogue.metadata = before.header, catalogue.metadata | before.metadata
    catalogue.extend(
        polib.POEntry(msgid=one, msgstr=translations.get(one, ""), obsolete=one not in used)
        for one in sorted({*used, *translations})
    )
    path.parent.mkdir(exist_ok=True)
    catalogue.save(str(path), newline="\n")
