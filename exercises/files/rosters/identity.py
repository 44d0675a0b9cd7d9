"""Comparing the names and IDs by which two lists know a person."""

import re
import unicodedata
from functools import lru_cache

from exercises.files.rosters.students import Student

_APOSTROPHES = dict.fromkeys(map(ord, "'’ʼ`"))
_ROUNDED = re.compile(r"\d([.,]\d+)?e\+\d+|\d[.,]\d+e\d+", re.IGNORECASE)


@lru_cache(maxsize=16_384)
def name_key(name: str) -> tuple[str, ...]:
    """A name's words, whatever their order, case and punctuation."""
    plain = unicodedata.normalize("NFC", name).casefold().replace("ё", "е").translate(_APOSTROPHES)
    return tuple(sorted(re.sub(r"[,.]", " ", plain).split()))


@lru_cache(maxsize=16_384)
def bare_words(name: str) -> tuple[str, ...]:
    """A name's words without accents, with double names taken apart, longest first."""
    letters = unicodedata.normalize("NFKD", " ".join(name_key(name)))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return tuple(sorted(re.sub(r"[-()]", " ", bare).split(), key=len, reverse=True))


def names_agree(first: str, second: str) -> bool:
    """Whether one is the other, but for accents, initials or a missing middle name."""
    shorter, longer = sorted((bare_words(first), bare_words(second)), key=len)
    if sorted(shorter) == sorted(longer):
        return True
    if len(shorter) < 2 or not any(len(word) > 1 and word in longer for word in shorter):
        return False
    spare = list(longer)
    for word in sorted(shorter, key=lambda word: word not in longer):
        fitting = [word] if word in spare else [w for w in spare if _is_initial(word, w)]
        if not fitting:
            return False
        spare.remove(fitting[0])
    return True


def _is_initial(first: str, second: str) -> bool:
    return first[0].isalpha() and (first == second[0] or second == first[0])


def is_rounded(code: str) -> bool:
    """Whether a spreadsheet has made something like 2.02611E+11 of it."""
    return bool(_ROUNDED.fullmatch(code))


def id_key(code: str) -> str:
    """An ID without what programs add or lose: case, spaces, a leading # and leading zeros."""
    return "".join(code.casefold().split()).lstrip("#").lstrip("0") or "0"


def id_keys(student: Student) -> set[str]:
    """Every ID and address that a student is known by."""
    codes = (student.id, student.email, *student.system_ids.values())
    return {id_key(code) for code in codes if code}


def registrar_id(student: Student) -> str | None:
    """Their ID, unless it is rounded or only stands in for one that the list lacked."""
    if not student.id or is_rounded(student.id) or student.id == student.system_ids.get("canvas"):
        return None
    return student.id


def have_rival_ids(first: Student, second: Student) -> bool:
    return _differ(registrar_id(first), registrar_id(second))


def have_rival_accounts(first: Student, second: Student) -> bool:
    """Whether their emails differ, or their IDs in one system."""
    return _differ(first.email, second.email) or any(
        _differ(code, second.system_ids.get(system))
        for system, code in first.system_ids.items()
        if system != "former"
    )


def _differ(first: str | None, second: str | None) -> bool:
    return bool(first and second and id_key(first) != id_key(second))
