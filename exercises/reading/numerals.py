"""One number: its decimal mark, its grouping, its power of ten, or a mixed fraction."""

import re
from fractions import Fraction

from exercises.language.i18n import Text, uses_decimal_comma
from exercises.reading.causes import MAX_EXPONENT, Unreadable, two_readings

_NUMERAL = re.compile(r"(?:[0-9]+(?:(?:[.,']| (?=[0-9]))[0-9]+)*[.,]?|[.,][0-9]+)")
_POWER_OF_TEN = re.compile(r" ?[eEеЕ] ?([-+]?) ?([0-9]+)")
_MIXED = re.compile(r"([0-9]+) ([0-9]+) ?/ ?([0-9]+)(?![0-9]|[.,][0-9])")
_RECURRING = re.compile(r"([0-9]+)[.,]([0-9]*)\(([0-9]+)\)")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*")
_GROUPED_DECIMALS = re.compile(r"(?:[0-9]{3} )*[0-9]*")


def read_numeral(text: str, start: int) -> tuple[Fraction, int] | None:
    """The number that begins at `start` and where it ends, or None if none begins there."""
    numeral = _NUMERAL.match(text, start)
    if not numeral:
        return None
    if " " in numeral[0] and (mixed := _mixed_fraction(text, start)):
        return mixed
    if text.startswith("(", numeral.end()) and (recurring := _RECURRING.match(text, start)):
        return _recurring_decimal(recurring), recurring.end()
    value, end = _decimal(numeral[0]), numeral.end()
    if power := _POWER_OF_TEN.match(text, end):
        exponent = int(power[1] + power[2])
        check_exponent(exponent)
        return value * Fraction(10) ** exponent, power.end()
    return value, end


def check_exponent(exponent: Fraction | int) -> None:
    if not -MAX_EXPONENT <= exponent <= MAX_EXPONENT:
        raise Unreadable(Text("An exponent may be at most {limit}.", limit=MAX_EXPONENT))


def _mixed_fraction(text: str, start: int) -> tuple[Fraction, int] | None:
    mixed = _MIXED.match(text, start)
    if not mixed or int(mixed[2]) >= int(mixed[3]):
        return None
    whole, above, below = mixed.groups()
    if _GROUPED.fullmatch(f"{whole} {above}"):
        raise two_readings(mixed[0], f"({whole} + {above}/{below})", f"{whole}{above}/{below}")
    return int(whole) + Fraction(int(above), int(below)), mixed.end()


def _recurring_decimal(found: re.Match[str]) -> Fraction:
    """0,(3) is how a third is written in Russian and Ukrainian schools."""
    whole, fixed, period = found.groups()
    if fixed and not uses_decimal_comma():
        raise two_readings(found[0], f"{whole}.{fixed}{period * 4}", f"{whole}.{fixed}*{period}")
    tail = Fraction(int(period), 10 ** len(period) - 1)
    return (int(whole + fixed) + tail) / Fraction(10) ** len(fixed)


def _decimal(numeral: str) -> Fraction:
    if numeral.isdigit():
        return Fraction(int(numeral))
    whole, decimals = numeral, ""
    last = max(numeral.rfind("."), numeral.rfind(","))
    if last >= 0 and (numeral.count(numeral[last]) == 1 or last == len(numeral) - 1):
        whole, decimals = numeral[:last], numeral[last + 1 :]
        if not decimals:
            return _decimal(whole)
        if numeral[last] == "," and not uses_decimal_comma() and _GROUPED.fullmatch(numeral):
            raise two_readings(numeral, f"{whole}.{decimals}", whole + decimals)
    if not (not whole or whole.isdigit() or _GROUPED.fullmatch(whole)) or not (
        decimals.isdigit() or _GROUPED_DECIMALS.fullmatch(decimals)
    ):
        raise Unreadable(
            Text("“{typed}” is not one number. Check its spaces, points and commas.", typed=numeral)
        )
    decimals = decimals.replace(" ", "")
    return Fraction(int(re.sub("[.,' ]", "", whole) + decimals), 10 ** len(decimals))
