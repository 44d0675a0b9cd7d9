"""The follower's motion and the pressure angle at each given position of the cam."""

from collections.abc import Iterator

from exercises.families.cams import weights
from exercises.families.cams.report import result_unit
from exercises.families.cams.terms import (
    ARM,
    BASE_RADIUS,
    DISTANCE,
    LIFT,
    NUMERALS,
    OFFSET,
    ROLLER,
    START_ANGLE,
    STROKE,
    SWING,
    SWING_IN_RADIANS,
    Terms,
    span,
    span_in_radians,
)
from exercises.formula.tree import Formula, Named, Ref, Slip, Symbol, call, total
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import law_formulas
from exercises.mechanisms.cams.notation import ANGLE, constant, near_zero
from exercises.tasks import STANDARD, Step, Tolerance, inexact_answer
from exercises.tasks.teaching import Calculation
from solver.cams.results import at_positions

OFFSET_SLIP, SENSE_SLIP = Slip("offset-sign", ("offset",)), Slip("rocker-sense", ("rocker",))
RETURN_SLIP = Slip("return-as-rise")
_WEIGHTS = {"pressure_angle": weights.AT_POSITION, "curvature_radius": weights.AT_POSITION}
_NEARLY_ZERO = 0.002
"""Of a quantity's full size."""


def position_steps(terms: Terms) -> Iterator[Step]:
    for index in range(len(terms.design.states)):
        yield from steps_at(terms, index)


def steps_at(terms: Terms, index: int) -> Iterator[Step]:
    file, prefix, numeral = terms.file, f"position.{index + 1}", NUMERALS[index]
    number, k_value = terms.motion.locate(terms.design.states[index].travel)
    move, turns = terms.motion.moves[number], file.follower == "rocker"

    found = at_positions(terms.design)[index] | {"k": k_value, "b": move.law.at(k_value)[1]}
    weight = weights.FROM_THE_LAW if file.base_radius else weights.ON_THE_WAY
    working: dict[str, tuple[Calculation]] = {}

    def step(name: str, what: Text, symbol: str, formula: Formula, tolerance: Tolerance) -> Step:
        return Step(
            f"{prefix}.{name}",
            inexact_answer(found[name]),
            Text("Position {numeral}: {what}", numeral=numeral, what=what),
            "positions",
            symbol=Symbol(symbol, numeral),
            unit=None if name in ("k", "b") else result_unit(name, file),
            formula=formula,
            tolerance=tolerance,
            weight=_WEIGHTS.get(name, weight),
            working=working.get(name, ()),
        )

    k: Formula = Ref(prefix)
    if terms.has_spans:
        into = total([k, *(-span(earlier) for earlier in range(number))]) / span(number)
        if file.base_radius:
            k = Named(Symbol("k", numeral), constant(k_value))
            working["displacement"] = (Calculation(Symbol("k", numeral), into),)
        else:
            yield step("k", Text("k in the move under way"), "k", into, near_zero(_NEARLY_ZERO))
            k = Ref(f"{prefix}.k")
    a, b, c = law_formulas(move.law, k, k_value)

    def signed(size: Formula) -> Formula:
        return size if move.sense > 0 else (-size).slipping(RETURN_SLIP, size)

    size, letter = (SWING, "ψ") if turns else (LIFT, "s")
    level = a if move.sense > 0 else (1 - a).slipping(RETURN_SLIP, a)
    tolerance = near_zero(_NEARLY_ZERO * file.number("swing" if turns else "lift"))
    yield step("displacement", Text("displacement"), letter, size * level, tolerance)

    if not terms.has_spans:
        yield step("b", Text("b(k) of the law"), "b", b, near_zero(_NEARLY_ZERO))
        b = Ref(f"{prefix}.b")
    if file.cam != "disc":
        reach = ARM * SWING_IN_RADIANS if turns else LIFT
        rate, symbol = reach * b / terms.in_travel(number, STROKE), "lψ′" if turns else "s′"
        what = Text("velocity analogue {symbol}", symbol="l·dψ/dS" if turns else "ds/dS")
    else:
        rate, symbol = (
            size * b / (span(number) if turns else span_in_radians(number)),
            f"{letter}′",
        )
        what = Text("velocity analogue {symbol}", symbol=f"d{letter}/dφ")
    fastest = abs(terms.cam.transfer(move.state(0, 0, move.law.peaks.velocity, 0)))
    yield step("transfer", what, symbol, signed(rate), near_zero(_NEARLY_ZERO * fastest))

    displacement, transfer = Ref(f"{prefix}.displacement"), Ref(f"{prefix}.transfer")
    if file.follower == "flat":
        radius = BASE_RADIUS + displacement + signed(LIFT * c / span_in_radians(number) ** 2)
        tolerance = near_zero(5 * _NEARLY_ZERO * terms.sizes["base_radius"])
        yield step("curvature_radius", Text("radius of curvature"), "ρ", radius, tolerance)
        if file.base_radius:
            return  # The contact's coordinates are asked for.
        found["contact_radius"] = float(abs(terms.cam.profile(terms.design.states[index])))
        reach = call("sqrt", (BASE_RADIUS + displacement) ** 2 + transfer**2)
        what = Text("distance from the cam's centre to the contact")
        yield step("contact_radius", what, "R", reach, STANDARD)
    else:
        angle = call("arctan", pressure_tangent(terms, displacement, transfer))
        yield step("pressure_angle", Text("pressure angle, with its sign"), "α", angle, ANGLE)


def pressure_tangent(terms: Terms, displacement: Formula, transfer: Formula) -> Formula:
    file = terms.file
    sine, cosine = (call(name, START_ANGLE + displacement) for name in ("sin", "cos"))
    if file.cam != "disc" and file.follower != "rocker":
        return transfer
    if file.cam != "disc":
        slip = Slip("rocker-as-slider", ("rocker",))
        return ((transfer - sine) / cosine).slipping(slip, transfer)
    if file.follower == "rocker":
        return (ARM * rocker_factor(terms, transfer) - DISTANCE * cosine) / (DISTANCE * sine)
    radius = terms.prime_radius
    if file.has_roller:
        radius = radius.slipping(Slip("base-for-prime", ("prime",), 1), radius - ROLLER)
    return past_offset(terms, transfer) / (displacement + start_height(terms, radius))


def rocker_factor(terms: Terms, transfer: Formula) -> Formula:
    """1 ± ψ′."""
    if terms.file.rise_turns == "with":
        return (1 - transfer).slipping(SENSE_SLIP, 1 + transfer)
    return (1 + transfer).slipping(SENSE_SLIP, 1 - transfer)


def past_offset(terms: Terms, length: Formula) -> Formula:
    if not terms.file.offset:
        return length
    return (length - OFFSET).slipping(OFFSET_SLIP, length + OFFSET)


def start_height(terms: Terms, radius: Formula) -> Formula:
    return call("sqrt", radius**2 - OFFSET**2) if terms.file.offset else radius
