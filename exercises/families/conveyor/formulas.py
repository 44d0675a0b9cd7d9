"""The conveyor's formulas, as a student works them: triangles and projections, with their slips."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from exercises.families.conveyor.laws import WRITTEN_LAWS
from exercises.figures.shapes import link_part
from exercises.formula.tree import Formula, Named, Number, Ref, Slip, Symbol, call, degrees
from exercises.language.i18n import Text
from solver.conveyor.drive import Cam

_OC, _CD, _DE, _OE = map(Ref, ("centre_distance", "rocker_arm", "rod", "carrier"))
_PHI1, _PHI2, _U = Ref("cam_angle"), Ref("rocker_angle"), Ref("basic_ratio")
_PI, _HALF = call("pi"), Number(Fraction(1, 2))


class Worked(NamedTuple):
    name: str
    symbol: Symbol
    formula: Formula
    working: Text | None = None


def _slip(code: str, *links: str) -> Slip:
    return Slip(code, tuple(map(link_part, links)))


def _sin(angle: Formula) -> Formula:
    return call("sin", angle)


def _cos(angle: Formula) -> Formula:
    return call("cos", angle)


def _angle_between(first: Formula, second: Formula, opposite: Formula) -> Formula:
    return call("arccos", (first**2 + second**2 - opposite**2) / (2 * first * second))


def cam_formulas(cam: Cam, rising: bool) -> Iterator[Worked]:
    law, k, swing = WRITTEN_LAWS[cam.law.name], Ref("share"), Ref("swing")
    span = Ref("rise" if rising else "fall")
    passed = _PHI1 if rising else _PHI1 - Ref("rise") - Ref("dwell")
    move = Text("The cam is on its rise.") if rising else Text("The cam is on its return.")
    yield Worked("share", Symbol("k"), passed / span, move)
    offset = swing * (Named(Symbol("a"), law.displacement(k)) - _HALF)
    middle = Ref("middle_angle")
    yield Worked("rocker_angle", Symbol("φ", "2"), middle + offset if rising else middle - offset)
    slope = Named(Symbol("b"), law.slope(k)).slipping(_slip("mean-rate", "2"), 1)
    rate = (swing / span).slipping(_slip("degrees-over-radians", "1"), swing / (span * _PI / 180))
    rate *= slope
    yield Worked(
        "rocker_transfer",
        Symbol("u", "21"),
        rate if rising else (-rate).slipping(_slip("return-sign", "2"), rate),
        Text("Differentiate the rocker's angle, with b = da/dk."),
    )


def eccentric_formulas() -> Iterator[Worked]:
    oa, cb, delta = Ref("eccentricity"), Ref("roller_arm"), Ref("arm_angle")
    ab, ac, phi3 = Ref("replacing_length"), Ref("eccentric_diagonal"), Ref("replacing_angle")
    length = Ref("radius") + Ref("roller_radius")
    yield Worked(
        "replacing_length",
        Symbol("AB"),
        length.slipping(_slip("roller-radius-left-out", "3"), Ref("radius")),
        Text("The centres of two circles that touch keep their distance."),
    )
    yield Worked(
        "eccentric_diagonal",
        Symbol("AC"),
        call("sqrt", _OC**2 + oa**2 - 2 * _OC * oa * _cos(_PHI1)),
    )
    yield Worked(
        "rocker_angle",
        Symbol("φ", "2"),
        degrees(180) - call("arcsin", oa * _sin(_PHI1) / ac) + _angle_between(ac, cb, ab) - delta,
        Text("Triangle OCA gives the direction of CA, and triangle ACB the angle from it to CB."),
    )
    across = oa * _cos(_PHI1) - _OC - cb * _cos(_PHI2 + delta)
    yield Worked("replacing_angle", Symbol("φ", "3"), call("arccos", across / ab))
    ratio = oa * _sin(_PHI1 - phi3) / (cb * _sin(_PHI2 + delta - phi3))
    yield Worked(
        "rocker_transfer",
        Symbol("u", "21"),
        ratio.slipping(_slip("inverted-transfer", "1", "2"), 1 / ratio),
        Text("A and B have equal velocities along AB."),
    )


def four_bar_formulas(rocker: Formula, prefix: str = "", mark: str = "") -> Iterator[Worked]:
    """At the rocker's angle `rocker`. `prefix` and `mark` tell a second position from the first."""
    od, phi5, phi4 = (Ref(prefix + name) for name in ("diagonal", "carrier_angle", "rod_angle"))
    yield Worked(
        prefix + "diagonal",
        Symbol("OD", mark),
        call("sqrt", _OC**2 + _CD**2 + 2 * _OC * _CD * _cos(rocker)),
    )
    yield Worked(
        prefix + "carrier_angle",
        Symbol("φ", "5" + mark),
        _angle_between(od, _OC, _CD) + _angle_between(od, _OE, _DE),
        Text("The sum of the angles at O in triangles COD and DOE."),
    )
    rise = _CD * _sin(rocker) - _OE * _sin(phi5)
    yield Worked(prefix + "rod_angle", Symbol("φ", "4" + mark), call("arcsin", rise / _DE))
    ratio = _CD * _sin(rocker - phi4) / (_OE * _sin(phi5 - phi4))
    yield Worked(
        prefix + "four_bar_ratio",
        Symbol("u", "52" + mark),
        ratio.slipping(_slip("arms-only", "4"), _CD / _OE).slipping(
            _slip("inverted-transfer", "2", "5"), 1 / ratio
        ),
        Text("D and E have equal velocities along the rod."),
    )


