"""The words of structural analysis: faults in a file, kinds of group, and mistakes."""

from exercises.language.i18n import Text
from solver.structure.groups import DYAD_KINDS, Group

FAULTS = {
    "too-many-links": Text("A chain may have at most {limit} moving links."),
    "unknown-link": Text("No pair names link {link}."),
    "frame-cannot-move": Text("Link {link} is the frame, which cannot move."),
    "paired-with-itself": Text("A pair joins two different links, and this names {link} twice."),
    "not-connected": Text("No pairs lead from the frame to these links: {links}."),
    "driver-not-mounted": Text(
        "Driver {link} needs a lower pair with the frame, or with a driver listed before it."
    ),
    "driver-cannot-turn": Text("Driver {link} cannot turn: a row of sliding pairs holds it."),
    "roller-not-free": Text(
        "A free roller is no driver. It has one hinge, with a link that is no free roller, and "
        "otherwise only pairs of type “higher”. That is not true of {link}."
    ),
    "one-place-a-pair": Text("This needs one entry for each pair: {count} in all."),
    "too-far": Text("A coordinate's size may be at most {limit}."),
    "bad-radius": Text("This part needs a radius of more than 0 and at most {limit}."),
}

SECTIONS = {"mobility": Text("Mobility"), "groups": Text("Structural groups")}

MISTAKES = {
    "frame-counted": Text("The frame does not move, so it is not among the moving links."),
    "slider-missed": Text("A sliding block is a link of its own, however small it is drawn."),
    "roller-missed": Text("A roller turns on its own axle, so it is a link of its own."),
    "block-counted-twice": Text("Parts that are fixed to one shaft make one link."),
    "multiple-hinge-once": Text(
        "A hinge that joins m links is m − 1 pairs. Count the links that meet at each hinge, "
        "the frame among them."
    ),
    "sliding-pair-missed": Text("Sliding along a guide is a lower pair too, besides any hinge."),
    "mesh-as-lower-pair": Text("Teeth both roll and slide, so a mesh is a higher pair."),
    "contact-as-lower-pair": Text("A contact that may both roll and slip is a higher pair."),
    "rolling-as-higher-pair": Text(
        "A contact that cannot slip leaves one freedom only, and so counts as a lower pair."
    ),
    "roller-spin-left": Text(
        "A round roller that may slip can spin without moving anything else. That is a local "
        "mobility, and it is taken out of W."
    ),
    "redundant-ignored": Text(
        "A link that only repeats what others do brings more constraints than freedoms. The "
        "surplus is redundant, and is added back to W."
    ),
    "driver-in-group": Text("A driver is stopped before the search begins, and is in no group."),
    "idle-link-grouped": Text("Free rollers and redundant links belong to no group."),
    "groups-merged": Text("A group contains no smaller group. One of yours can be split."),
    "not-a-group": Text(
        "A group's pairs take away all its links' freedoms: a lower pair two, and a higher pair "
        "one. Count only its inner pairs and its pairs with links that are already stopped. One of "
        "your groups does not add up."
    ),
    "links-left-out": Text("Some links can still move when all your groups are stopped."),
    "wrong-order": Text(
        "The groups are right, but one stands before a group that it is attached to. "
        "Begin at the driver."
    ),
    "wrong-class": Text(
        "A dyad is of class II. A larger group's class is the number of inner pairs in its "
        "largest closed contour, and a link with three of them is a contour of three."
    ),
    "inner-pair-misplaced": Text(
        "A dyad's middle letter is the pair between its own two links. The outer letters are the "
        "pairs by which it is attached."
    ),
    "group-pairs-miscounted": Text(
        "A small group has a letter for each inner pair and each pair by which it is attached. "
        "Pairs with later groups belong to those."
    ),
    "slide-or-hinge": Text(
        "A hinge and a sliding pair are mixed up. A block usually has one of each: see which link "
        "it turns on, and which it slides along."
    ),
    "higher-or-lower": Text(
        "A higher and a lower pair are mixed up. Only a contact that both rolls and slides is a "
        "higher pair."
    ),
}

_KINDS = {
    "single-link": Text("one link with a lower and a higher pair"),
    "arm-and-roller": Text("arm and rolling roller"),
    "carrier-and-planet": Text("two links with two higher pairs, as a carrier and planet"),
    "rolling-levers": Text("rolling levers"),
    "linkage": Text("linkage group"),
    "mixed": Text("group with contacts"),
    "overconstrained": Text("group with redundant constraints"),
}
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


def class_numeral(number: int) -> str:
    return _ROMAN[number - 1] if number <= len(_ROMAN) else str(number)


def kind_words(group: Group) -> Text:
    if group.kind in DYAD_KINDS:
        return Text(
            "dyad of kind {number}, {pairs}", number=DYAD_KINDS[group.kind], pairs=group.kind
        )
    return _KINDS[group.kind]
