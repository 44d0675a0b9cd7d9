"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text
from exercises.mechanisms.linkages.mistake_titles import STRUCTURE_TITLES

MISTAKE_TITLES = STRUCTURE_TITLES | {
    "return-sign": Text("Left out the minus on the rocker's return"),
    "degrees-over-radians": Text("Took the swing and the cam's angle in different units"),
    "mean-rate": Text("Used the rocker's mean rate"),
    "roller-radius-left-out": Text("Left the roller's radius out of the replacing link"),
    "arms-only": Text("Took the four-bar's ratio from its arms alone"),
    "inverted-transfer": Text("Turned a transfer function upside down"),
    "external-mesh-sign": Text("Miscounted the reversals at external meshes"),
    "carrier-ignored": Text("Left the carrier's motion out of the differential"),
    "carrier-added-whole": Text("Added the carrier's speed whole"),
    "idler-counted": Text("Let an idler's teeth into the ratio"),
    "diameter-for-radius": Text("Used the drum's diameter for its radius"),
    "rpm-for-rad-s": Text("Used rpm as an angular velocity"),
    "rest-on-rise": Text("Looked for the belt's rest on the wrong move"),
}
