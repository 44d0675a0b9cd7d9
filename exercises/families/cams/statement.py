"""What a cam task tells the student besides the figure: its statement and its givens."""

from collections.abc import Iterator

from exercises.families.cams.terms import NUMERALS, Terms
from exercises.families.cams.wording import MOVES
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.cams.wording import law_title
from exercises.tasks import Given
from solver.cams.file import CamFile

_DATA = Text("Cam and follower")
_SHARES, _ANGLES = Text("Spans of the moves, and positions"), Text("Phase angles, and positions")
_SYMBOLS = {
    "lift": (Symbol("h"), "mm"),
    "offset": (Symbol("e"), "mm"),
    "arm": (Symbol("l"), "mm"),
    "swing": (Symbol("β"), "deg"),
    "start_angle": (Symbol("ψ", "0"), "deg"),
    "max_pressure_angle": (Symbol("[α]"), "deg"),
    "max_return_pressure_angle": (Symbol("[α]", "r"), "deg"),
    "base_radius": (Symbol("r", "b"), "mm"),
    "centre_distance": (Symbol("A"), "mm"),
    "min_curvature_radius": (Symbol("[ρ]"), "mm"),
    "roller_radius": (Symbol("r", "r"), "mm"),
    "speed": (Symbol("n", "1"), "rpm"),
}


def givens(terms: Terms) -> Iterator[Given]:
    file = terms.file
    for name, (symbol, unit) in _SYMBOLS.items():
        value = getattr(file, name)
        is_used = bool(value) if name == "offset" else name != "roller_radius" or file.cam == "disc"
        if name == "base_radius" and not file.has_roller:
            symbol = Symbol("r", "0")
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
        "knife-edge": Text("lifts a knife-edge slider by $h$"),
        "flat": Text("lifts a flat-faced slider by $h$"),
        "rocker": Text("swings a rocker of length $l$ through $β$"),
    }
    wedge = Text("A wedge cam slides a distance $H$, its stroke, and {action}.")
    grooved = Text("A grooved cam slides a distance $H$, its stroke, and {action}.")
    yield {
        "disc": Text("A disc cam turns anticlockwise at $n_1$ and {action}."),
        "translating": grooved if file.has_roller else wedge,
        "barrel": Text(
            "A barrel cam turns and {action}. Unroll its mean cylinder, and treat it as a flat cam "
            "that slides a distance $H$, its stroke."
        ),
    }[file.cam].filled(action=followers[file.follower])
    moves = [
        Text("{number} – {move} ({law})", number=n, move=MOVES[m.sense], law=law_title(m.law.name))
        if m.sense
        else Text("{number} – {move}", number=n, move=MOVES[0])
        for n, m in enumerate(terms.motion.moves, 1)
    ]
    yield Text("Its moves are: {moves}.", moves=moves)
    yield _question(file)


def _question(file: CamFile) -> Text:
    if file.base_radius:
        return Text(
            "On the given base circle, find each move's peak velocity and acceleration, the "
            "profile's point at each given position, and {extreme}.",
            extreme=Text("the least radius of curvature")
            if file.follower == "flat"
            else Text("the largest pressure angle"),
        )
    if file.max_return_pressure_angle:
        return Text(
            "Find the smallest cam that keeps $|α| <= [α]_r$ in a return and $|α| <= [α]$ "
            "elsewhere, and the follower's motion at the given positions."
        )
    if file.cam != "disc":
        return Text(
            "A longer stroke gives gentler slopes. Find the shortest that keeps the pressure angle "
            "$|α| <= [α]$ throughout, and then the follower's motion at the given positions."
        )
    return Text(
        "Find the smallest cam that keeps ${condition}$ throughout, and the follower's motion at "
        "the given positions.",
        condition="ρ >= [ρ]" if file.follower == "flat" else "|α| <= [α]",
    )
