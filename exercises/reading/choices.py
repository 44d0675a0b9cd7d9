"""A choice from a list, typed by its value, its label in any language, or its plain name."""

import re
from collections.abc import Mapping
from itertools import takewhile

from exercises.language.i18n import LANGUAGES, Text, language
from exercises.reading import first_release
from exercises.reading.causes import Unreadable
from exercises.reading.pasted import plain
from exercises.reading.words import without_leading_words

_WORD = re.compile(
    r"(?<![\w)])[-+]?[0-9]+[.,][0-9]+|(?<![\w)])[-+][0-9]+|"
    r"[^\W\d_]{3,}(?:'[^\W\d_]+)?|[^\W_]+'*|[^\w\s,.:;!()\[\]{}'-]"
)
_SAME_SHAPE = str.maketrans("авсенікмортхё", "abcehikmoptxe")
_FILLERS = "the a an it is stage shaft link member это це ступень ступінь вал звено ланка"
_SYNONYMS = {
    "wheel": "gear шестерня",
    "carrier": "arm",
    "yes": "y true",
    "no": "n false",
    "pair": "mesh gears gearing drive",
    "пара": "передача зацепление зачеплення",
}
_NEGATIONS = "no not non never without не нет ні без"
_SHORTEST_STEM, _LONGEST_ENDING = 5, 3


def _words(text: str) -> list[str]:
    text = re.sub(r"(?<=[^\W\d_])_\{?", "", text).casefold()
    return _WORD.findall(text.translate(_SAME_SHAPE))


_IGNORED, _NEGATING = set(_words(_FILLERS)), set(_words(_NEGATIONS))
_MEANS = {other: _words(word)[0] for word, others in _SYNONYMS.items() for other in _words(others)}


def read_choice(typed: str, choices: Mapping[str, Text]) -> str:
    """The one choice that every typed word fits."""
    if typed in choices:
        return typed
    try:
        return _read(typed, choices)
    except Unreadable as refusal:
        return first_release.instead_of(refusal, lambda: first_release.choice(typed, choices))


def _read(typed: str, choices: Mapping[str, Text]) -> str:
    names = {choice: _names(choice, label) for choice, label in choices.items()}
    text = plain(typed)
    found = _named(_words(text), names)
    if not found:
        words = _words(without_leading_words(text))
        found = _named(words, names) or _fitting([w for w in words if w not in _IGNORED], names)
    if len(found) == 1:
        return found[0]
    labels = [Text("“{label}”", label=choices[choice]) for choice in found or choices]
    raise Unreadable(Text("Choose one of these: {choices}.", choices=labels))


def _names(choice: str, label: Text) -> list[list[str]]:
    """The words of the choice's value, and of its label in each language."""
    names = [_words(plain(choice))]
    for code in LANGUAGES:
        with language(code):
            names.append(_words(plain(str(label))))
    return names


def _named(words: list[str], names: Mapping[str, list[list[str]]]) -> list[str]:
    typed = _run_together(words)
    return [choice for choice, own in names.items() if typed and typed in map(_run_together, own)]


def _run_together(words: list[str]) -> str:
    return re.sub("(?<![0-9]) | (?![0-9])", "", " ".join(words))


def _fitting(words: list[str], names: Mapping[str, list[list[str]]]) -> list[str]:
    def fits(name: list[str]) -> bool:
        known = all(any(_is_form_of(word, own) for own in name) for word in words)
        # "Locks" is not short for "never locks", nor "ring" for "with no ring".
        return known and (len(name) == 1 or _NEGATING.intersection(name) <= set(words))

    return [choice for choice, own in names.items() if words and any(map(fits, own))]


def _is_form_of(word: str, own: str) -> bool:
    """Whether a word is another, a synonym of it, or the same with another ending."""
    if own in (word, _MEANS.get(word)):
        return True
    stem = len(list(takewhile(bool, map(str.__eq__, word, own))))
    inflected = word.isalpha() and own.isalpha() and stem >= _SHORTEST_STEM
    return inflected and max(len(word), len(own)) - stem <= _LONGEST_ENDING
