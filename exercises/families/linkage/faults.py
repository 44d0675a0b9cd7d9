"""The solver's faults in a linkage, in words."""

from exercises.language.i18n import Text
from exercises.mechanisms.linkages.wording import FAULTS as CHAIN_FAULTS

FAULTS = {code: CHAIN_FAULTS[code] for code in ("paired-with-itself", "too-far")} | {
    "unknown-point": Text("There is no point “{name}”. There are: {known}."),
    "unknown-link": Text("There is no link “{name}”. There are: {known}."),
    "point-on-no-link": Text("No link lists this point."),
    "too-fast": Text("The crank may turn at {limit} rpm at most."),
    "driver-not-a-crank": Text(
        "The driver must be a crank: a moving link that shares a point with the frame. Link "
        "{link} is not."
    ),
    "not-a-length": Text("A length is named by two points of one link, as in “A-B”."),
    "bad-length": Text("A length must be more than 0 and at most {limit} mm."),
    "frame-length": Text(
        "The frame's points are exact, and a length between two of them disagrees with their "
        "coordinates."
    ),
    "lengths-disagree": Text(
        "Link {link} cannot be assembled: no rigid link has all of these lengths."
    ),
    "sketch-undecided": Text(
        "The sketch does not show which way these links are put together: {links}. Draw their "
        "points apart, and not in one line."
    ),
    "cannot-be-assembled": Text(
        "The linkage cannot be assembled with the crank at this angle. These links do not fit "
        "between their pairs: {links}."
    ),
    "dead-position": Text(
        "This is a dead position: the crank does not settle how these links move: {links}. "
        "Choose another crank angle."
    ),
    "mobility-too-high": Text(
        "The mobility is {mobility}, and one crank needs a mobility of 1. These links can move "
        "while the crank stands: {links}."
    ),
    "mobility-too-low": Text(
        "The mobility is {mobility}, and one crank needs a mobility of 1. The linkage is locked: "
        "it has too many pairs, or too few links."
    ),
    "no-full-turn": Text("The crank cannot turn fully: it comes to a dead position at {angle}°."),
}
