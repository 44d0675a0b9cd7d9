"""The released translations that have been corrected on purpose, with their meaning kept.

An issued task keeps the old words. Those that are not stored with it, such as a lesson, are
shown corrected. Any other change to its wording fails the tests.
"""

import json
import re
from functools import cache
from pathlib import Path

CORRECTIONS = json.loads(Path(__file__).with_suffix(".json").read_bytes())["corrections"]
_PLACEHOLDER = re.compile(r"\{\w+\}")


def _pattern(words):
    """Matches a translation with its placeholders filled in, and not part of a longer word."""
    return re.compile(rf"(?<!\w){'(.+?)'.join(map(re.escape, _PLACEHOLDER.split(words)))}(?!\w)")


_LONGEST_FIRST = [
    (_pattern(one["released"]), _PLACEHOLDER.findall(one["released"]), one["now"])
    for one in sorted(
        (one for listed in CORRECTIONS.values() for one in listed),
        key=lambda one: -len(one["released"]),
    )
]


@cache
def as_corrected(text):
    """A text that the release showed, with the listed corrections made."""
    for pattern, names, now in () if text.isascii() else _LONGEST_FIRST:
        if found := pattern.search(text):
            for name, value in zip(names, found.groups(), strict=True):
                now = now.replace(name, as_corrected(value))
            return as_corrected(text[: found.start()]) + now + as_corrected(text[found.end() :])
    return text
