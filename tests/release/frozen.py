"""What the first release stored and said, and how today's results are held against it.

The files in `data/` stand for users' own, so they are never written anew to make a test pass.
`making/` holds the scripts that made them. After a change to marking, wording or figures, run all
of these tests: `pytest tests/release -m ""`.
"""

import json
import lzma
from functools import cache
from pathlib import Path

from tests.support.corrected_words import as_corrected

DATA = Path(__file__).with_name("data")

SECRET_KEY = "sample-secret-key-for-tests-only"
PASSWORD = "sample password"
API_TOKEN = "gs_sample-api-token"
PLATFORM = "http://localhost:0"
"""Where the stored LMS is. Nothing can listen there, so a test moves it to a mock of its own."""

# The release showed another exercise's translation of the gear train's "Degrees of freedom".
# The gear train's own is as good.
_SAME_WORDING = {
    "Число степеней свободы": "Степень подвижности",
    "Число ступенів вільності": "Ступінь рухомості",
}


def unpacked(name):
    return lzma.decompress((DATA / f"{name}.xz").read_bytes())


@cache
def recorded(name):
    return json.loads(unpacked(f"{name}.json"))


def as_released(text):
    for own, released in _SAME_WORDING.items():
        text = text.replace(own, released)
    return text


def missing_from(text, phrases):
    """The phrases that a page's text lacks, however it breaks its lines."""

    def squeezed(words):
        return "".join(as_released(words).split())

    shown = squeezed(text)
    return [phrase for phrase in phrases if squeezed(phrase) not in shown]


def differences(released, today, place=""):
    """Each place where today's value is not the released one. An object may have gained keys."""
    if isinstance(released, dict) and isinstance(today, dict):
        found = [f"{place}/{key} is gone" for key in released if key not in today]
        shared = [(key, released[key], today[key]) for key in released if key in today]
    elif isinstance(released, list) and isinstance(today, list) and len(released) == len(today):
        found, shared = [], zip(range(len(today)), released, today, strict=True)
    elif _same(released, today):
        return []
    else:
        return [f"{place} was {released!r:.300}, and is {today!r:.300}"]
    for key, old, new in shared:
        found += differences(old, new, f"{place}/{key}")
    return found


def _same(released, today):
    if isinstance(released, str) and isinstance(today, str):
        return as_released(today) in (as_released(released), as_released(as_corrected(released)))
    return released == today and isinstance(released, bool) == isinstance(today, bool)
