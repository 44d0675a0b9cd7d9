"""Degrees as they are written: in words, with a raised zero, and with minutes and seconds."""

import re
from fractions import Fraction

from exercises.language.i18n import Text
from exercises.reading.angles import FUNCTION
from exercises.reading.causes import Unreadable

_PART = r"([0-9]+(?:[.,][0-9]+)?)"
_ZERO = r"\^ ?(?:\(0\)|\{0\}|0(?![0-9]|[.,][0-9]))"
_RAISED_ZERO = re.compile(rf"(?<=[0-9])(?<![*xх]10)(?<![*xх] 10){_ZERO}")
_WORD = re.compile(
    r"(?<=[0-9)]) ?(?:deg(?:ree)?s?|град(?:ус[а-яі]*)?|гр)\.?(?=,? ?[-+*)}0-9]| ?/ ?[0-9])",
    re.IGNORECASE,
)
_MINUTES = r"'(?!')|(?:min(?:ute)?s?|мин(?:ут[аы]?)?|хв(?:илин[аи]?)?)\b\.?|m(?![a-z])"
_SECONDS = r"''|(?:sec(?:ond)?s?|сек(?:унд[аыи]?)?|s|с)\b\.?"
_SIXTIETHS = re.compile(
    rf"(?<![0-9.,])(?<![0-9.,] )([0-9]+) ?(?:°|d|{_ZERO}),? ?"
    rf"(?:{_PART} ?(?:{_MINUTES})(?: ?{_PART} ?(?:{_SECONDS}))?|{_PART} ?''|([0-9]+)°{_PART}°)",
    re.IGNORECASE,
)


def with_degree_signs(text: str) -> str:
    text = _SIXTIETHS.sub(_decimal_degrees, _WORD.sub("°", text))
    if _RAISED_ZERO.search(text) and not FUNCTION.search(text):
        raise Unreadable(
            Text("A raised zero is a power, not a degree sign. Leave it out, or type ° or deg.")
        )
    return _RAISED_ZERO.sub("°", text)


def _decimal_degrees(found: re.Match[str]) -> str:
    minutes = (found[2] or found[5] or "0").replace(",", ".")
    seconds = (found[3] or found[4] or found[6] or "").replace(",", ".")
    if Fraction(minutes) >= 60 or Fraction(seconds or 0) >= 60:
        raise Unreadable(Text("Minutes and seconds of an angle must be under 60."))
    return f"(({found[1]}+{minutes}/60{f'+{seconds}/3600' if seconds else ''})°)"
