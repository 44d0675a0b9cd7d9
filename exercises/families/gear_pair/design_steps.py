"""The steps of a design: two shifts to choose, and the conditions that judge them."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor, isnan

from exercises.families.gear_pair.contact_steps import add_line_of_action, lowest_contacts
from exercises.families.gear_pair.design_marking import LIMIT_SLACK, SHIFT_STEPS
from exercises.families.gear_pair.mesh_steps import add_tip_shortening, sum_step
from exercises.families.gear_pair.quantities import DISTANCE_SLACK
from exercises.families.gear_pair.terms import SHIFTS, Terms
from exercises.families.gear_pair.wheel_steps import (
    add_circles,
    add_least_shift,
    add_tip_diameters,
    add_tip_thickness,
    comparison,
)
from exercises.formula.equations import Equation
from exercises.formula.tree import Ref, Symbol
from exercises.language.i18n import Text
from exercises.marking.conditions import CONDITION
from exercises.marking.policy import DESIGN_BAND
from exercises.tasks import EXACT, Given, Step, inexact_answer
from exercises.tasks.teaching import RESULT, Cell, Drawing, Remark, WorkedTable, Working
from solver.involute.file import PairFile
from solver.involute.limits import with_pinion_shift

CONTOUR = "limiting-contour"
DESIGN_CONVENTIONS = {
    "shifts": (Text("Any shifts that meet all the conditions earn full marks."),),
    "conditions": (
        Text(
            "The limits earn marks only at the wanted centre distance. Each may be missed by "
            "{slack}, with lengths in modules.",
            slack=LIMIT_SLACK,
        ),
    ),
}
_MOST_TRIALS = 8
_HOW_TO_SPLIT = Text(
    "The centre distance ties the two shifts together, so only one is free. Too small an $x_1$ "
    "undercuts the pinion, and too large a one thins its tips or shortens the contact. Try "
    "values from the least shift up."
)
_SHORT_OF_TANGENCY = Text("Seen from $P$, the point $A$ does not lie beyond $N_1$.")
_BETWEEN_TANGENCIES = Text("The points $A$ and $B$ lie between $N_1$ and $N_2$.")
_PROMPTS = Text("Pinion's shift"), Text("Wheel's shift")


def limit_givens(file: PairFile) -> Iterator[Given]:
    table, thinnest = Text("Limits"), file.min_tip_thickness * file.module
    yield Given("min_contact_ratio", Symbol("[ε]"), file.min_contact_ratio, table)
    yield Given("min_tip_thickness", Symbol("[s]"), thinnest, table, "mm")


def add_shifts(terms: Terms) -> None:
    pair, file = terms.pair, terms.file
    low, high = file.limits.pinion_shifts(pair) or (pair.shifts[0],) * 2
    allowed = Equation("{low:value} <= x_1 <= {high:value}", low=low, high=high)
    total = terms[sum_step(pair.internal)]
    other = total + SHIFTS[0] if pair.internal else total - SHIFTS[0]
    workings: tuple[tuple[Working, ...], ...] = (
        (
            _HOW_TO_SPLIT,
            _trials(file, low, high),
            Text("Any shift in this range will do, and one inside it leaves room for rounding:"),
            allowed,
            RESULT,
            Drawing(CONTOUR),
        ),
        (Equation("x_2 = {other} = {other:numbers}", other=other),),
    )
    for index, name in enumerate(SHIFT_STEPS):
        step = Step(
            name,
            inexact_answer(pair.shifts[index]),
            _PROMPTS[index],
            "shifts",
            symbol=Symbol("x", str(index + 1)),
            tolerance=replace(EXACT, band=DESIGN_BAND),
            weight=Fraction(0),
            working=workings[index],
        )
        terms.steps.append(step)


def _trials(file: PairFile, low: float, high: float) -> WorkedTable:
    """Round shifts from just below the allowed range to just above it, and the key's own."""
    pair, own = file.pair, round(100 * file.pair.shifts[0])
    first, last = round(100 * low) - 1, round(100 * high) + 1
    step = next(size for size in (10, 20, 50, 200) if (last - first) / size <= _MOST_TRIALS - 2)
    rounds = range(step * floor(first / step), step * ceil(last / step) + 1, step)
    hundredths = sorted({*rounds, own})
    rows: list[list[Cell | float]] = []
    for shift in hundredths:
        tried = with_pinion_shift(pair, shift / 100)
        sizes = [*(tried.tip_thickness(i) for i in pair.external_wheels), tried.contact_ratio]
        margins = file.limits.margins(tried).items()
        broken = [_FAILS[name] for name, each in margins if not all(one >= 0 for one in each)]
        rows.append(
            [
                *(round(float(one), 3) for one in tried.shifts),
                *("" if isnan(size) else round(float(size), 3) for size in sizes),
                Text("{faults}", faults=broken) if broken else Text("good"),
            ]
        )
    thicknesses = [f"s_a{index + 1}" for index in pair.external_wheels]
    header: list[Cell] = ["x_1", "x_2", *thicknesses, "ε", Text("Result")]
    return WorkedTable(header, rows, Text("Trials, with thicknesses in mm"), hundredths.index(own))


_FAILS = {
    "undercut": Text("undercut"),
    "tip_thickness": Text("thin tips"),
    "contact_ratio": Text("short contact"),
    "interference": Text("interference"),
}


def add_conditions(terms: Terms) -> None:
    pair, wheels = terms.pair, terms.pair.external_wheels
    terms.section = None
    add_circles(terms)
    add_tip_shortening(terms, terms["centre_distance"])
    add_tip_diameters(terms, shifted=True)
    for index in wheels:
        add_tip_thickness(terms, index)
    if not pair.internal:
        add_least_shift(terms, 1)
    add_line_of_action(terms)

    def add(name: str, title: Text, rule: Remark, *working: Working, weight: int = 1) -> None:
        step = Step(CONDITION + name, "met", title, "conditions", "condition", tolerance=EXACT)
        terms.steps.append(
            replace(step, weight=Fraction(weight), conventions=(rule,), working=working)
        )

    whose = Text("on the pinion") if pair.internal else Text("on both wheels")
    add(
        "centre_distance",
        Text("The wanted centre distance, with no backlash"),
        Text("The shifts must give $a_w$ within {slack} of a module.", slack=DISTANCE_SLACK),
        Equation("{sum} = {sum:numbers} = {sum:value}", sum=terms.joined(*SHIFTS)),
    )
    add(
        "undercut",
        Text("No undercut"),
        Text("$x >= x_min$ {whose}.", whose=whose),
        *(comparison(SHIFTS[i], ">=", terms.both("least_shift")[i]) for i in wheels),
    )
    thinnest = Ref("min_tip_thickness")
    add(
        "tip_thickness",
        Text("Thick enough tips"),
        Text("$s_a >= [s]$ {whose}, measured along the tip circle.", whose=whose),
        *(comparison(terms.both("tip_thickness")[i], ">=", thinnest) for i in wheels),
    )
    add(
        "contact_ratio",
        Text("A large enough transverse contact ratio"),
        Equation("ε >= [ε]"),
        comparison(terms["contact_ratio"], ">=", Ref("min_contact_ratio")),
    )
    lowest = lowest_contacts(terms)
    add(
        "interference",
        Text("No interference"),
        _SHORT_OF_TANGENCY if pair.internal else _BETWEEN_TANGENCIES,
        *(Equation("{f} = {f:numbers} = {f:value} >= 0", f=lowest[i]) for i in wheels),
    )
    whole = Text("Only a design that meets every condition can be built.")
    add("all", Text("All the conditions at once"), whole, weight=4)
