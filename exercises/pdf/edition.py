"""Telling whether pages that were drawn earlier would be drawn the same way now."""

import hashlib
import os
from functools import cache
from importlib import import_module
from pathlib import Path

from exercises.families import get_family
from exercises.language.i18n import current_language
from exercises.pdf.text import FALLBACK_SETTING


def stamp_of(exercise: str, *shown: object) -> str:
    """A digest of what an exercise's pages show, and of the language and program that draw them."""
    own = type(get_family(exercise)).__module__.partition(".")[0]
    program = map(_source_digest, ("solver", "exercises", own))
    facts = *shown, current_language(), os.environ.get(FALLBACK_SETTING, ""), *program
    return hashlib.sha256(ascii(facts).encode()).hexdigest()


@cache
def _source_digest(package: str) -> str:
    """Of its code and translations, since an upgrade need not change a version's number."""
    module = import_module(package)
    folders = map(Path, getattr(module, "__path__", ()))
    files = sorted(path for folder in folders for path in folder.rglob("*.p[yo]"))
    digest = hashlib.sha256()
    for path in files or map(Path, filter(None, [getattr(module, "__file__", None)])):
        digest.update(path.read_bytes())
    return digest.hexdigest()
