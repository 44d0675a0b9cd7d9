"""The steps about each wheel on its own: its circles, its tips and its undercut."""

from fractions import Fraction
from math import degrees

from exercises.families.gear_pair import mistakes as slips
from exercises.families.gear_pair.terms import (
    HELIX_ANGLE,
    MODULE,
    PI,
    PRESSURE_ANGLE,
    SHIFTS,
    TEETH,
    Terms,
    involute_of,
)
from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Number, Symbol, call, converted
from exercises.language.i18n import Text
from exercises.tasks.teaching import Working

_DEDENDUM = Number(Fraction(5, 4)).slipping(slips.NO_CLEARANCE, 1)
_TWICE = Number(2).slipping(slips.HEIGHT_ONCE, 1)
_WHY_BASE = Text("The flanks are involutes of the base circle, which the line of action touches.")
_WHY_THICKNESS = Text(
    "On the reference circle, half of a tooth spans the angle $ψ$, in radians. Up to the tip, it "
    "narrows by the growth of the involute function."
)
_WHY_UNDERCUT = Text(
    "The rack undercuts a wheel when its tip line passes the point where the line of action "
    "touches the base circle. The least shift puts it on that point."
)


def transverse_angle(terms: Terms) -> Formula:
    """The rack's angle in the section in which the wheels mesh."""
    if not terms.file.helix_angle:
        return PRESSURE_ANGLE
    if "transverse_pressure_angle" not in terms:
        formula = call("arctan", call("tan", PRESSURE_ANGLE) / call("cos", HELIX_ANGLE))
        terms.add("transverse_pressure_angle", degrees(terms.pair.transverse_angle), formula)
    return terms["transverse_pressure_angle"].slipping(slips.NORMAL_ANGLE, PRESSURE_ANGLE)


def rack_involute(terms: Terms) -> Formula:
    return involute_of(transverse_angle(terms), "t" if terms.file.helix_angle else "")


def over_helix_cosine(terms: Terms, above: Formula, below: int = 1) -> Formula:
    """A length in normal modules, as it is in the transverse section."""
    normal = above if below == 1 else above / below
    if not terms.file.helix_angle:
        return normal
    cosine = call("cos", HELIX_ANGLE)
    transverse = above / (cosine if below == 1 else below * cosine)
    return transverse.slipping(slips.NORMAL_MODULE, normal)


def add_circles(terms: Terms) -> None:
    angle = transverse_angle(terms)
    for index, diameter in enumerate(terms.pair.reference_diameters):
        formula = over_helix_cosine(terms, MODULE * TEETH[index])
        terms.add(f"reference_diameter.{index + 1}", diameter, formula)
    cosine = call("cos", angle).slipping(slips.BASE_BY_SINE, call("sin", angle))
    for index, diameter in enumerate(terms.pair.base_diameters):
        formula = terms.both("reference_diameter")[index] * cosine
        terms.add(f"base_diameter.{index + 1}", diameter, formula, *_once(index, _WHY_BASE))


def add_tip_diameters(terms: Terms, shifted: bool) -> None:
    for index, diameter in enumerate(terms.pair.tip_diameters):
        height = 1 + SHIFTS[index]
        if "tip_shortening" in terms:
            height = (height - terms["tip_shortening"]).slipping(slips.TIPS_NOT_SHORTENED, height)
        elif index not in terms.pair.external_wheels:
            height = (SHIFTS[index] - 1).slipping(slips.RING_AS_EXTERNAL, height)
        growth = _TWICE * MODULE * height if shifted else _TWICE * MODULE
        formula = terms.both("reference_diameter")[index] + growth
        terms.add(f"tip_diameter.{index + 1}", diameter, formula)


def add_root_diameters(terms: Terms, shifted: bool) -> None:
    for index, diameter in enumerate(terms.pair.root_diameters):
        reference, shift = terms.both("reference_diameter")[index], SHIFTS[index]
        less, more = _DEDENDUM - shift, _DEDENDUM + shift
        if index not in terms.pair.external_wheels:
            formula = reference + _TWICE * MODULE * more
        elif shifted:
            depth = less.slipping(slips.ROOT_SHIFT_SIGN, more) if terms.file.shifts[index] else less
            formula = reference - _TWICE * MODULE * depth
        else:
            formula = reference - _TWICE * _DEDENDUM * MODULE
        terms.add(f"root_diameter.{index + 1}", diameter, formula)


def add_tip_thickness(terms: Terms, index: int) -> None:
    pair, number = terms.pair, index + 1
    tip, base = terms[f"tip_diameter.{number}"], terms[f"base_diameter.{number}"]
    terms.add(f"tip_angle.{number}", degrees(pair.tip_angle(index)), call("arccos", base / tip))
    thickness = PI / 2 + 2 * SHIFTS[index] * call("tan", PRESSURE_ANGLE)
    if terms.file.shifts[index]:
        thickness = thickness.slipping(slips.THICKNESS_UNSHIFTED, PI / 2)
    at_tip = involute_of(terms[f"tip_angle.{number}"], f"a{number}")
    half_angle = converted(Symbol("ψ", str(number)), thickness / TEETH[index])
    formula = tip * (half_angle + rack_involute(terms) - at_tip)
    terms.add(f"tip_thickness.{number}", pair.tip_thickness(index), formula, _WHY_THICKNESS)


def add_least_shift(terms: Terms, index: int) -> None:
    sine = call("sin", transverse_angle(terms))
    squared = (sine**2).slipping(slips.SINE_NOT_SQUARED, sine)
    below = 2 * call("cos", HELIX_ANGLE) if terms.file.helix_angle else 2
    formula = 1 - TEETH[index] * squared / below
    terms.add(f"least_shift.{index + 1}", terms.pair.least_shift(index), formula, _WHY_UNDERCUT)


def add_undercut(terms: Terms) -> None:
    least = terms["least_shift.1"]
    is_undercut = terms.pair.shifts[0] < terms.pair.least_shift(0)
    working = comparison(SHIFTS[0], "<" if is_undercut else ">=", least)
    terms.ask_whether("undercut", is_undercut, least - SHIFTS[0], working)


def comparison(left: Formula, relation: str, right: Formula) -> Equation:
    return Equation(f"{{a}} = {{a:value}} {relation} {{b}} = {{b:value}}", a=left, b=right)


def _once(index: int, words: Text) -> tuple[Working, ...]:
    return () if index else (words,)
