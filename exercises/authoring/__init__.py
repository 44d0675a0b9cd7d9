"""The names that an exercise in another package is written against.

They keep working in later releases. docs/writing-exercises.md describes each.
"""

from exercises.families.base import Family
from exercises.figures.shapes import BOLD, CENTRE_LINE, MEDIUM, THIN, Circle, Figure, Label, Line
from exercises.figures.symbols import arc, arrow, ground
from exercises.forms.description import Group, MechanismForm, Rows
from exercises.forms.fields import (
    ChoiceField,
    NameField,
    NamesField,
    NumberField,
    NumbersField,
    PointsField,
    TickField,
)
from exercises.formula.equations import Equation
from exercises.formula.from_sympy import equation_from_sympy, formula_from_sympy
from exercises.formula.tree import Formula, Ref, Slip, Symbol, Vector, call, converted
from exercises.language.faults import fault_at
from exercises.language.i18n import InputError, Text, gettext
from exercises.language.units import own_unit
from exercises.tasks import EXACT, STANDARD, TIGHT, WIDE, Given, Step, Task, inexact_answer
from exercises.tasks.boards import Board, FixedPoint, Guide, scale_to_fit
from exercises.tasks.offers import Offer
from exercises.tasks.points import drawn, length, measured_on, point_step
from exercises.tasks.teaching import (
    PER_MM,
    RESULT,
    BoxedFormula,
    Calculation,
    Drawing,
    Grid,
    WorkedTable,
)

__all__ = [
    "BOLD",
    "CENTRE_LINE",
    "EXACT",
    "MEDIUM",
    "PER_MM",
    "RESULT",
    "STANDARD",
    "THIN",
    "TIGHT",
    "WIDE",
    "Board",
    "BoxedFormula",
    "Calculation",
    "ChoiceField",
    "Circle",
    "Drawing",
    "Equation",
    "Family",
    "Figure",
    "FixedPoint",
    "Formula",
    "Given",
    "Grid",
    "Group",
    "Guide",
    "InputError",
    "Label",
    "Line",
    "MechanismForm",
    "NameField",
    "NamesField",
    "NumberField",
    "NumbersField",
    "Offer",
    "PointsField",
    "Ref",
    "Rows",
    "Slip",
    "Step",
    "Symbol",
    "Task",
    "Text",
    "TickField",
    "Vector",
    "WorkedTable",
    "arc",
    "arrow",
    "call",
    "converted",
    "drawn",
    "equation_from_sympy",
    "fault_at",
    "formula_from_sympy",
    "gettext",
    "ground",
    "inexact_answer",
    "length",
    "measured_on",
    "own_unit",
    "point_step",
    "scale_to_fit",
]
