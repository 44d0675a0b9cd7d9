"""The linkage exercise's fixed words: headings and mistakes."""

from exercises.language.i18n import Text

SECTIONS = {
    "diagram": Text("Velocity diagram"),
    "velocities": Text("Velocities"),
    "accelerations": Text("Accelerations"),
    "torque": Text("Driving torque"),
}

CRANK, LENGTHS = Text("Crank"), Text("Lengths")
DIRECTIONS, LOADS = Text("Directions"), Text("Loads")

MISTAKES = {
    "rpm-for-rad-per-s": Text(
        "The crank's speed is given in turns a minute. Turn it into radians a second first."
    ),
    "crank-reversed": Text(
        "The pin's velocity points the way that the crank turns. Look at the arrow on the crank."
    ),
    "relative-along-link": Text(
        "A link cannot stretch, so one of its points moves square to the link as seen from "
        "another, and never along it. Only sliding is along a link."
    ),
    "mirrored-image": Text(
        "A link's image in a diagram is turned, but never turned over: its letters go round in "
        "the same order as on the link."
    ),
    "sliding-ignored": Text(
        "The block's pin and the point of the guide under it move differently, because the block "
        "slides. They are two points of the diagram."
    ),
    "absolute-for-relative": Text(
        "Both ends of this link move. How it turns shows in the line between their two points of "
        "the diagram, and not in a line from the pole."
    ),
    "normal-left-out": Text(
        "A point of a turning link has a normal acceleration about the link's other point, even "
        "where the link turns evenly. Lay it off before the tangential part."
    ),
    "normal-outwards": Text(
        "A normal acceleration points inwards: along the link, from the point towards the centre "
        "that it turns about."
    ),
    "coriolis-left-out": Text(
        "A block that slides along a turning guide has Coriolis's acceleration too, square to "
        "the guide."
    ),
    "coriolis-halved": Text(
        "Coriolis's acceleration is twice the product of the guide's angular velocity and the "
        "speed of sliding."
    ),
    "coriolis-reversed": Text(
        "To find which way Coriolis's acceleration points, turn the sliding velocity of the same "
        "equation through 90° the way that the guide turns."
    ),
    "torque-of-loads": Text(
        "That is the torque that the loads put on the crank. The driving torque balances it, so "
        "that their powers add up to zero."
    ),
}

MISTAKE_TITLES = {
    "rpm-for-rad-per-s": Text("Used rpm as an angular velocity"),
    "crank-reversed": Text("Turned the crank the wrong way"),
    "relative-along-link": Text("Drew a relative velocity along its link"),
    "mirrored-image": Text("Mirrored a link's image"),
    "sliding-ignored": Text("Left out the block's sliding"),
    "absolute-for-relative": Text("Took an absolute velocity for a relative one"),
    "normal-left-out": Text("Left out a normal acceleration"),
    "normal-outwards": Text("Pointed a normal acceleration outwards"),
    "coriolis-left-out": Text("Left out Coriolis's acceleration"),
    "coriolis-halved": Text("Halved Coriolis's acceleration"),
    "coriolis-reversed": Text("Reversed Coriolis's acceleration"),
    "torque-of-loads": Text("Gave the loads' torque for the driving one"),
}
