"""People's names, put in order and searched as a person would expect."""

import re
import unicodedata

# Unicode has ґ, є, і and ї after я. This order serves both Russian and Ukrainian.
_CYRILLIC = "абвгґдеєжзиіїйклмнопрстуфхцчшщъыьэюя"
_IN_ORDER = str.maketrans(_CYRILLIC, "".join(chr(0xE000 + n) for n in range(len(_CYRILLIC))))
_APOSTROPHES = str.maketrans("", "", "'’ʼ`")


def searchable(text: str) -> str:
    """The text without capitals, accents and apostrophes. Ё becomes е; й and ї stay."""
    composed = unicodedata.normalize("NFC", text.casefold()).translate(_APOSTROPHES)
    apart = "".join(c if c in "йї" else unicodedata.normalize("NFKD", c) for c in composed)
    return "".join(c for c in apart if not unicodedata.combining(c))


def alphabetical(text: str) -> str:
    """A key to sort by, in which "Student 9" comes before "Student 10"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), searchable(text)).translate(_IN_ORDER)
