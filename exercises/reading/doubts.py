"""Arithmetic that can be worked out, but may well not be what the student meant."""

import re
from contextlib import suppress
from fractions import Fraction

from exercises.language.i18n import Text
from exercises.reading.causes import Unreadable, choice_of_two, several_values, two_readings
from exercises.reading.parser import parse, value_of

_TIMES = r" ?[*xXхХ] ?"
_LOST = r"10(?P<power> ?[-+] ?[0-9]{1,2}|[1-9]| ?\([-+]?[0-9]{1,2}\))"
# 3*10-2*14-1 is a count of freedoms, so whole numbers are doubted only where they stand alone.
_LOST_POWERS = (
    re.compile(rf"^[-+(]* ?(?P<all>(?P<number>[0-9]+){_TIMES}{_LOST})\)?$"),
    re.compile(
        rf"(?<![0-9])(?P<all>(?P<number>[0-9]+[.,][0-9]+)(?:{_TIMES}|\(){_LOST})(?![0-9]|[.,][0-9]|\^)"
    ),
)
_TEN_TWICE = re.compile(rf"(?<![0-9])([0-9.,]+){_TIMES}10 ?[eEеЕ]([-+]?[0-9]+)")
_NO_TIMES_SIGN = re.compile(r"(?<![0-9])([0-9]+[.,][0-9]+) (10)(?: ?\^|-[0-9])")
_MIXED_OR_PRODUCT = re.compile(r"[-+]?([0-9]+) ?\(([0-9]+)/([0-9]+)\)")
_WITH_BRACKET = re.compile(r"([^()]*[0-9]) ?\(([^()]+)\)")
_CLOCK = re.compile(r"[-+]?([0-9]{1,2}|[0-9]{3}(?=:..:)):([0-5][0-9])(?::([0-5][0-9]))?")
_LOST_AFTER_BRACKET = re.compile(r"(\([^()]*\)|\))([1-4])(?![0-9]|[.,][0-9])")
_TWO_FRACTIONS = re.compile(r"/ ?[0-9]+ [0-9]{1,2} ?/ ?[0-9]")
_LIST = re.compile(r";|, ?[^\W\d_]\w*:")
_PLUS_OR_MINUS = re.compile(r"\+ ?/ ?-|\+-")


def refuse_doubtful(text: str, is_angle: bool) -> None:
    if _PLUS_OR_MINUS.search(text):
        raise choice_of_two()
    if _LIST.search(text) or _TWO_FRACTIONS.search(text):
        raise several_values()
    refuse_bracket_without_power(text)
    for pattern in _LOST_POWERS:
        if found := pattern.search(text):
            power = re.sub("[ ()]", "", found["power"])
            written = f"{found['number']}*10^{power}"
            product = f"({found['number']})*(10{power})" if power.isdigit() else None
            raise Unreadable(
                Text(
                    "“{typed}” may have lost a raised power. "
                    "Type {power} if so, or else {product}.",
                    typed=found["all"],
                    power=written,
                    product=product or f"({found['number']}*10){power}",
                )
            )
    if found := _TEN_TWICE.search(text):
        number, exponent = found[1], int(found[2])
        raise two_readings(found[0], f"{number}*10^{exponent}", f"{number}*10^{exponent + 1}")
    if found := _NO_TIMES_SIGN.search(text):
        raise Unreadable(
            Text(
                "An operator is missing between “{first}” and “{second}”.",
                first=found[1],
                second=found[2],
            )
        )
    if (found := _MIXED_OR_PRODUCT.fullmatch(text)) and int(found[2]) < int(found[3]):
        whole, part = found[1], f"{found[2]}/{found[3]}"
        raise two_readings(text, f"{whole} {part}", f"{whole}*{part}")
    if (found := _WITH_BRACKET.fullmatch(text)) and _is_remark(found):
        raise two_readings(text, found[1], f"{found[1]}*({found[2]})")
    if is_angle and (found := _CLOCK.fullmatch(text)):
        seconds = f"{found[3]}″" if found[3] else ""
        raise two_readings(text, f"{found[1]}°{found[2]}′{seconds}", text.replace(":", "/"))


def refuse_bracket_without_power(text: str) -> None:
    """A pasted (-1)² arrives as (-1)2."""
    if found := _LOST_AFTER_BRACKET.search(text):
        raise two_readings(found[0], f"{found[1]}^{found[2]}", f"{found[1]}*{found[2]}")


def _is_remark(found: re.Match[str]) -> bool:
    """Whether a bracket after a number may say it again, as in 1.326 (500/377), or add a note."""
    apart = found[0][found.end(1)] == " "
    if re.fullmatch("[0-9.,]+", found[2]) and (apart or found[2].isdigit()):
        return apart
    with suppress(Unreadable):
        first, second = (abs(value_of(parse(part))) for part in found.groups())
        return abs(first - second) <= first * Fraction(1, 20 if apart else 200)
    return False
