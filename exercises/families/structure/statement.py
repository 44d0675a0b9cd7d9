"""What the sheet says besides the scheme. Conventions are told whether or not they apply."""

from collections.abc import Iterator

from exercises.language.i18n import Text
from exercises.mechanisms.linkages.conventions import COUNTING, ROLLING
from exercises.mechanisms.linkages.places import in_words, places_of
from solver.structure.chain import Chain


def statement(chain: Chain) -> Text:
    return Text(
        "Find the mobility of this plane mechanism, and split it into structural groups. The frame "
        "is link {frame}. The drivers are numbered {drivers}.",
        frame=chain.frame,
        drivers=chain.drivers,
    )


def counting_conventions(chain: Chain, level: int, grown: bool, dots: bool) -> Iterator[Text]:
    yield COUNTING
    yield from _legend(chain, dots) if chain.parts else in_words(chain)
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


def _legend(chain: Chain, dots: bool) -> Iterator[Text]:
    shapes = {part.shape for part in chain.parts}
    yield Text(
        "Everything hatched is the frame. A shaded plate is one link, and so are bars joined by a "
        "filled corner. A rectangle is a block that slides along its guide."
    )
    yield Text(
        "A small ring is a hinge of all the links that reach it. A letter marks a place, which may "
        "hold more than one pair."
    )
    if "gear" in shapes:
        yield Text(
            "Dash-dot circles are gears. A ring on a gear's face, off its axis and with no roller "
            "round it, is a pin in that gear. A bar that only passes over a gear is not joined "
            "to it."
        )
    if {"gear", "cam"} <= shapes:
        yield Text("A cam drawn on a gear's face is fixed to it.")
    if any(pair.type in ("higher", "rolling") for pair in chain.pairs):
        if dots:
            yield Text("A dot marks where two links touch.")
        else:
            yield Text("A zigzag marks teeth in mesh, and a short stroke any other contact.")
