"""The design exercise's fixed words: sections, schemes and faults."""

from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import primed
from solver.design.brief import CARRIER

SECTIONS = {"teeth": Text("Your tooth counts"), "conditions": Text("Conditions")}

SCHEMES = {
    "AJ": Text("Sun 1, single planets 2 on carrier H, and ring 3."),
    "AJ-double": Text("Sun 1, double planets 2–2′ on carrier H, and ring 3."),
    "AA": Text("Suns 1 and 3, and double planets 2–2′ on carrier H."),
    "JJ": Text("Rings 1 and 3, and double planets 2–2′ on carrier H."),
}

SCHEME_NAMES = {
    "AJ": Text("A sun and a ring, with single planets"),
    "AJ-double": Text("A sun and a ring, with double planets"),
    "AA": Text("Two suns"),
    "JJ": Text("Two rings"),
}

FAULTS = {
    "zero-ratio": Text("A ratio cannot be zero."),
    "bad-drive": Text("One of the input and the output is “H”, and the other is “1” or “3”."),
    "bad-tolerance": Text("The tolerance is a share from 0 to {limit}, such as 0.01."),
}


def link_words(link: str) -> Text:
    if link == CARRIER:
        return Text("carrier {name}", name=link)
    return Text("wheel {name}", name=primed(link))
