"""The steps for the cycle and its loads, and what all of the drive's steps share."""

from collections.abc import Iterator
from typing import Any

from exercises.families.intermittent.statement import derives_peaks
from exercises.families.intermittent.wording import RESULTS
from exercises.formula.tree import Formula, Ref, Slip, Symbol, converted, degrees
from exercises.mechanisms.cams.laws import PEAK_LETTERS, peak_id, peak_step
from exercises.mechanisms.cams.notation import ANGLE, HALF, PI, SHAFT_SPEED
from exercises.tasks import STANDARD, Step, inexact_answer
from solver.intermittent.file import Drive
from solver.intermittent.results import results

TURN, ENGAGEMENT, SHARE = Ref("turn"), Ref("engagement"), Ref("moving_share")
RATIO, RUN_UP, FACTOR = Ref("speed_ratio"), Ref("run_up_angle"), Ref("speed_factor")
_SHARE_SLIP, _EFFICIENCY_SLIP = Slip("moving-share-ignored"), Slip("efficiency-reversed")


class Terms:
    def __init__(self, drive: Drive) -> None:
        self.drive = drive
        self.found = results(drive)
        law = drive.cycle.law
        self.peaks = [
            Ref(peak_id(law, which) if law and derives_peaks(drive) else letter)
            for which, letter in enumerate(PEAK_LETTERS)
        ]

    def step(self, name: str, section: str, formula: Formula, **more: Any) -> Step:
        """A step whose answer is the solver's result of that name."""
        title, symbol, unit = RESULTS[name]
        more.setdefault("tolerance", ANGLE if unit == "deg" else STANDARD)
        answer = inexact_answer(self.found[name])
        return Step(name, answer, title, section, symbol=symbol, unit=unit, formula=formula, **more)


def cycle_steps(terms: Terms) -> Iterator[Step]:
    law, b = terms.drive.cycle.law, terms.peaks[0]
    if law and derives_peaks(terms.drive):
        yield from (peak_step(law, which) for which in range(3))
    yield terms.step("speed_factor", "cycle", ENGAGEMENT * (b - 1) + TURN, weight=HALF)
    factor = FACTOR.slipping(Slip("run-up-ignored"), TURN)
    ratio = (factor / SHARE).slipping(Slip("inverted-ratio"), SHARE / FACTOR)
    yield terms.step("speed_ratio", "cycle", ratio)
    yield terms.step("run_up_angle", "cycle", degrees(180) * ENGAGEMENT, weight=HALF)
    angle = (b * RUN_UP / RATIO).slipping(Slip("inverted-ratio", variant=1), b * RUN_UP * RATIO)
    yield terms.step("cam_angle", "cycle", angle)
    yield terms.step(
        "even_angle",
        "cycle",
        (degrees(360) * TURN - 2 * RUN_UP) / RATIO,
        check=degrees(360) * SHARE - 2 * Ref("cam_angle"),
    )
    dwell = degrees(360) * (1 - SHARE).slipping(Slip("motion-for-dwell"), SHARE)
    yield terms.step("dwell_angle", "cycle", dwell, weight=HALF)


def load_steps(terms: Terms) -> Iterator[Step]:
    file, (b, c, d) = terms.drive.file, terms.peaks
    yield terms.step("peak_acceleration", "loads", c * FACTOR**2 / (2 * PI * ENGAGEMENT * b**2))
    yield terms.step("peak_power", "loads", d * FACTOR**3 / (2 * PI * ENGAGEMENT * b**3))

    def inertia_torque(factor: str, power: int) -> Formula:
        torque = Ref(factor) * Ref("inertia") * SHAFT_SPEED**2
        return (torque / SHARE**power).slipping(_SHARE_SLIP, torque)

    static, efficiency = Ref("static_torque"), Ref("efficiency")
    driven, driver = inertia_torque("peak_acceleration", 2), inertia_torque("peak_power", 3)
    stopping = (efficiency * driver).slipping(_EFFICIENCY_SLIP, driver / efficiency)
    if file.static_torque:
        driven, driver = driven + static, driver + static * RATIO
    if file.efficiency:
        driver = (driver / efficiency).slipping(_EFFICIENCY_SLIP, driver * efficiency)
    yield terms.step("driven_torque", "loads", driven)
    yield terms.step("driver_torque", "loads", driver)
    yield terms.step("driver_power", "loads", Ref("driver_torque") * SHAFT_SPEED)
    if file.efficiency:
        yield terms.step("stopping_torque", "loads", stopping)


def comparison_steps(terms: Terms) -> Iterator[Step]:
    half, full = (
        converted(Symbol("g", name), ENGAGEMENT * (terms.peaks[0] - 1) + turn)
        for name, turn in (("½", HALF), ("1", 1))
    )
    # A student may also start from their own g, which is one of the two.
    own = FACTOR / (FACTOR + HALF) if terms.drive.file.turn == "half" else (FACTOR - HALF) / FACTOR
    for name, power in (("half_to_full_driven", 2), ("half_to_full_driver", 3)):
        formula, route = (
            (4 * ratio**power).slipping(Slip("same-inertia"), ratio**power)
            for ratio in (half / full, own)
        )
        yield terms.step(name, "comparison", formula, routes=(route,))
