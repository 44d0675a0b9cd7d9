"""The conveyor's formulas, as a student works them: triangles and projections, with their slips.

Each function takes `n`, the numbers that the links have on the sheet.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from exercises.families.conveyor.laws import WRITTEN_LAWS
from exercises.families.conveyor.numbering import Numbering
from exercises.formula.tree import (
    Formula,
    Named,
    Number,
    Ref,
    Slip,
    Symbol,
    call,
    converted,
    degrees,
)
from solver.conveyor.drive import Cam, Drive

_OC, _CD, _DE, _OE = map(Ref, ("centre_distance", "rocker_arm", "rod", "carrier"))
_PHI1, _PHI2, _U = Ref("cam_angle"), Ref("rocker_angle"), Ref("basic_ratio")
_PI, _HALF = call("pi"), Number(Fraction(1, 2))


class Worked(NamedTuple):
    name: str
    symbol: Symbol
    formula: Formula


def _sin(angle: Formula) -> Formula:
    return call("sin", angle)


def _cos(angle: Formula) -> Formula:
    return call("cos", angle)


def _angle_between(first: Formula, second: Formula, opposite: Formula) -> Formula:
    return call("arccos", (first**2 + second**2 - opposite**2) / (2 * first * second))


def cam_formulas(cam: Cam, rising: bool, n: Numbering) -> Iterator[Worked]:
    law, k, swing = WRITTEN_LAWS[cam.law.name], Ref("share"), Ref("swing")
    span = Ref("rise" if rising else "fall")
    passed = _PHI1 if rising else _PHI1 - Ref("rise") - Ref("dwell")
    yield Worked("share", Symbol("k"), passed / span)
    offset = swing * (converted(Symbol("a"), law.displacement(k)) - _HALF)
    middle = Ref("middle_angle")
    yield Worked("rocker_angle", n.symbol("φ", "2"), middle + offset if rising else middle - offset)
    slope = converted(Symbol("b"), law.slope(k)).slipping(n.slip("mean-rate", "2"), 1)
    rate = (swing / span).slipping(n.slip("degrees-over-radians", "1"), swing / (span * _PI / 180))
    rate *= slope
    yield Worked(
        "rocker_transfer",
        n.symbol("u", "2", "1"),
        rate if rising else (-rate).slipping(n.slip("return-sign", "2"), rate),
    )


def eccentric_formulas(n: Numbering) -> Iterator[Worked]:
    oa, cb, delta = Ref("eccentricity"), Ref("roller_arm"), Ref("arm_angle")
    ab, ac, phi3 = Ref("replacing_length"), Ref("eccentric_diagonal"), Ref("replacing_angle")
    to_a = converted(Symbol("β", "1"), call("arcsin", oa * _sin(_PHI1) / ac), "deg")
    to_b = converted(Symbol("β", "2"), _angle_between(ac, cb, ab), "deg")
    length = Ref("radius") + Ref("roller_radius")
    yield Worked(
        "replacing_length",
        Symbol("AB"),
        length.slipping(n.slip("roller-radius-left-out", "3"), Ref("radius")),
    )
    yield Worked(
        "eccentric_diagonal",
        Symbol("AC"),
        call("sqrt", _OC**2 + oa**2 - 2 * _OC * oa * _cos(_PHI1)),
    )
    yield Worked(
        "rocker_angle",
        n.symbol("φ", "2"),
        degrees(180) - to_a + to_b - delta,
    )
    across = oa * _cos(_PHI1) - _OC - cb * _cos(_PHI2 + delta)
    yield Worked("replacing_angle", n.symbol("φ", "3"), call("arccos", across / ab))
    ratio = oa * _sin(_PHI1 - phi3) / (cb * _sin(_PHI2 + delta - phi3))
    yield Worked(
        "rocker_transfer",
        n.symbol("u", "2", "1"),
        ratio.slipping(n.slip("inverted-transfer", "1", "2"), 1 / ratio),
    )


def four_bar_formulas(
    rocker: Formula, n: Numbering, prefix: str = "", mark: str = ""
) -> Iterator[Worked]:
    """At the rocker's angle `rocker`. `prefix` and `mark` tell a second position from the first."""
    od, phi5, phi4 = (Ref(prefix + name) for name in ("diagonal", "carrier_angle", "rod_angle"))
    yield Worked(
        prefix + "diagonal",
        Symbol("OD", mark),
        call("sqrt", _OC**2 + _CD**2 + 2 * _OC * _CD * _cos(rocker)),
    )
    yield Worked(
        prefix + "carrier_angle",
        n.symbol("φ", "5", mark=mark),
        converted(Symbol("γ", "1" + mark), _angle_between(od, _OC, _CD), "deg")
        + converted(Symbol("γ", "2" + mark), _angle_between(od, _OE, _DE), "deg"),
    )
    rise = _CD * _sin(rocker) - _OE * _sin(phi5)
    yield Worked(prefix + "rod_angle", n.symbol("φ", "4", mark=mark), call("arcsin", rise / _DE))
    ratio = _CD * _sin(rocker - phi4) / (_OE * _sin(phi5 - phi4))
    yield Worked(
        prefix + "four_bar_ratio",
        n.symbol("u", "5", "2", mark=mark),
        ratio.slipping(n.slip("arms-only", "4"), _CD / _OE).slipping(
            n.slip("inverted-transfer", "2", "5"), 1 / ratio
        ),
    )


