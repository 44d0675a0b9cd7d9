"""What the sheet says besides the scheme. Conventions are told whether or not they apply."""

from collections.abc import Iterator

from exercises.language.i18n import Text
from exercises.mechanisms.linkages.conventions import COUNTING, KINDS, ROLLING, notation_note
from exercises.mechanisms.linkages.places import in_words, places_of
from solver.structure.chain import Chain


def notes(chain: Chain, level: int, grown: bool, asks_kinds: bool) -> Iterator[Text]:
    yield Text(
        "Analyse the structure of this plane mechanism. The frame is link {frame}. "
        "Driving links: {drivers}.",
        frame=chain.frame,
        drivers=chain.drivers,
    )
    if chain.parts:
        yield Text(
            "Everything hatched is the frame. A shaded plate is one link, and so is a bar with a "
            "filled corner. A small ring is a hinge of all the links that reach it. A rectangle is "
            "a block that slides along its guide. A letter marks a place, which may hold more "
            "than one pair."
        )
    else:
        yield from in_words(chain)
    if any(part.shape in ("gear", "cam") for part in chain.parts):
        yield Text(
            "Dash-dot circles are gears, and a dot marks where two links touch. A cam drawn on a "
            "gear's face is fixed to it. A ring on a gear's face, off its axis and with no roller "
            "round it, is a pin in that gear. A bar that only passes over a gear is not joined "
            "to it."
        )
    for roller in chain.rollers:
        yield Text("Link {link} is a round roller, which may slip.", link=roller)
    for place in places_of(chain):
        if any(pair.type == "rolling" for pair in place.pairs):
            yield Text("At {at} the links roll on each other without slipping.", at=place.letter)
    if chain.rollers or any(pair.type == "rolling" for pair in chain.pairs):
        yield ROLLING
    if not grown:
        yield Text("The dimensions are such that the driving links can move.")
    elif level == 3:
        yield Text(
            "Cranks that look equal and parallel are exactly so, and planets on one carrier are "
            "equal."
        )
    yield COUNTING
    yield notation_note(chain.frame, chain.drivers[0])
    if asks_kinds:
        yield KINDS
