"""What `solve` says about a mechanism: results for programs, and tables for people."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from exercises.language.i18n import Text, number_text
from exercises.language.rounding import printed_value
from exercises.language.units import unit_suffix


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Report:
    results: dict[str, Any]
    tables: list[Table]
    warnings: list[Text] = field(default_factory=list)
    exports: Mapping[str, Callable[[], bytes]] = field(default_factory=dict)
    """File ending, such as `dxf` → what makes that file."""


def exact_text(value: Fraction) -> str:
    """The exact value, and its decimal where that is not exact."""
    if printed_value(value) == value:
        return number_text(value)
    return f"{str(value).replace('-', '−')} ≈ {number_text(value)}"


def quantity_text(value: float, unit: str | None, figures: int = 6) -> str:
    return number_text(Fraction(f"{value:.9f}"), figures) + unit_suffix(unit)
