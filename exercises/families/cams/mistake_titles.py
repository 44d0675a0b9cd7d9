"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text
from exercises.mechanisms.cams.mistake_titles import LAW_TITLES

MISTAKE_TITLES = LAW_TITLES | {
    "return-as-rise": Text("Worked a return as a rise"),
    "mean-for-peak": Text("Sized the cam by its mean slope"),
    "sized-at-mid-move": Text("Sized the cam at the middle of a move"),
    "share-ignored": Text("Gave one move's travel as the whole stroke"),
    "radius-for-diameter": Text("Gave the barrel's radius for its diameter"),
    "stroke-for-length": Text("Gave the stroke as the pitch curve's length"),
    "rocker-as-slider": Text("Treated the rocker as a slider"),
    "swing-not-allowed-for": Text("Started the rocker at its limit, with no room to swing"),
    "offset-sign": Text("Took the offset with the wrong sign"),
    "base-for-prime": Text("Mixed up the base and prime radii"),
    "return-ignored": Text("Checked the pressure angle on the rise only"),
    "rocker-sense": Text("Took the wrong sign in 1 ± ψ′"),
    "one-roller-rule": Text("Used only one of the two limits on the roller"),
    "mean-velocity": Text("Gave a move's mean velocity as its peak"),
    "impact-overlooked": Text("Overlooked a hard impact"),
    "impact-imagined": Text("Took a finite acceleration for infinite"),
    "angle-at-mid-move": Text("Took the largest pressure angle at the middle of a move"),
    "angle-of-rise-only": Text("Sought the largest pressure angle in the rise only"),
    "inversion-sense": Text("Inverted the motion in the wrong sense"),
    "centre-for-contact": Text("Gave the roller's centre as the contact"),
    "half-face": Text("Sized only one side of the face"),
}
