"""File names made from people's text."""

import re
import unicodedata

_LONGEST_IN_BYTES = 120


def file_stem(*parts: str | None) -> str:
    """Letters, digits and hyphens only, so that it is safe on any system and in a header."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", " ".join(filter(None, parts))))
    return "-".join(words).encode()[:_LONGEST_IN_BYTES].decode(errors="ignore") or "file"
