"""Points of a disc's profile as a drawn answer, asked only where an instructor ticks it."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from exercises.families.cams import weights
from exercises.families.cams.inversion import SENSE_SLIP, follower_tip, turned_back
from exercises.families.cams.position_steps import RETURN_SLIP
from exercises.families.cams.terms import LIFT, ROLLER, SWING, Terms, span, span_in_radians
from exercises.families.cams.wording import SECTIONS
from exercises.figures.shapes import MEDIUM, THIN, Circle, Figure, Shape
from exercises.formula.tree import (
    Formula,
    Named,
    Ref,
    Slip,
    Symbol,
    Values,
    Vector,
    total,
)
from exercises.language.i18n import Text, gettext
from exercises.mechanisms.cams.drawing import FINE_CHAIN, bearing, line
from exercises.mechanisms.cams.laws import law_formulas
from exercises.mechanisms.cams.notation import constant, constant_angle
from exercises.tasks import Given, Step, Task
from exercises.tasks.boards import Board, FixedPoint, scale_to_fit
from exercises.tasks.offers import Offer
from exercises.tasks.points import point_step
from exercises.tasks.teaching import Calculation, Drawing
from solver.cams.cam import Rocker
from solver.cams.file import Design

PROFILE = "profile"
"""The name of the section, the board and its backdrop."""
CONSTRUCTED = "constructed points"
"""The name of the key's figure."""
_POINTS_IN_A_MOVE = (0.22, 0.42), (0.58, 0.78)
_CLEARLY_APART = 2.2
"""Tolerances between a point and where a slip puts it."""


def profile_offer(terms: Terms, task: Task) -> Offer:
    cam, file = terms.cam, terms.file
    reach = float(abs(cam.profile(cam.motion.traced())).max())
    board = Board(
        PROFILE,
        Text("Pitch curve") if file.has_roller else Text("Working profile"),
        "mm",
        scale_to_fit([complex(reach)]),
        (FixedPoint("centre", Symbol("O")),),
        drawing=PROFILE if file.base_radius else "",
    )
    heading = Text("Angles for the drawing")
    givens = tuple(
        Given(f"point.{number}.angle", Symbol("φ", str(number)), angle, heading, "deg")
        for number, angle in enumerate(_angles(terms, Random(task.fingerprint)), 1)
    )
    known = task.key | {given.name: given.value for given in givens}
    rule = Text(
        "The grid is the cam at the start of move 1, with its centre at the origin, placed as in "
        "the figure. Hold it still, and carry the follower round it through each given angle. "
        "Mark {point}.",
        point=Text("the roller's centre") if file.has_roller else Text("the point of contact"),
    )
    return Offer(
        tuple(_point(terms, board, number, known) for number in range(1, len(givens) + 1)),
        {PROFILE: SECTIONS[PROFILE]},
        givens,
        conventions={PROFILE: (rule,)},
        boards=(board,),
    )


def _angles(terms: Terms, rng: Random) -> Iterator[Fraction]:
    """Two in the first rise, and two in the first return."""
    for number in terms.moving[:2]:
        move = terms.motion.moves[number]
        step = Fraction(5) if move.share > 1 / 8 else Fraction(1, 100)
        for within in _POINTS_IN_A_MOVE:
            yield step * round(360 * (move.start + move.share * rng.uniform(*within)) / step)


def _point(terms: Terms, board: Board, number: int, known: Values) -> Step:
    file, angle = terms.file, Ref(f"point.{number}.angle")
    index, k_value = terms.motion.locate(float(known[angle.name]) / 360)
    move = terms.motion.moves[index]
    into = total([angle, *(-span(earlier) for earlier in range(index))]) / span(index)

    def tip(sense: int, radius: Formula) -> Vector:
        moved, aside = _motion(terms, index, sense, into, known)
        at = follower_tip(terms, moved, radius)
        return Vector(aside or at.x, at.y)

    radius = terms.prime_radius
    wrong = {SENSE_SLIP: turned_back(tip(move.sense, radius), angle, -1)}
    if move.sense < 0:
        wrong[RETURN_SLIP] = turned_back(tip(1, radius), angle)
    if file.follower == "slider" and abs(file.number("offset")) < terms.sizes["base_radius"]:
        slip = Slip("base-for-prime", ("prime",), 3)
        wrong[slip] = turned_back(tip(move.sense, radius - ROLLER), angle)
    point = complex(terms.cam.profile(move.at(k_value)))
    formula = route = turned_back(tip(move.sense, radius), angle)
    for slip, made in wrong.items():
        route = route.slipping(slip, made)
        miss = abs(complex(made.x.evaluate(known), made.y.evaluate(known)) - point)
        if miss > _CLEARLY_APART * board.within * board.scale:
            formula = formula.slipping(slip, made)
    lines = _worked(terms, number, index, into, known)
    return point_step(
        f"point.{number}",
        point,
        Text("Point {number} of the profile", number=number),
        PROFILE,
        board,
        Symbol("T", str(number)),
        formula=formula,
        routes=(route,),
        weight=weights.DRAWN_POINT,
        working=(*([_construction(terms), Drawing(CONSTRUCTED)] if number == 1 else []), *lines),
    )


