"""Each quantity of a pair: its words, its symbol, and how it is marked."""

from fractions import Fraction
from typing import NamedTuple

from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.tasks import EXACT, STANDARD, TIGHT, WIDE, Tolerance

DISTANCE_SLACK = Fraction(2, 100)
"""How far a design may miss its centre distance, in modules, or the sum of its shifts."""


class Quantity(NamedTuple):
    prompt: Text
    symbol: Symbol | None
    unit: str | None = None
    tolerance: Tolerance = STANDARD
    """The absolute part of a length's is in modules."""
    weight: float = 1


def _or_within(tolerance: Tolerance, absolute: str | Fraction) -> Tolerance:
    return Tolerance(tolerance.band, tolerance.relative, Fraction(absolute))


# A slip changes a diameter by less than 1 %, and small differences are taken of them later.
_ANGLE, _SHIFT = _or_within(TIGHT, "0.05"), _or_within(STANDARD, "0.01")
_PATH, _SUM = _or_within(STANDARD, "0.04"), _or_within(STANDARD, DISTANCE_SLACK)


def _diameter(prompt: Text, sub: str, weight: float = 0.5) -> Quantity:
    return Quantity(prompt, Symbol("d", sub), "mm", TIGHT, weight)


def _angle(prompt: Text, sub: str, weight: float = 1) -> Quantity:
    return Quantity(prompt, Symbol("α", sub), "deg", _ANGLE, weight)


def _distance(prompt: Text, sub: str = "", weight: float = 1) -> Quantity:
    return Quantity(prompt, Symbol("a", sub), "mm", TIGHT, weight)


def _length(prompt: Text, base: str, sub: str = "", weight: float = 1) -> Quantity:
    return Quantity(prompt, Symbol(base, sub), "mm", _PATH, weight)


def _thickness(prompt: Text, sub: str) -> Quantity:
    return Quantity(prompt, Symbol("s", sub), "mm", _or_within(STANDARD, "0.015"), 2)


def _velocity(prompt: Text, sub: str) -> Quantity:
    return Quantity(prompt, Symbol("v", sub), "m/s")


def _sliding(prompt: Text, sub: str) -> Quantity:
    return Quantity(prompt, Symbol("λ", sub), tolerance=_or_within(WIDE, "0.02"), weight=1.5)


QUANTITIES = {
    "transverse_pressure_angle": _angle(Text("Transverse pressure angle"), "t", 0.5),
    "reference_diameter.1": _diameter(Text("Pinion's reference diameter"), "1"),
    "reference_diameter.2": _diameter(Text("Wheel's reference diameter"), "2"),
    "base_diameter.1": _diameter(Text("Pinion's base diameter"), "b1", 0.25),
    "base_diameter.2": _diameter(Text("Wheel's base diameter"), "b2", 0.25),
    "tip_diameter.1": _diameter(Text("Pinion's tip diameter"), "a1"),
    "tip_diameter.2": _diameter(Text("Wheel's tip diameter"), "a2"),
    "root_diameter.1": _diameter(Text("Pinion's root diameter"), "f1", 0.25),
    "root_diameter.2": _diameter(Text("Wheel's root diameter"), "f2", 0.25),
    "reference_centre_distance": _distance(Text("Reference centre distance"), weight=0.5),
    "working_involute": Quantity(Text("Involute function from the shifts"), Symbol("θ", "w")),
    "tight_pressure_angle": _angle(Text("Working pressure angle with no backlash"), "w0", 2),
    "tight_centre_distance": _distance(Text("Centre distance with no backlash"), "w0"),
    "working_pressure_angle": _angle(Text("Working pressure angle"), "w", 2),
    "centre_distance": _distance(Text("Centre distance"), "w"),
    "tip_shortening": Quantity(Text("Tip shortening coefficient"), Symbol("Δy"), None, _SHIFT),
    "shift_sum": Quantity(Text("Sum of the shifts"), Symbol("x", "Σ"), None, _SUM, 2),
    "shift_difference": Quantity(Text("Difference of the shifts"), Symbol("x", "d"), None, _SUM, 2),
    "tip_angle.1": _angle(Text("Pressure angle at the pinion's tip"), "a1"),
    "tip_angle.2": _angle(Text("Pressure angle at the wheel's tip"), "a2"),
    "tip_thickness.1": _thickness(Text("Pinion's tip thickness"), "a1"),
    "tip_thickness.2": _thickness(Text("Wheel's tip thickness"), "a2"),
    "least_shift.1": Quantity(Text("Pinion's least shift"), Symbol("x", "min1"), None, _SHIFT),
    "least_shift.2": Quantity(Text("Wheel's least shift"), Symbol("x", "min2"), None, _SHIFT),
    "undercut": Quantity(Text("Is the pinion undercut?"), None, tolerance=EXACT),
    "base_pitch": Quantity(Text("Base pitch"), Symbol("p", "b"), "mm", TIGHT),
    "approach_path": _length(Text("Path of approach, AP"), "g", "f", 2),
    "recess_path": _length(Text("Path of recess, PB"), "g", "a", 2),
    "line_of_action": _length(Text("Line of action, N₁N₂"), "L"),
    "tip_curvature.1": _length(Text("Curvature radius of the pinion's tip, N₁B"), "ρ", "a1"),
    "tip_curvature.2": _length(Text("Curvature radius of the wheel's tip, N₂A"), "ρ", "a2"),
    "contact_ratio": Quantity(Text("Transverse contact ratio"), Symbol("ε"), weight=3),
    "sliding_velocity.1": _velocity(Text("Sliding velocity at A"), "A"),
    "sliding_velocity.2": _velocity(Text("Sliding velocity at B"), "B"),
    "root_sliding.1": _sliding(Text("Pinion's specific sliding at A"), "1"),
    "root_sliding.2": _sliding(Text("Wheel's specific sliding at B"), "2"),
    "longest_approach": _length(Text("Longest approach without interference"), "g", "max"),
    "interference": Quantity(Text("Do the wheel's tips interfere?"), None, tolerance=EXACT),
    "fewest_teeth": Quantity(
        Text("Fewest pinion teeth without interference"), Symbol("z", "min"), None, EXACT
    ),
}
