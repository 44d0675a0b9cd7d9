"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text

MISTAKE_TITLES = {
    "base-circle-by-sine": Text("Took the sine for the base circle"),
    "tooth-height-once": Text("Counted the tooth's height once in a diameter"),
    "clearance-left-out": Text("Left the clearance out of the dedendum"),
    "diameters-as-radii": Text("Took diameters for radii"),
    "circular-pitch": Text("Took the circular pitch for the base pitch"),
    "paths-swapped": Text("Swapped approach and recess"),
    "rpm-for-rad-per-s": Text("Took rpm for rad/s"),
    "relative-speed-sign": Text("Took the wrong sign in the relative speed"),
    "wrong-tangent-point": Text("Checked interference at the wrong base circle"),
    "limit-of-a-rack": Text("Gave the fewest teeth against a rack"),
    "shifts-not-doubled": Text("Lost the factor of 2 on the shifts"),
    "angle-in-radians": Text("Left an angle in radians"),
    "shifts-as-distance": Text("Added the shifts to the centre distance"),
    "cosines-inverted": Text("Turned the ratio of the cosines upside down"),
    "tips-not-shortened": Text("Did not shorten the tips"),
    "root-shift-sign": Text("Took the wrong sign of the shift at the root"),
    "thickness-without-shift": Text("Left the shift out of the tooth's thickness"),
    "sine-not-squared": Text("Did not square the sine in the least shift"),
    "rack-angle-for-working": Text("Took the rack's angle for the working one"),
    "sliding-ratio-inverted": Text("Turned the ratio upside down in the sliding"),
    "normal-module": Text("Took the normal module for the transverse one"),
    "normal-angle": Text("Took the normal pressure angle for the transverse one"),
    "ring-as-external": Text("Treated the ring as an external wheel"),
}
