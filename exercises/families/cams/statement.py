"""What a cam task tells the student besides the figure: its givens and its conventions."""

from collections.abc import Collection, Iterator

from exercises.families.cams.terms import NUMERALS, Terms
from exercises.families.cams.wording import MOVES
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import law_notes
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


def notes(terms: Terms, asked: Collection[str]) -> Iterator[Text]:
    file = terms.file
    if file.cam == "disc":
        yield from _disc(terms, "min_convex_radius" in asked)
    else:
        yield from _translating(terms, "length" in asked)
    moves = [
        Text("{number} – {move} ({law})", number=n, move=MOVES[m.sense], law=law_title(m.law.name))
        if m.sense
        else Text("{number} – {move}", number=n, move=MOVES[0])
        for n, m in enumerate(terms.motion.moves, 1)
    ]
    yield Text(
        "The moves are: {moves}. In each, k runs from 0 to 1. The displacement {letter} is "
        "{size}·a(k) on a rise and {size}·(1 − a(k)) on a return; b = da/dk and c = db/dk. "
        "Displacements count from the lowest position, and velocities are negative on a return.",
        moves=moves,
        letter="ψ" if file.follower == "rocker" else "s",
        size="β" if file.follower == "rocker" else "h",
    )
    for law in terms.laws:
        yield from law_notes(law)
    if file.cam == "disc" or file.follower == "rocker":
        yield Text(
            "Where an extreme needs a search, steps of 0.02 in k are fine enough; where the "
            "acceleration jumps, try both sides. Find angles to 0.2°, and carry on with the sizes "
            "that you find, without rounding them up."
        )
    else:
        yield Text("Carry on with the stroke that you find, without rounding it up.")


def _translating(terms: Terms, asks_length: bool) -> Iterator[Text]:
    file = terms.file
    if file.cam == "barrel":
        yield Text(
            "A barrel cam is unrolled from its mean cylinder into a flat cam, whose travel S "
            "runs through the stroke H while the barrel turns through all the spans Φ. The "
            "positions φ are angles of the barrel, from the start of move 1."
        )
    elif terms.has_spans:
        yield Text(
            "The cam's travel S runs through the stroke H. Each move takes the share p of the "
            "stroke, and a position is u = S/H."
        )
    else:
        yield Text("The cam's travel S runs through the stroke H, and a position is u = k = S/H.")
    if file.follower == "slider":
        yield Text(
            "The slider has the lift h, square to the travel, and its pressure angle has "
            "tan α = ds/dS. Find the smallest cam that keeps |α| ≤ [α] throughout."
        )
        return
    yield Text(
        "The cam slides toward the pivot of a rocker of length l and swing β. The rocker stands "
        "at θ = ψ₀ + ψ to the line of travel, positive on the side to which it rises. With ψ in "
        "radians, tan α = (l·dψ/dS − sin θ)/cos θ. The pitch curve is x = S + l·cos θ, "
        "y = l·sin θ."
    )
    if asks_length:
        yield Text("The pitch curve's length L is its extent in x, and not the length of its arc.")
    yield (
        Text(
            "Find the start angle ψ₀, which may be negative, and the smallest stroke that keep "
            "|α| ≤ [α] throughout, also where the rocker rests."
        )
        if file.start_angle is None
        else Text("Find the smallest stroke that keeps |α| ≤ [α] throughout, for the given ψ₀.")
    )


def _disc(terms: Terms, asks_curvature: bool) -> Iterator[Text]:
    file = terms.file
    yield Text(
        "The cam turns anticlockwise at n₁. Its angles φ count from the start of move 1, and a "
        "prime is a derivative per radian of φ. Peaks are the largest sizes in the whole turn."
    )
    if file.follower == "flat":
        yield Text(
            "The slider has the lift h and a flat face square to it. The cam's radius of "
            "curvature is ρ = r₀ + s + s″, and the face touches it at s′ from the slider's axis. "
            "Find the smallest base radius r₀ that keeps ρ ≥ [ρ]."
        )
        yield Text(
            "The least width of the face just covers the contact's travel. It may reach further "
            "on one side of the axis than on the other."
        )
        return
    if file.follower == "rocker":
        yield Text(
            "The rocker has the length l and the swing β, and its pivot is A from the cam's "
            "centre. It stands at θ = ψ₀ + ψ to the line of centres, and rises turning {sense}. "
            "With ψ in radians, tan α = (l·q − A·cos θ)/(A·sin θ), where q = 1 + ψ′ for a rocker "
            "that rises against the cam's turning and q = 1 − ψ′ for one that rises with it. "
            "Choose A and ψ₀ freely.",
            sense=Text("anticlockwise") if file.rise_turns == "with" else Text("clockwise"),
        )
        curvature = Text(
            "ρ = (A² + l²q² − 2A·l·q·cos θ)^(3/2) / (A² + l²q³ − A·l·(q(1 + q)·cos θ + ψ″·sin θ))"
        )
    elif file.offset:
        yield Text(
            "The slider has the lift h and the offset e, which is positive to the right of the "
            "cam's centre. With y = s + √(r₀² − e²), tan α = (s′ − e)/y."
        )
        curvature = Text("ρ = (y² + (s′ − e)²)^(3/2) / (y² + (s′ − e)(2s′ − e) − y·s″)")
    else:
        yield Text(
            "The slider has the lift h, in line with the cam's centre. With y = s + r₀, "
            "tan α = s′/y."
        )
        curvature = Text("ρ = (y² + s′²)^(3/2) / (y² + 2s′² − y·s″)")
    yield Text(
        "Find the smallest prime radius r₀, measured to the roller's centre, that keeps "
        "|α| ≤ [α] on both the rise and the return. The base radius is measured to the cam "
        "itself, and rᵣ is the roller's radius."
    )
    if asks_curvature:
        yield Text("Work the base radius with the given roller, and not with the largest safe one.")
        yield Text(
            "A safe roller is at most 0.4 of r₀, and at most 0.7 of the pitch curve's least convex "
            "radius. The curve is convex where its radius of curvature is positive:"
        )
        yield curvature
