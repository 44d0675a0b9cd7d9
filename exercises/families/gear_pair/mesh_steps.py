"""The steps that link the shifts, the working pressure angle and the centre distance."""

from dataclasses import replace
from math import cbrt, degrees

from exercises.families.gear_pair import mistakes as slips
from exercises.families.gear_pair.terms import (
    MODULE,
    PI,
    PRESSURE_ANGLE,
    SHIFTS,
    TEETH,
    Terms,
    involute_formula,
    involute_of,
)
from exercises.families.gear_pair.wheel_steps import (
    over_helix_cosine,
    rack_involute,
    transverse_angle,
)
from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Number, Ref, Symbol, call
from exercises.language.i18n import Text
from exercises.tasks.teaching import RESULT, Calculation, Remark, Working

_DOUBLED = Number(2).slipping(slips.SHIFTS_NOT_DOUBLED, 1)
_SERIES_IS_ENOUGH_TO = 36
"""Up to this angle in degrees, the series misses by less than 0.01°."""
_WHY_INVOLUTE = Text(
    "With no backlash, a tooth of one wheel just fills a gap of the other on the pitch circles. "
    "This is the equation of the mesh."
)
_WHY_DISTANCE = Text(
    "The base circles stay as they were cut, so the centre distance times the cosine of the "
    "pressure angle does not change."
)
_WHY_SHORTENING = Text(
    "The root circles grow by the whole of the shifts, and the centre distance by less. The "
    "difference is turned off the tips."
)
_BY_SERIES = Text("To find the angle whose involute function is $θ_w$, use this series:")
_SERIES = "q = (3 θ_w)^(1//3), {angle} ≈ (180°/π) (q - (2 q^3)/15 + (3 q^5)/175)"
_BY_NEWTON = Text("The angle is large, so add this correction until it is under 0.01°:")
_NEWTON = "δ = (180°/π) * (θ_w - inv {angle})/(tan^2 {angle})"


def add_reference_distance(terms: Terms, name: str = "reference_centre_distance") -> None:
    if "reference_diameter.1" in terms:
        doubled = terms.joined(*terms.both("reference_diameter"))
        formula = (doubled / 2).slipping(slips.DIAMETERS_AS_RADII, doubled)
    else:
        formula = over_helix_cosine(terms, MODULE * terms.joined(*TEETH), 2)
    terms.add(name, terms.pair.reference_distance, formula)
    terms.steps[-1] = replace(terms.steps[-1], symbol=Symbol("a"))


def add_tight_mesh(terms: Terms) -> None:
    """From the shifts to the angle and the distance. A pair with backlash gets both twice."""
    pair, reference = terms.pair, terms["reference_centre_distance"]
    angle, distance = "working_pressure_angle", "centre_distance"
    if pair.mounted_at:
        angle, distance = "tight_pressure_angle", "tight_centre_distance"
    if not pair.shift_sum:
        terms.same(angle, transverse_angle(terms))
        terms.same(distance, reference)
        return
    shifts = terms.joined(*SHIFTS)
    gained = _DOUBLED * shifts * call("tan", PRESSURE_ANGLE) / terms.joined(*TEETH)
    terms.add("working_involute", pair.tight_involute, rack_involute(terms) + gained, _WHY_INVOLUTE)
    _add_inverted(terms, angle)
    above, below = call("cos", transverse_angle(terms)), call("cos", terms[angle])
    formula = (reference * above / below).slipping(
        slips.COSINES_INVERTED, reference * below / above
    )
    formula = formula.slipping(slips.SHIFTS_AS_DISTANCE, reference + MODULE * shifts)
    terms.add(distance, pair.tight_distance, formula, _WHY_DISTANCE)
    add_tip_shortening(terms, terms[distance])


def _add_inverted(terms: Terms, name: str) -> None:
    value, involute = degrees(terms.pair.tight_angle), terms["working_involute"]
    q = cbrt(3 * terms.pair.tight_involute)
    working: list[Working] = [
        Equation("q = (3 * {value:5})^(1//3) = {q:5}", value=involute, q=q),
        Equation(
            "(180°/π) ({q:5} - (2 * {q:5}^3)/15 + (3 * {q:5}^5)/175) = {angle:value}°",
            q=q,
            angle=degrees(q - 2 * q**3 / 15 + 3 * q**5 / 175),
        ),
        RESULT,
        Text("Check it by putting it back:"),
        Calculation(Symbol("θ", "w"), involute_formula(Ref(name))),
    ]
    method: tuple[Remark, ...] = _BY_SERIES, Equation(_SERIES, angle=Ref(name))
    if value > _SERIES_IS_ENOUGH_TO:
        method += _BY_NEWTON, Equation(_NEWTON, angle=Ref(name))
    angle = call("arcinv", involute)
    formula = angle.slipping(slips.ANGLE_IN_RADIANS, angle * PI / 180)
    terms.add(name, value, formula, *working, conventions=method)


def add_tip_shortening(terms: Terms, tight_distance: Formula) -> None:
    if not terms.pair.internal:
        gained = (tight_distance - terms["reference_centre_distance"]) / MODULE
        formula = SHIFTS[0] + SHIFTS[1] - gained
        terms.add("tip_shortening", terms.pair.tip_shortening, formula, _WHY_SHORTENING)


def add_mounted_angle(terms: Terms) -> None:
    """The working pressure angle at a given centre distance."""
    reference, distance = terms["reference_centre_distance"], terms["centre_distance"]
    cosine = call("cos", transverse_angle(terms))
    ratio = (reference * cosine / distance).slipping(
        slips.COSINES_INVERTED, distance * cosine / reference
    )
    value = degrees(terms.pair.working_angle)
    terms.add("working_pressure_angle", value, call("arccos", ratio), _WHY_DISTANCE)


def sum_step(internal: bool) -> str:
    return "shift_difference" if internal else "shift_sum"


def add_shift_sum(terms: Terms) -> None:
    gained = involute_of(terms["working_pressure_angle"], "w") - rack_involute(terms)
    formula = terms.joined(*TEETH) * gained / (_DOUBLED * call("tan", PRESSURE_ANGLE))
    widening = (terms["centre_distance"] - terms["reference_centre_distance"]) / MODULE
    terms.add(
        sum_step(terms.pair.internal),
        terms.pair.needed_shift_sum,
        formula.slipping(slips.SHIFTS_AS_DISTANCE, widening),
        _WHY_INVOLUTE,
    )
