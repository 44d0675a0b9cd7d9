"""What a cam task tells the student besides the figure: its statement and its givens."""

from collections.abc import Iterator

from exercises.families.cams.terms import NUMERALS, Terms
from exercises.families.cams.wording import MOVES
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.cams.wording import law_title
from exercises.tasks import Given

_DATA = Text("Cam and follower")
_SHARES, _ANGLES = Text("Spans of the moves, and positions"), Text("Phase angles, and positions")
_SYMBOLS = {
    "lift": (Symbol("h"), "mm"),
    "offset": (Symbol("e"), "mm"),
    "arm": (Symbol("l"), "mm"),
    "swing": (Symbol("β"), "deg"),
    "start_angle": (Symbol("ψ", "0"), "deg"),
    "max_pressure_angle": (Symbol("[α]"), "deg"),
    "min_curvature_radius": (Symbol("[ρ]"), "mm"),
    "roller_radius": (Symbol("r", "r"), "mm"),
    "speed": (Symbol("n", "1"), "rpm"),
}


def givens(terms: Terms) -> Iterator[Given]:
    file = terms.file
    for name, (symbol, unit) in _SYMBOLS.items():
        value = getattr(file, name)
        is_used = bool(value) if name == "offset" else name != "roller_radius" or file.cam == "disc"
        if value is not None and is_used:
            yield Given(name, symbol, value, _DATA, unit)
    span, position, angle = ("p", "u", None) if file.cam == "translating" else ("Φ", "φ", "deg")
    title = _ANGLES if angle else _SHARES
    for number, entry in enumerate(file.motion if terms.has_spans else (), 1):
        size = entry.span / file.whole_span * file.last_position
        yield Given(f"span.{number}", Symbol(span, str(number)), size, title, angle)
    for index, at in enumerate(file.positions):
        yield Given(f"position.{index + 1}", Symbol(position, NUMERALS[index]), at, title, angle)


def notes(terms: Terms) -> Iterator[Text]:
    file = terms.file
    followers = {
        "slider": Text("lifts a roller slider by $h$"),
        "flat": Text("lifts a flat-faced slider by $h$"),
        "rocker": Text("swings a rocker of length $l$ through $β$"),
    }
    yield {
        "disc": Text("A disc cam turns anticlockwise at $n_1$ and {action}."),
        "translating": Text("A grooved cam slides through the stroke $H$ and {action}."),
        "barrel": Text(
            "A barrel cam {action}; unrolled from its mean cylinder, it is a flat cam with the "
            "stroke $H$."
        ),
    }[file.cam].filled(action=followers[file.follower])
    moves = [
        Text("{number} – {move} ({law})", number=n, move=MOVES[m.sense], law=law_title(m.law.name))
        if m.sense
        else Text("{number} – {move}", number=n, move=MOVES[0])
        for n, m in enumerate(terms.motion.moves, 1)
    ]
    yield Text("Its moves are: {moves}.", moves=moves)
    yield Text(
        "Find the smallest cam that keeps ${condition}$ throughout, and the follower's motion at "
        "the given positions.",
        condition="ρ >= [ρ]" if file.follower == "flat" else "|α| <= [α]",
    )
