"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text

MISTAKE_TITLES = {
    "ratio-sign": Text("Chose teeth that turn the output the other way"),
    "ratio-with-carrier-held": Text("Chose teeth for the ratio with the carrier held"),
    "basic-ratio-sign": Text("Took the wrong sign for the ratio with the carrier held"),
    "inverted-basic-ratio": Text("Turned the ratio with the carrier held upside down"),
    "inverted-ratio": Text("Chose teeth for the ratio from output to input"),
    "planet-counted-once": Text("Counted the planet once across the ring"),
    "centre-distance-sign": Text("Took the wrong sign in a centre distance"),
    "planet-wheels-swapped": Text("Swapped the planet's two wheels"),
    "tips-left-out": Text("Left the tooth tips out of the planets' clearance"),
    "smaller-planet-checked": Text("Checked only the planets' smaller wheels for clearance"),
    "assembly-sign": Text("Took the wrong sign in the assembly rule"),
    "assembly-without-divisor": Text("Left the common divisor out of the assembly rule"),
}
