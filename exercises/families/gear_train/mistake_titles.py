"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text
from exercises.mechanisms.gears.real_units import LOAD_MISTAKE_TITLES

MISTAKE_TITLES = {
    "internal-mesh-sign": Text("Reversed the direction at an internal mesh"),
    "external-mesh-sign": Text("Kept the direction at an external mesh"),
    "crossed-mesh-sign": Text("Took the wrong direction at a bevel or worm mesh"),
    "inverted-ratio": Text("Turned a ratio upside down"),
    "carrier-ignored": Text("Left out the “1 −” of a planetary stage"),
    "idler-counted": Text("Let an idler's teeth into the ratio"),
    "relative-planet-speed": Text("Gave a planet's speed relative to its carrier"),
    "fixed-link-counted": Text("Counted a fixed wheel as a moving link"),
    "all-planets-counted": Text("Counted every planet instead of one"),
    "block-counted-twice": Text("Counted wheels on one shaft as several links"),
    "belt-sign": Text("Took the wrong direction at a belt or chain"),
    "belt-slip": Text("Left out or inverted a belt's slip"),
    "rack-speed-per-minute": Text("Gave a rack's speed per minute"),
    "planet-counted-once": Text("Counted a planet's radius only once"),
    "ring-radii-added": Text("Added the radii in an internal mesh"),
    "modules-ignored": Text("Ignored different modules"),
    "diameter-for-radius": Text("Used a diameter for a radius"),
    "planets-not-sharing": Text("Did not share a force among the planets"),
    "pin-forces": Text("Added up a pin's forces wrongly"),
    **LOAD_MISTAKE_TITLES,
}
