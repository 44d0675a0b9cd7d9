"""People's names, put in order and searched as a person would expect."""

import re
import unicodedata
from functools import lru_cache

# Unicode has ґ, є, і and ї after я. This order serves both Russian and Ukrainian.
_CYRILLIC = "абвгґдеєжзиіїйклмнопрстуфхцчшщъыьэюя"
_IN_ORDER = str.maketrans(_CYRILLIC, "".join(chr(0xE000 + n) for n in range(len(_CYRILLIC))))
_APOSTROPHES = str.maketrans("", "", "'’ʼ`")


def searchable(text: str) -> str:
    """The text without capitals, accents and apostrophes. Ё becomes е; й and ї stay."""
    composed = unicodedata.normalize("NFC", text.casefold()).translate(_APOSTROPHES)
    return "".join(map(_unaccented, composed))


@lru_cache(1000)
def _unaccented(letter: str) -> str:
    apart = letter if letter in "йї" else unicodedata.normalize("NFKD", letter)
    return "".join(c for c in apart if not unicodedata.combining(c))


@lru_cache(10_000)  # Two of the largest classes.
def alphabetical(text: str) -> str:
    """A key to sort by, in which "Student 9" comes before "Student 10"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), searchable(text)).translate(_IN_ORDER)