def carrier_formula() -> Worked:
    formula = Ref("four_bar_ratio") * Ref("rocker_transfer")
    return Worked("carrier_transfer", Symbol("u", "51"), formula)


def gear_formulas() -> Iterator[Worked]:
    z1b, z6a, z6b, z7, z8, z9 = (Ref(f"z{w}") for w in ("1b", "6a", "6b", "7", "8", "9"))
    held, u51, u71 = z1b * z6b / (z6a * z7), Ref("carrier_transfer"), Ref("wheel_transfer")
    yield Worked(
        "basic_ratio",
        Symbol("u"),
        held.slipping(_slip("inverted-transfer", "6"), 1 / held).slipping(
            _slip("external-mesh-sign", "6"), -held
        ),
        Text("Two external meshes leave the direction as it was."),
    )
    yield Worked(
        "wheel_transfer",
        Symbol("u", "71"),
        (_U + (1 - _U) * u51)
        .slipping(_slip("carrier-ignored", "5"), _U)
        .slipping(_slip("carrier-added-whole", "5"), _U + u51),
        Text("Willis's equation, (n7 − n5)/(n1 − n5) = u, solved for n7 and divided by n1."),
    )
    train = (
        (z7 / z9)
        .slipping(_slip("inverted-transfer", "9"), z9 / z7)
        .slipping(_slip("idler-counted", "8"), z8 / z9)
        .slipping(_slip("external-mesh-sign", "8"), -(z7 / z9))
    )
    yield Worked("drum_transfer", Symbol("u", "91"), u71 * train, Text("Wheel 8 is an idler."))
    omega = (_PI * Ref("speed") / 30).slipping(Slip("rpm-for-rad-s"), Ref("speed"))
    diameter = Ref("drum_diameter")
    radius = (diameter / 2000).slipping(Slip("diameter-for-radius"), diameter / 1000)
    yield Worked(
        "belt_speed",
        Symbol("v"),
        Ref("drum_transfer") * omega * radius,
        Text("The drum's angular speed in rad/s, times its radius in metres."),
    )


def halfway_swing(cam: Cam) -> Formula:
    """The swing that stops wheel 7 halfway through the return."""
    span = Ref("fall").slipping(_slip("rest-on-rise", "1"), Ref("rise"))
    peak = Named(Symbol("b", "max"), WRITTEN_LAWS[cam.law.name].peak_slope)
    share = (1 - _U).slipping(_slip("carrier-added-whole", "5"), 1)
    rate = peak.slipping(_slip("mean-rate", "2"), 1)
    return _U * span / (share * Ref("middle.four_bar_ratio") * rate)
