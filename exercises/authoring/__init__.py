"""The names that an exercise in another package is written against.

They keep working in later releases. docs/writing-exercises.md describes each.
"""

from exercises.families.base import Family
from exercises.figures.shapes import BOLD, CENTRE_LINE, MEDIUM, THIN, Circle, Figure, Label, Line
from exercises.figures.symbols import arc, arrow, ground
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call
from exercises.language.i18n import InputError, Text, gettext
from exercises.language.units import own_unit
from exercises.tasks import EXACT, STANDARD, TIGHT, WIDE, Given, Step, Task, inexact_answer

__all__ = [
    "BOLD",
    "CENTRE_LINE",
    "EXACT",
    "MEDIUM",
    "STANDARD",
    "THIN",
    "TIGHT",
    "WIDE",
    "Circle",
    "Family",
    "Figure",
    "Formula",
    "Given",
    "InputError",
    "Label",
    "Line",
    "Ref",
    "Slip",
    "Step",
    "Symbol",
    "Task",
    "Text",
    "arc",
    "arrow",
    "call",
    "gettext",
    "ground",
    "inexact_answer",
    "own_unit",
]
