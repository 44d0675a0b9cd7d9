"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text
from exercises.mechanisms.cams.mistake_titles import LAW_TITLES

MISTAKE_TITLES = LAW_TITLES | {
    "degrees-for-radians": Text("Added radians to degrees"),
    "inverted-ratio": Text("Turned the drive's ratio upside down"),
    "run-up-ignored": Text("Left out the run-up and the stop"),
    "motion-for-dwell": Text("Gave the angle of motion for the dwell"),
    "moving-share-ignored": Text("Left out the moving share of the cycle"),
    "efficiency-reversed": Text("Put the efficiency on the wrong side"),
    "first-angle-sign": Text("Took the first pressure angle as positive"),
    "roller-ignored": Text("Left out the roller's radius"),
    "start-angle-ignored": Text("Left the rocker's start angle out of the check"),
    "teeth-rounded-up": Text("Rounded a sector's teeth up"),
    "equal-sectors": Text("Gave both sectors the same number of teeth"),
    "same-inertia": Text("Gave both drives the same inertia"),
}