def _worked(
    terms: Terms, number: int, index: int, into: Formula, known: Values
) -> list[Calculation]:
    """The same point, a line at a time."""
    lines, move, turns = [], terms.motion.moves[index], terms.file.follower == "rocker"

    def found(letter: str, formula: Formula, unit: str | None = "mm") -> Formula:
        if not formula.children():
            return formula
        lines.append(Calculation(symbol := Symbol(letter, str(number)), formula, unit))
        value = float(formula.evaluate(known))
        return Named(symbol, constant_angle(value) if unit == "deg" else constant(value))

    moved, aside = _motion(terms, index, move.sense, found("k", into, None), known)
    moved = found("ψ", moved, "deg") if turns else found("s", moved)
    tip = follower_tip(terms, moved, terms.prime_radius)
    in_frame = Vector(found("X", aside or tip.x), found("Y", tip.y))
    on_cam = turned_back(in_frame, Ref(f"point.{number}.angle"))
    found("x", on_cam.x)
    found("y", on_cam.y)
    return lines


def _motion(
    terms: Terms, index: int, sense: int, k: Formula, known: Values
) -> tuple[Formula, Formula | None]:
    """The displacement in a move that is taken in this sense, and for a flat face s′."""
    a, b, _ = law_formulas(terms.motion.moves[index].law, k, float(k.evaluate(known)))
    moved = (SWING if terms.file.follower == "rocker" else LIFT) * (a if sense > 0 else 1 - a)
    aside = LIFT * b / span_in_radians(index)
    return moved, (aside if sense > 0 else -aside) if terms.file.follower == "flat" else None


def _construction(terms: Terms) -> Text:
    if terms.file.follower == "rocker":
        return Text(
            "Turn the pivot clockwise through $φ$ round the cam's centre. From the turned line of "
            "centres, set off the rocker at $ψ_0 + ψ$, and $l$ along it. The lines below give the "
            "same points by calculation."
        )
    if terms.file.follower == "flat":
        return Text(
            "Turn the follower's line clockwise through $φ$. Set off $r_0 + s$ along it, and then "
            "$s'$ along the face, clockwise in a rise. The lines below give the same points by "
            "calculation."
        )
    return Text(
        "Turn the follower's line clockwise through $φ$ round the cam's centre. From where it "
        "cuts the circle of radius $r_0$, set off $s$ outwards along it. The lines below give the "
        "same points by calculation."
    )


def drawn_angles(task: Task) -> list[float]:
    return [float(given.value) for given in task.givens if given.name.startswith("point.")]


def backdrop(design: Design, board: Board) -> Figure:
    """The base circle, and the follower's line or pivot: givens only."""
    unit, follower = board.on_figure(1, 0)[0], design.cam.follower
    top = unit * float(board.window[-1] * board.scale)
    shapes: list[Shape] = [Circle((0, 0), unit * design.file.number("base_radius"), MEDIUM)]
    if not isinstance(follower, Rocker):
        across = unit * follower.offset
        shapes.append(line((across, complex(across, top)), FINE_CHAIN._replace(width=1.6)))
        shapes += [Circle((0, 0), abs(across), THIN)] if across else []
    elif board.holds(1.25 * follower.pivot, 0):
        shapes += bearing(unit * follower.pivot)
    return Figure(shapes, gettext("The base circle, and where the follower stands at the start."))
