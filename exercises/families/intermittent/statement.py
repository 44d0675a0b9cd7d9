"""What the task tells the student besides the figure: its statement and its givens."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.language.rounding import round_to_figures
from exercises.mechanisms.cams.laws import PEAK_LETTERS, SIMPLE_LAWS
from exercises.tasks import Given
from solver.intermittent.file import Drive

_CYCLE, _PARTS = Text("Cycle and load"), Text("Wheels and cams")
_PEAK_FIGURES = 7


def derives_peaks(drive: Drive) -> bool:
    return drive.file.law in SIMPLE_LAWS


def givens(drive: Drive) -> Iterator[Given]:
    file = drive.file
    peaks = file.peaks or [round_to_figures(Fraction(p), _PEAK_FIGURES) for p in drive.cycle.peaks]
    first, last = file.pressure_angles or (None, None)
    driver, driven = file.teeth or (None, None)
    listed: list[tuple[str, Symbol, Fraction | float | None, Text, str | None]] = [
        ("turn", Symbol("τ"), drive.cycle.turn, _CYCLE, None),
        ("engagement", Symbol("ξ"), file.engagement, _CYCLE, None),
        ("moving_share", Symbol("t"), file.moving_share, _CYCLE, None),
        *(
            (letter, Symbol(letter), None if derives_peaks(drive) else peak, _CYCLE, None)
            for letter, peak in zip(PEAK_LETTERS, peaks, strict=True)
        ),
        ("speed", Symbol("n", "1"), file.speed, _CYCLE, "rpm"),
        ("inertia", Symbol("I"), file.inertia, _CYCLE, "kg·m²"),
        ("static_torque", Symbol("M"), file.static_torque or None, _CYCLE, "N·m"),
        ("efficiency", Symbol("η"), file.efficiency, _CYCLE, None),
        ("z1", Symbol("z", "1"), driver, _PARTS, None),
        ("z2", Symbol("z", "2"), driven, _PARTS, None),
        ("module", Symbol("m"), file.module, _PARTS, "mm"),
        ("first_angle", Symbol("α", "0"), first, _PARTS, "deg"),
        ("last_angle", Symbol("α", "k"), last, _PARTS, "deg"),
        ("allowed_angle", Symbol("[α]"), file.allowed_pressure_angle, _PARTS, "deg"),
        ("cam_radius", Symbol("R"), file.cam_radius, _PARTS, "mm"),
        ("roller_radius", Symbol("r", "r"), file.cam_radius and file.roller_radius, _PARTS, "mm"),
    ]
    for name, symbol, value, table, unit in listed:
        if value is not None:
            yield Given(name, symbol, Fraction(value), table, unit)


def notes(drive: Drive) -> Iterator[Text]:
    yield Text(
        "Driver 1 turns evenly at $n_1$. In each turn, a cam runs shaft 2 up to speed, toothed "
        "sectors carry it evenly, and a second cam stops it, so that it makes $τ$ turns in the "
        "share $t$ of the cycle."
    )
    if drive.sectors or drive.rocker:
        yield Text("Find the phases of the cycle and the peak loads, and size the parts.")
    else:
        yield Text("Find the phases of the cycle and the peak loads.")
