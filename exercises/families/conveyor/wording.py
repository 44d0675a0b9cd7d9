"""The conveyor's words: faults in a file, the names of results, and mistakes."""

from exercises.language.i18n import Text
from exercises.mechanisms.linkages import wording as structure

FAULTS = {
    "cannot-assemble": Text(
        "With these lengths the links do not reach each other, or pass through a dead position, "
        "somewhere in the turn."
    ),
    "cam-or-eccentric": Text("Give either “cam” or “eccentric”, and not both."),
    "more-than-a-turn": Text("The rise, the dwell and the return add up to more than 360°."),
    "unknown-wheel": Text("The drive has no such wheel. It has: {known}."),
    "bad-numbers": Text(
        "Links {links} may be renumbered, and each needs a number of its own, from 2 to {limit}."
    ),
    "unknown-law": Text("There is no law “{law}”. There are: {known}."),
    "trapezoid-too-long": Text("In trapezoid-MMNN, MM and NN may add up to 50 at most."),
}

SECTIONS = structure.SECTIONS | {
    "levers": Text("Rocker and carrier"),
    "gears": Text("Differential, drum and belt"),
    "rest": Text("Bringing the belt to rest"),
}

PROMPTS = {
    "share": Text("Share of the present move that the cam has passed"),
    "replacing_length": Text("Length of the replacing link"),
    "eccentric_diagonal": Text("Distance from A to C"),
    "replacing_angle": Text("Angle of the replacing link, from B to A"),
    "rocker_angle": Text("Angle of the rocker, from C to D"),
    "rocker_transfer": Text("Transfer function of the rocker"),
    "diagonal": Text("Distance from O to D"),
    "carrier_angle": Text("Angle of the carrier, from O to E"),
    "rod_angle": Text("Angle of the rod, from E to D"),
    "four_bar_ratio": Text("Transfer function of the four-bar, from rocker to carrier"),
    "carrier_transfer": Text("Transfer function of the carrier"),
    "basic_ratio": Text("Speed of wheel {wheel} over that of link 1, with the carrier held"),
    "wheel_transfer": Text("Transfer function of wheel {wheel}"),
    "drum_transfer": Text("Transfer function of the drum"),
    "belt_speed": Text("Speed of the belt"),
    "rest_swing": Text("Swing at which the belt just comes to rest"),
}

MISTAKES = structure.MISTAKES | {
    "return-sign": Text("On the return the rocker turns back, against the cam."),
    "degrees-over-radians": Text("Take the swing and the cam's angle for the move in one unit."),
    "mean-rate": Text(
        "The rocker does not move evenly: its rate depends on the law's slope, da/dk."
    ),
    "roller-radius-left-out": Text(
        "The replacing link joins the two centres of curvature: the disc's and the roller's."
    ),
    "arms-only": Text(
        "A four-bar's ratio is not that of its arms alone. The two ends of the rod have equal "
        "velocities along the rod, so the angles count."
    ),
    "inverted-transfer": Text(
        "A transfer function is the driven link's speed over the driving link's: the reverse of a "
        "gear ratio."
    ),
    "external-mesh-sign": Text("Each external mesh reverses the direction. Count the meshes."),
    "carrier-ignored": Text(
        "The carrier moves too, and adds its own share to the differential's output."
    ),
    "carrier-added-whole": Text(
        "The carrier's speed does not pass to the differential's output whole. Write Willis's "
        "equation, with speeds taken relative to the carrier."
    ),
    "idler-counted": Text("An idler changes the direction, but its teeth cancel out."),
    "diameter-for-radius": Text("The belt's speed is the drum's angular speed times its radius."),
    "rpm-for-rad-s": Text("Turn revolutions a minute into radians a second first."),
    "rest-on-rise": Text("Look at the signs: on which move does the carrier slow the belt down?"),
}