def carrier_formula(n: Numbering) -> Worked:
    formula = Ref("four_bar_ratio") * Ref("rocker_transfer")
    return Worked("carrier_transfer", n.symbol("u", "5", "1"), formula)


def gear_formulas(drive: Drive, n: Numbering) -> Iterator[Worked]:
    z1b, z6a, z6b, z7 = (Ref(f"z{n(wheel)}") for wheel in ("1b", "6a", "6b", "7"))
    held, u51, u71 = z1b * z6b / (z6a * z7), Ref("carrier_transfer"), Ref("wheel_transfer")
    yield Worked(
        "basic_ratio",
        Symbol("u"),
        held.slipping(n.slip("inverted-transfer", "6"), 1 / held).slipping(
            n.slip("external-mesh-sign", "6"), -held
        ),
    )
    yield Worked(
        "wheel_transfer",
        n.symbol("u", "7", "1"),
        (_U + (1 - _U) * u51)
        .slipping(n.slip("carrier-ignored", "5"), _U)
        .slipping(n.slip("carrier-added-whole", "5"), _U + u51),
    )
    yield Worked(
        "drum_transfer",
        n.symbol("u", "9", "1"),
        u71 * _train(drive, n),
    )
    omega = converted(Symbol("ω", "1"), _PI * Ref("speed") / 30, "rad/s")
    omega = omega.slipping(Slip("rpm-for-rad-s"), Ref("speed"))
    diameter = Ref("drum_diameter")
    radius = converted(Symbol("ρ"), diameter / (Number(2) * 1000), "m")
    radius = radius.slipping(Slip("diameter-for-radius"), diameter / 1000)
    yield Worked(
        "belt_speed",
        Symbol("v"),
        Ref("drum_transfer") * omega * radius,
    )


def _train(drive: Drive, n: Numbering) -> Formula:
    """The drum's speed over wheel 7's."""
    first, *idlers, last = (Ref(f"z{n(wheel)}") for wheel in drive.train)
    size = (first / last).slipping(n.slip("inverted-transfer", "9"), last / first)
    if idlers:
        size = size.slipping(n.slip("idler-counted", drive.train[-2]), idlers[-1] / last)
    right, wrong = (size, -size) if drive.drum_sign > 0 else (-size, size)
    return right.slipping(n.slip("external-mesh-sign", *drive.train[1:]), wrong)


def halfway_swing(cam: Cam, n: Numbering) -> Formula:
    """The swing that stops wheel 7 halfway through the return."""
    span = Ref("fall").slipping(n.slip("rest-on-rise", "1"), Ref("rise"))
    peak = Named(Symbol("b", "max"), WRITTEN_LAWS[cam.law.name].peak_slope)
    share = (1 - _U).slipping(n.slip("carrier-added-whole", "5"), 1)
    rate = peak.slipping(n.slip("mean-rate", "2"), 1)
    swing = _U * span / (share * Ref("middle.four_bar_ratio") * rate)
    return converted(Symbol("ψ", "*"), swing, "deg")
