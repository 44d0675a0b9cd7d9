"""The steps for the toothed sectors and the rocker."""

from collections.abc import Iterator

from exercises.families.intermittent.statement import derives_peaks
from exercises.families.intermittent.steps import RATIO, RUN_UP, TURN, Terms
from exercises.families.intermittent.wording import verdict_text
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call, converted, degrees
from exercises.language.i18n import Text
from exercises.mechanisms.cams.notation import (
    DEGREES_SLIP,
    HALF,
    PI,
    constant,
    critical,
    greatest,
    near_zero,
)
from exercises.tasks import EXACT, Step
from exercises.tasks.teaching import WorkedTable
from solver.intermittent.file import MARGIN_NOISE, Drive
from solver.intermittent.rocker import EngagingRocker

_START, _ARM_RATIO, _DISTANCE = Ref("start_angle"), Ref("arm_ratio"), Ref("centre_distance")
_SIGN_SLIP = Slip("first-angle-sign", ("rocker",))
_VERDICTS = {"no": Text("no"), "yes": Text("yes")}
_PEAK_STANDS_OUT_BY = 1.02
"""A true peak that is about equal to a given angle is not worth asking for."""


def sector_steps(terms: Terms) -> Iterator[Step]:
    module, teeth, profile = Ref("module"), Ref("z2"), degrees(20)
    tip, base, entry = Ref("tip_radius"), Ref("base_radius"), Ref("entry_angle")
    pitch, driven = converted(Symbol("r"), module * teeth / 2, "mm"), Ref("driven_sector_teeth")
    yield terms.step("centre_distance", "sectors", module * (Ref("z1") + teeth) / 2, weight=HALF)
    yield terms.step("tip_radius", "sectors", pitch + module, weight=HALF)
    yield terms.step("base_radius", "sectors", pitch * call("cos", profile), weight=HALF)

    def involute(angle: Formula, name: Symbol) -> Formula:
        return converted(name, call("tan", angle) - angle * PI / degrees(180), "rad")

    at_tip = converted(Symbol("α", "a"), call("arccos", base / tip), "deg")
    approach = call("sqrt", tip**2 - base**2) - pitch * call("sin", profile)
    contact = call("arcsin", approach * call("cos", profile) / tip)
    lead = involute(at_tip, Symbol("inv α", "a")) - involute(profile, Symbol("inv 20°"))
    lead = (degrees(180) / PI * lead).slipping(DEGREES_SLIP, lead)
    angle = converted(Symbol("γ", "c"), contact, "deg") + lead - degrees(90) / teeth
    yield terms.step("entry_angle", "sectors", angle, tolerance=near_zero(0.1))

    room = teeth * (TURN - (RUN_UP + entry) / degrees(180)) + 1
    count = call("floor", room).slipping(Slip("teeth-rounded-up", ("driven",)), call("ceil", room))
    yield terms.step("driven_sector_teeth", "sectors", count, tolerance=EXACT)
    count = (driven - 1).slipping(Slip("equal-sectors", ("driver",)), driven)
    yield terms.step("driving_sector_teeth", "sectors", count, tolerance=EXACT, weight=HALF)
    extra = degrees(180) * (teeth * TURN - driven + 1) / teeth - RUN_UP - entry
    yield terms.step("extra_angle", "sectors", extra, tolerance=near_zero(0.15))


def rocker_steps(terms: Terms, rocker: EngagingRocker, seeks_peak: bool) -> Iterator[Step]:
    file, first, last = terms.drive.file, Ref("first_angle"), Ref("last_angle")
    slope = call("tan", first).slipping(_SIGN_SLIP, call("tan", -first))
    above = (1 + RATIO) * call("cos", last) - call("cos", last - RUN_UP)
    below = call("sin", last - RUN_UP) - (1 + RATIO) * slope * call("cos", last)
    yield terms.step("start_angle", "rocker", call("arctan", above / below))
    end = _START + RUN_UP
    yield terms.step(
        "arm_ratio",
        "rocker",
        slope * call("sin", _START) + call("cos", _START),
        check=(call("tan", last) * call("sin", end) + call("cos", end)) / (1 + RATIO),
    )
    if terms.drive.sectors:
        yield terms.step("arm", "rocker", _ARM_RATIO * _DISTANCE, weight=HALF)
    if file.cams:
        yield terms.step("engagement_limit", "rocker", _limit(file.cams))
        limit = Ref("engagement_limit")
        margin = (limit - _START - RUN_UP).slipping(Slip("start-angle-ignored"), limit - RUN_UP)
        yield terms.step("engagement_margin", "rocker", margin, tolerance=near_zero(0.5))
        yield _verdict(terms)
    if seeks_peak and derives_peaks(terms.drive) and peak_stands_out(terms.drive, terms.found):
        yield _true_peak(terms, rocker)


def peak_stands_out(drive: Drive, found: dict[str, float]) -> bool:
    ends = max(map(abs, drive.file.pressure_angles or ()))
    return found["max_pressure_angle"] > _PEAK_STANDS_OUT_BY * ends


def _verdict(terms: Terms) -> Step:
    # A choice counts as its place in the list: 0 for a negative margin, and 1 for any other.
    margin = Ref("engagement_margin") + constant(MARGIN_NOISE)
    place = call("max", 0, call("min", 1, call("floor", margin) + 1))
    return Step(
        "engagement_check",
        "yes" if terms.drive.passes_check else "no",
        Text("Does the drive pass the check on the engagement angle?"),
        "rocker",
        kind="choice",
        choices=_VERDICTS,
        formula=place,
        tolerance=EXACT,
        weight=HALF,
        working=(verdict_text(terms.drive),),
    )


def _limit(placing: str) -> Formula:
    if placing == "outside":
        allowed = Ref("allowed_angle")
        sine = _ARM_RATIO * (1 + RATIO) * call("cos", allowed)
        return degrees(90) + allowed - call("arcsin", sine)
    arm, radius = Ref("arm"), Ref("cam_radius")
    reach = (radius + Ref("roller_radius")).slipping(Slip("roller-ignored", ("roller",)), radius)
    return call("arccos", (_DISTANCE**2 + arm**2 - reach**2) / (2 * _DISTANCE * arm))


def _true_peak(terms: Terms, rocker: EngagingRocker) -> Step:
    law = terms.drive.cycle.law
    assert law

    def size(k: float) -> Formula:
        a, b, _ = law.at(k)
        angle = _START + 2 * RUN_UP * critical("a", constant(a))
        reach = _ARM_RATIO * (1 + RATIO * critical("b", constant(b)) / terms.peaks[0])
        return call("abs", call("arctan", (reach - call("cos", angle)) / call("sin", angle)))

    k = rocker.steepest(law)[1]
    nearby = [size(other) for other in (0, k - 0.05, k, k + 0.05, 0.5) if 0 <= other <= 0.5]
    method = Text(
        "Tabulate at $k = 0$, 0.05, … 0.5, with $θ = ψ_0 + 2 ψ a(k)$ and $ω_2/ω_1 = i b(k)/B$."
    )
    places = sorted({k, *(step / 20 for step in range(11))})
    values = (law.at(place)[:2] for place in places)
    table = WorkedTable(
        ("k", "a", "b", 'α ", °"'),
        (
            (place, a, b, float(rocker.pressure_angle(a, b)))
            for place, (a, b) in zip(places, values, strict=True)
        ),
        Text("Halving the step further ends at the marked row, whose values are written with *."),
        places.index(k),
    )
    return terms.step(
        "max_pressure_angle",
        "rocker",
        size(k),
        routes=(greatest(nearby),),
        conventions=(method,),
        working=(table,),
    )
