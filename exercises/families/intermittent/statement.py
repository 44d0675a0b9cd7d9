"""What the task tells the student besides the figure: its givens and its method."""

from collections.abc import Collection, Iterator
from fractions import Fraction

from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.language.rounding import round_to_figures
from exercises.mechanisms.cams.laws import PEAK_LETTERS, SIMPLE_LAWS, law_notes
from exercises.mechanisms.cams.wording import law_title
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


def notes(drive: Drive, asked: Collection[str]) -> Iterator[Text]:
    file, law = drive.file, drive.cycle.law
    yield Text(
        "In each turn of driver 1, a cam runs shaft 2 up to speed, toothed sectors carry it "
        "evenly, a second cam stops it, and it dwells. It makes τ turns, and moves for the share "
        "t of the cycle. In the run-up it turns through ψ = 180°·ξ by the first half of a "
        "symmetric law a(k), 0 ≤ k ≤ 1. B, C and D are the peaks of b = da/dk, c = db/dk and b·c."
    )
    if law and derives_peaks(drive):
        yield from law_notes(law)
    elif law:
        yield Text("The peaks of the law “{law}” are given.", law=law_title(law.name))
    yield Text(
        "With g = ξ(B − 1) + τ, the ratio in even motion is i = ω₂/ω₁ = g/t, and the driver turns "
        "through φ = Bψ/i in the run-up. The peak factors are C* = C·g²/(2πξB²) and "
        "D* = D·g³/(2πξB³). The inertia I on shaft 2 gives peak torques of C*·I·ω₁²/t² there and "
        "D*·I·ω₁²/t³ on the driver, whose power is its torque times ω₁."
    )
    yield Text("The driver turns evenly at n₁. Give torques and power as sizes, with no sign.")
    if file.static_torque:
        yield Text(
            "A static torque M resists shaft 2, and the driver feels it as M·ω₂/ω₁. To be safe, "
            "take a shaft's peak torque as its peak inertia torque plus its peak static torque."
        )
    if file.efficiency:
        yield Text(
            "The cams have the efficiency η. The driver's peak torque and power are for the "
            "run-up, with the losses. In the stop, count the losses and the inertia alone."
        )
    if file.efficiency and file.static_torque:
        yield Text("In the run-up, the losses apply to the static torque as well as to inertia.")
    if drive.sectors:
        yield Text(
            "The whole wheels would have z₁ and z₂ standard 20° teeth, with an addendum of m. "
            "With the driven wheel's pitch, tip and base radii r, ra and rb, and with "
            "inv x = tan x − x, its first tooth enters at this angle, in radians:"
        )
        yield Text(
            "γ = arcsin((√(ra² − rb²) − r·sin 20°)·cos 20°/ra) + inv(arccos(rb/ra)) − inv 20° "
            "− π/(2z₂)"
        )
        yield Text(
            "A driven sector has z₂(τ − (ψ + γ)/180°) + 1 teeth, rounded down to z₂ₛ, and the "
            "driving sector's teeth fill the gaps between them. Each cam supplies the extra angle "
            "Δψ = 180°·(z₂τ − z₂ₛ + 1)/z₂ − ψ − γ."
        )
    if drive.rocker:
        yield Text(
            "A rocker of length l = βA on shaft 2 stands at θ to the line of centres A, and "
            "tan α = (β(1 + ω₂/ω₁) − cos θ)/sin θ. The run-up starts at θ = ψ₀ with α = α₀, and "
            "ends with α = αₖ, so that:"
        )
        yield Text(
            "tan ψ₀ = ((1 + i)·cos αₖ − cos(αₖ − ψ)) / (sin(αₖ − ψ) − (1 + i)·tan α₀·cos αₖ)"
        )
    if file.cams == "between":
        yield Text(
            "The cams lie between the bearings, and clear shaft 2 up to the radius R. So the "
            "run-up must end by the angle θ = [θ] at which the centre of the roller, of radius "
            "rᵣ, is R + rᵣ from the driver's axis. The margin is [θ] less θ at that end."
        )
    elif file.cams == "outside":
        yield Text(
            "The cams lie outside the bearings, where jamming sets the limit: the run-up must "
            "end by [θ] = 90° + [α] − arcsin(β(1 + i)·cos[α]). The margin is [θ] less θ at that "
            "end."
        )
    if file.cams:
        yield Text(
            "The drive may or may not pass this check. It passes if the margin is not negative."
        )
    if file.cams and drive.sectors:
        yield Text("The extra angle Δψ is no part of the run-up, and stays out of the margin.")
    if "max_pressure_angle" in asked:
        yield Text(
            "For the true peak of the pressure angle, take k up to 1/2 in steps of 0.02, with "
            "θ = ψ₀ + 2ψ·a(k) and ω₂/ω₁ = i·b(k)/B."
        )
    if "half_to_full_driven" in asked:
        yield Text(
            "Last, compare a half-turn drive with a full-turn drive that has a quarter of its "
            "inertia. Both have this law, ξ, t and n₁."
        )
