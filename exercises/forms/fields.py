"""The fields of a mechanism's form. Each turns a value of the file into text, and text into one."""

import csv
import io
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, ClassVar

from exercises.language.i18n import InputError, Text, uses_decimal_comma
from exercises.language.units import OwnUnit, unit_label
from exercises.reading.quantities import read_quantity

When = Mapping[str, Collection[Any]]
"""Path of an earlier choice or tick → its values for which something is shown."""

_LARGEST_DENOMINATOR = 10**6
_SPACE_BETWEEN_NUMBERS = re.compile(r"(?<![-+−*/]),?\s+(?=[-+−]?[0-9.])")


@dataclass(frozen=True)
class Field(ABC):
    path: str
    """Its place in the file, or in its row. An empty path is the row itself."""
    label: Text
    _: KW_ONLY
    optional: bool = False
    usual: Any = None
    """What it holds in a new row, or when a choice first shows it."""
    hint: Text | None = None
    when: When = field(default_factory=dict)
    wide: bool = False
    """Whether it takes a line of its own."""
    derived: Callable[[Any], Any] | None = None
    """For a field that is no key of the file: the file or the row → its value."""

    widget: ClassVar[str] = "text"

    @property
    def caption(self) -> str:
        return str(self.label)

    def text(self, value: Any) -> str:
        return "" if value is None else str(value)

    @abstractmethod
    def value(self, text: str) -> Any:
        """Read text that is not blank, or raise InputError."""


@dataclass(frozen=True)
class NameField(Field):
    """A name, or other text that the file holds as typed."""

    def value(self, text: str) -> Any:
        return text


@dataclass(frozen=True)
class NamesField(Field):
    """A list of names with commas between. One that has a comma stands in quotes."""

    def text(self, value: Any) -> str:
        return ", ".join(map(_quoted, value or ()))

    def value(self, text: str) -> Any:
        names = next(csv.reader([" ".join(text.splitlines())], skipinitialspace=True))
        return [name.strip() for name in names if name.strip()]


def _quoted(name: object) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow([name])
    return line.getvalue()


@dataclass(frozen=True)
class NumberField(Field):
    """A number, read as a student's answer is: with a decimal comma, or in another unit."""

    unit: str | None = None
    whole: bool = field(default=False, kw_only=True)

    @property
    def caption(self) -> str:
        return f"{self.label},\xa0{unit_label(self.unit)}" if self.unit else str(self.label)

    def text(self, value: Any) -> str:
        if isinstance(value, str) and re.fullmatch("-?[0-9]{1,15}/[1-9][0-9]{0,14}", value):
            value = _for_a_file(Fraction(value))
        if isinstance(value, float):
            digits = format(Decimal(repr(value + 0.0)).normalize(), "f")
            return digits.replace(".", ",") if uses_decimal_comma() else digits
        return super().text(value)

    def value(self, text: str) -> Any:
        own = [self.unit] if isinstance(self.unit, OwnUnit) else []
        number = read_quantity(text, self.unit, own).value
        if self.whole and number.denominator != 1:
            raise InputError(Text("This must be a whole number."))
        return _for_a_file(number)


def _for_a_file(number: Fraction) -> int | float | str:
    """A whole number or a decimal, or a fraction such as "1/3" where no decimal is exact."""
    if number.denominator == 1:
        return number.numerator
    if Fraction(repr(float(number))) == number or number.denominator > _LARGEST_DENOMINATOR:
        return float(number)
    return str(number)


@dataclass(frozen=True)
class NumbersField(NumberField):
    """A list of numbers, with semicolons or spaces between."""

    def text(self, value: Any) -> str:
        return "; ".join(map(super().text, value or ()))

    def value(self, text: str) -> Any:
        pieces = text.split(";") if ";" in text else _SPACE_BETWEEN_NUMBERS.split(text)
        return list(map(super().value, filter(None, (piece.strip(" ,") for piece in pieces))))


@dataclass(frozen=True)
class PointsField(NumbersField):
    """A list of [x, y], typed as `0 0; 40 25`."""

    def text(self, value: Any) -> str:
        return "; ".join(" ".join(NumberField.text(self, n) for n in xy) for xy in value or ())

    def value(self, text: str) -> Any:
        points = list(map(super().value, filter(None, (one.strip() for one in text.split(";")))))
        if any(len(point) != 2 for point in points):
            raise InputError(Text("Give x and y of each point, as in “0 0; 40 25”."))
        return points


@dataclass(frozen=True)
class ChoiceField(Field):
    """One of some values. In an `optional` one, the option None leaves the key out."""

    options: Mapping[Any, Text | str]

    widget = "select"

    def text(self, value: Any) -> str:
        if value is None and not self.optional:
            value = next(iter(self.options)) if self.usual is None else self.usual
        return super().text(value)

    def value(self, text: str) -> Any:
        return next((option for option in self.options if str(option) == text), text)

    def choices(self, text: str) -> dict[str, str]:
        """Text → title. A file's value that is no option is offered too, and so is not lost."""
        titles = {"": "—"} if self.optional else {}
        titles |= {self.text(option): str(title) for option, title in self.options.items()}
        return titles if text in titles else titles | {text: text}


@dataclass(frozen=True)
class TickField(Field):
    """`true`, or no key at all."""

    optional: bool = field(default=True, kw_only=True)

    widget = "checkbox"

    def text(self, value: Any) -> str:
        return "on" if value else ""

    def value(self, text: str) -> Any:
        return True
