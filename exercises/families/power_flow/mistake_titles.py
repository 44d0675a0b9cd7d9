"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text
from exercises.mechanisms.gears.real_units import LOAD_MISTAKE_TITLES

MISTAKE_TITLES = {
    **LOAD_MISTAKE_TITLES,
    "basic-ratio-sign": Text("Took the wrong sign for a basic ratio"),
    "inverted-basic-ratio": Text("Turned a basic ratio upside down"),
    "carrier-as-summing-shaft": Text("Took the carrier as the summing shaft"),
    "torque-sign": Text("Took the wrong sign for a torque"),
    "coupling-sign": Text("Kept a torque's sign along an inner shaft"),
    "ratio-sign": Text("Left out the minus between torques and the ratio"),
    "inverted-torque-ratio": Text("Turned the ratio of torques upside down"),
    "carrier-taken-as-held": Text("Found a speed as if the carrier were held"),
    "largest-flow-on-loop": Text("Took the loop's largest flow as the circulating power"),
    "wrong-loop": Text("Added the loops' powers, or took a weaker loop"),
    "absolute-for-relative-power": Text("Gave absolute power for relative power"),
    "wrong-exponent": Text("Took the wrong sign for an efficiency's exponent"),
    "efficiencies-multiplied": Text("Multiplied the efficiencies as for fixed axes"),
    "exponents-kept-in-reverse": Text("Kept the forward exponents in reverse"),
}
