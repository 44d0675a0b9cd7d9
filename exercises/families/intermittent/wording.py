"""The mutilated-gear exercise's fixed words: results, mistakes and faults."""

from typing import NamedTuple

from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.cams.wording import LAW_FAULTS, LAW_MISTAKES
from solver.intermittent.file import Drive

SECTIONS = {
    "laws": Text("Motion law"),
    "cycle": Text("Ratio and phases"),
    "loads": Text("Peak loads"),
    "sectors": Text("Toothed sectors"),
    "rocker": Text("Rocker"),
    "comparison": Text("Half turn against full turn"),
}


class Result(NamedTuple):
    title: Text
    symbol: Symbol
    unit: str | None = None


RESULTS = {
    "speed_factor": Result(Text("Speed factor"), Symbol("g")),
    "speed_ratio": Result(Text("Ratio in even motion, driven over driver"), Symbol("i")),
    "run_up_angle": Result(Text("Driven shaft's angle in the run-up"), Symbol("ψ"), "deg"),
    "cam_angle": Result(Text("Driver's angle in the run-up"), Symbol("φ"), "deg"),
    "even_angle": Result(Text("Driver's angle in even motion"), Symbol("φ", "e"), "deg"),
    "dwell_angle": Result(Text("Driver's angle in the dwell"), Symbol("φ", "d"), "deg"),
    "peak_acceleration": Result(Text("Peak factor of acceleration"), Symbol("C", sup="*")),
    "peak_power": Result(Text("Peak factor of power"), Symbol("D", sup="*")),
    "driven_torque": Result(Text("Peak torque on the driven shaft"), Symbol("T", "2"), "N·m"),
    "driver_torque": Result(Text("Peak torque on the driver"), Symbol("T", "1"), "N·m"),
    "stopping_torque": Result(
        Text("Peak inertia torque on the driver while stopping"), Symbol("T", "s"), "N·m"
    ),
    "driver_power": Result(Text("Peak power at the driver"), Symbol("P"), "W"),
    "centre_distance": Result(Text("Centre distance"), Symbol("A"), "mm"),
    "tip_radius": Result(Text("Tip radius of the driven wheel"), Symbol("r", "a"), "mm"),
    "base_radius": Result(Text("Base radius of the driven wheel"), Symbol("r", "b"), "mm"),
    "entry_angle": Result(Text("Entry angle of the first driven tooth"), Symbol("γ"), "deg"),
    "driven_sector_teeth": Result(Text("Teeth of a driven sector"), Symbol("z", "2s")),
    "driving_sector_teeth": Result(Text("Teeth of the driving sector"), Symbol("z", "1s")),
    "extra_angle": Result(Text("Extra angle that each cam supplies"), Symbol("Δψ"), "deg"),
    "start_angle": Result(Text("Start angle of the rocker"), Symbol("ψ", "0"), "deg"),
    "arm_ratio": Result(Text("Rocker's length over the centre distance"), Symbol("β")),
    "arm": Result(Text("Length of the rocker"), Symbol("l"), "mm"),
    "max_pressure_angle": Result(Text("True peak of |α| in the run-up"), Symbol("α", "max"), "deg"),
    "engagement_limit": Result(Text("Limit on the rocker's angle"), Symbol("[θ]"), "deg"),
    "engagement_margin": Result(
        Text("Margin of the engagement angle, negative if the check fails"), Symbol("Δθ"), "deg"
    ),
    "half_to_full_driven": Result(
        Text("Half turn over full turn: inertia torque on the driven shaft"), Symbol("K", "2")
    ),
    "half_to_full_driver": Result(
        Text("Half turn over full turn: inertia torque on the driver"), Symbol("K", "1")
    ),
}


def verdict_text(drive: Drive) -> Text:
    """What the key says of the check on the engagement angle."""
    if drive.passes_check:
        return Text("The run-up ends within the limit [θ], so the drive passes the check.")
    if drive.file.cams == "between":
        return Text(
            "The run-up ends past the limit [θ], so the drive fails the check: its cam would be "
            "larger than R, and would strike shaft 2."
        )
    return Text(
        "The run-up ends past the limit [θ], so the drive fails the check: its pressure angle "
        "would exceed [α], and the cam could jam."
    )


MISTAKES = LAW_MISTAKES | {
    "degrees-for-radians": Text(
        "You seem to have added radians to degrees. An involute is in radians, so convert it "
        "before adding it to an angle in degrees."
    ),
    "inverted-ratio": Text(
        "The ratio seems to be upside down. In this drive it is the driven shaft's speed over "
        "the driver's, the inverse of a gear train's ratio."
    ),
    "run-up-ignored": Text(
        "You seem to have left out the run-up and the stop. The shaft is slower in them, so it "
        "must make up for that in even motion."
    ),
    "motion-for-dwell": Text(
        "This is the driver's angle while the shaft moves. The dwell is the rest of the turn."
    ),
    "moving-share-ignored": Text(
        "You seem to have left out the moving share t. The whole motion is packed into that "
        "share of the cycle, which raises the loads."
    ),
    "efficiency-reversed": Text(
        "The efficiency seems to be on the wrong side. In the run-up the driver supplies the "
        "losses, and in the stop they take away from what reaches it."
    ),
    "first-angle-sign": Text(
        "You seem to have taken α₀ as positive. At the start of the run-up the pressure angle "
        "is negative, and the formulas need that sign."
    ),
    "roller-ignored": Text(
        "You seem to have left out the roller. Its centre lies outside the cam, by its radius."
    ),
    "start-angle-ignored": Text(
        "The check is on the rocker's angle from the line of centres, which includes its start "
        "angle as well as the run-up."
    ),
    "teeth-rounded-up": Text(
        "You seem to have rounded up. One more tooth would mesh before the run-up has ended."
    ),
    "equal-sectors": Text(
        "The sectors do not have equal counts. Each driving tooth lies in a gap between two "
        "driven teeth."
    ),
    "same-inertia": Text(
        "You seem to have given both drives the same inertia. The full-turn drive is geared "
        "down to do the same work, and its shaft feels a quarter of it."
    ),
}

FAULTS = LAW_FAULTS | {
    "law-or-peaks": Text("Give either “law” or “peaks”, and not both."),
    "needed-with": Text("This is missing, and “{key}” needs it."),
    "only-with-cams": Text("This applies only where “cams” is “{placing}”."),
    "run-up-too-long": Text(
        "The run-up and the stop would take more than the whole motion: a half-turn drive "
        "allows at most 0.5."
    ),
    "too-few-teeth": Text(
        "Each sector needs at least two teeth, and the driving sector would have {count}. "
        "Lower the engagement, or give the wheels more teeth."
    ),
    "pressure-angle-signs": Text(
        "The first pressure angle must be negative and the second positive, each at most {most}° "
        "in size."
    ),
    "no-rocker": Text(
        "No rocker has these pressure angles at the two ends of the run-up. Change the second "
        "angle, the engagement or the moving share."
    ),
    "always-jams": Text(
        "At full speed the pressure angle exceeds this limit wherever the rocker stands."
    ),
    "cam-hits-shaft": Text(
        "To clear the driven shaft, the cam's radius must be less than the centre distance of "
        "{most} mm."
    ),
    "roller-out-of-reach": Text(
        "The cam's and the roller's radii must add up to between {least} and {most} mm, the "
        "distances that the roller can reach."
    ),
}
