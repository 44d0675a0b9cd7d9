"""The velocity diagram of a planetary stage, as steps that a student draws.

The board is in millimetres: up is the distance from the main axis, and across is velocity.
"""

from dataclasses import dataclass
from fractions import Fraction
from random import Random

from exercises.figures.shapes import MEDIUM, THIN, Figure, Line, Pen, Shape
from exercises.figures.symbols import arrow
from exercises.formula.tree import Number, Ref, Slip, Symbol, Vector
from exercises.language.i18n import Text, gettext
from exercises.mechanisms.gears.notation import Notation, primed, wheel_list
from exercises.mechanisms.gears.velocities.points import SharedPoint, stage_scale, velocity_points
from exercises.tasks import WIDE, Given, Step, Task
from exercises.tasks.boards import Board, FixedPoint
from exercises.tasks.offers import Offer
from exercises.tasks.points import drawn, point_step
from solver.gears.analysis import Analysis
from solver.gears.stages import Stage
from solver.gears.train import FRAME

DIAGRAM = "diagram"
"""The name of the section, of the board and of its backdrop."""
TITLE = Text("Velocity diagram")
MISTAKES = {
    "planet-line-through-axis": Text(
        "This line runs through the main axis, as if the planet turned about it. A planet rolls on "
        "the fixed wheel, so its line runs through their contact, which is at rest."
    ),
    "velocity-copied": Text(
        "This repeats the velocity of another point. The points of a turning link have different "
        "velocities, whose ends lie on one slanting line."
    ),
    "velocity-wrong-side": Text(
        "The length is right, but not the side. Points on opposite sides of a link's point of rest "
        "move in opposite directions."
    ),
}
MISTAKE_TITLES = {
    "planet-line-through-axis": Text("Drew a planet's line through the main axis"),
    "velocity-copied": Text("Gave two points of a turning link one velocity"),
    "velocity-wrong-side": Text("Drew a velocity on the wrong side of the axis"),
}

_WINDOW, _WIDEST, _TALLEST = (-80, -10, 80, 120), 76, 112
_MM_FOR_A_TOOTH = tuple(Fraction(n, 20) for n in (60, 50, 40, 30, 25, 20, 15, 10, 8, 5, 4, 2, 1))
_SHORTER_ARROWS = (40, 30, 20, 15)
_LEAST_APART = 5
"""Millimetres. A point any nearer to the axis, or to another level, cannot be drawn apart."""
_LEVEL, _GREY = Pen(0.9, (5, 4)), "#7a8591"
_GIVEN, _TIP, _CUT = "diagram.given", "diagram.tip", "diagram.cut"


@dataclass(frozen=True)
class _Diagram:
    """The planet's three points: that of the input, of the fixed wheel and of the output."""

    number: int
    stage: Stage
    driven: SharedPoint
    at_rest: SharedPoint
    output: SharedPoint
    levels: dict[SharedPoint, Fraction]
    arrow: int
    """The length that is given to the input's velocity."""

    @property
    def tip(self) -> complex:
        across = self.arrow * self.output.velocity / self.driven.velocity
        return complex(across, self.levels[self.output])

    @property
    def cut(self) -> complex:
        """On the output's line, level with the input's point."""
        return complex(self.arrow / (self.stage.ratio or 1), self.levels[self.driven])

    @property
    def can_be_drawn(self) -> bool:
        low, middle, high = sorted(self.levels.values())
        return min(low, middle - low, high - middle) >= _LEAST_APART and all(
            _LEAST_APART <= abs(point.real) <= _WIDEST for point in (self.tip, self.cut)
        )


def diagram_offers(analysis: Analysis, task: Task) -> list[Offer]:
    """The diagram of the first stage that has one input, and is large enough to draw."""
    arrows = (Random(task.fingerprint).randint(55, 75), *_SHORTER_ARROWS)
    for number in range(1, len(analysis.stages) + 1):
        for length in arrows:
            if (diagram := _diagram(analysis, number, length)) is None:
                break
            if diagram.can_be_drawn:
                return [_offer(diagram, Notation(analysis.train))]
    return []


def _diagram(analysis: Analysis, number: int, length: int) -> _Diagram | None:
    stage = analysis.stages[number - 1]
    # The levels would give withheld tooth counts away.
    if not stage.ratio or len(stage.meshes) != 2 or set(stage.gears) & set(analysis.train.unknown):
        return None
    points = velocity_points(analysis, stage)[1:]
    ends = [
        [p for p in points if body in p.bodies] for body in (*stage.inputs, FRAME, stage.output)
    ]
    if len(points) != 3 or any(len(found) != 1 for found in ends):
        return None
    scale = stage_scale(analysis.train, stage)
    teeth = {point: Fraction(point.height / scale).limit_denominator(1000) for point in points}
    factor = next((mm for mm in _MM_FOR_A_TOOTH if mm * max(teeth.values()) <= _TALLEST), 0)
    levels = {point: factor * count for point, count in teeth.items()}
    (driven,), (at_rest,), (output,) = ends
    return _Diagram(number, stage, driven, at_rest, output, levels, length)


def _offer(diagram: _Diagram, names: Notation) -> Offer:
    given = diagram.driven.letter
    on_axis = (FixedPoint(p.letter, Symbol(p.letter), y=y) for p, y in diagram.levels.items())
    end = FixedPoint(
        _GIVEN, Symbol(given.lower()), Fraction(diagram.arrow), diagram.levels[diagram.driven]
    )
    fixed = (FixedPoint("O", Symbol("O")), *on_axis, end)
    board = Board(DIAGRAM, TITLE, "mm", Fraction(1), fixed, drawing=DIAGRAM, window=_WINDOW)
    conventions = (
        Text(
            "This is stage {number}, with heights to scale. O: main axis; {points}.",
            number=diagram.number,
            points=[_meaning(point) for point in diagram.levels],
        ),
        Text(
            "Each velocity is drawn level, from its point on the upright axis. That of {point} is "
            "given, and is drawn to the right.",
            point=given,
        ),
    )
    return Offer(
        _steps(diagram, board, names),
        {DIAGRAM: TITLE},
        (Given(_GIVEN, Symbol("x", given.lower()), end.x, TITLE, "mm"),),
        conventions={DIAGRAM: conventions},
        boards=(board,),
    )


def _meaning(point: SharedPoint) -> Text:
    if len(point.gears) > 1:
        mesh = "–".join(wheel_list(point.gears))
        return Text("{point}: mesh {mesh}", point=point.letter, mesh=mesh)
    return Text("{point}: axis of {wheel}", point=point.letter, wheel=primed(point.gears[0]))


def _steps(diagram: _Diagram, board: Board, names: Notation) -> tuple[Step, ...]:
    stage, given = diagram.stage, diagram.driven.letter
    driven, at_rest, output = (
        Number(diagram.levels[point]) for point in (diagram.driven, diagram.at_rest, diagram.output)
    )
    letters = {"given": given, "rest": diagram.at_rest.letter, "point": diagram.output.letter}
    link = primed(names.member(stage, stage.output))
    arrow, tip = Ref(_GIVEN), drawn(_TIP)

    def slip(code: str, variant: int = 0) -> Slip:
        return Slip(code, stage.gears, variant)

    across = arrow * (output - at_rest) / (driven - at_rest)
    if diagram.tip.real < 0:
        across = across.slipping(slip("velocity-wrong-side"), -across)
    across = across.slipping(slip("planet-line-through-axis"), arrow * output / driven)
    across = across.slipping(slip("velocity-copied"), arrow)
    cut = (tip.x * driven / tip.y).slipping(slip("velocity-copied", 1), tip.x)
    ratio = arrow / drawn(_CUT).x
    on_planet = Text(
        "Point {rest} is at rest, on the fixed wheel. So the planet's line runs from it through "
        "the end of the velocity of {given}. Where it cuts the level of {point}, that point's "
        "velocity ends.",
        **letters,
    )
    on_output = Text(
        "Link {link} turns about the main axis. Its line runs from O through the end of the "
        "velocity of {point}, to the level of {given}.",
        link=link,
        **letters,
    )
    return (
        point_step(
            _TIP,
            diagram.tip,
            Text("End of the velocity of point {point}", point=diagram.output.letter),
            DIAGRAM,
            board,
            Symbol(diagram.output.letter.lower()),
            formula=Vector(across, output),
            joins=(diagram.output.letter, diagram.at_rest.letter, _GIVEN),
            weight=Fraction(3),
            working=(on_planet,),
        ),
        point_step(
            _CUT,
            diagram.cut,
            Text("Where the line of link {link} cuts the level of {point}", link=link, point=given),
            DIAGRAM,
            board,
            Symbol(given.lower() + "′"),
            formula=Vector(cut, driven),
            joins=("O", _TIP),
            weight=Fraction(2),
            working=(on_output,),
        ),
        Step(
            "diagram.ratio",
            str(stage.ratio),
            Text("Ratio of stage {number}, from the diagram", number=diagram.number),
            DIAGRAM,
            symbol=names.stage_symbol(stage),
            formula=ratio.slipping(slip("inverted-ratio", 4), 1 / ratio),
            tolerance=WIDE,
            working=(Text("At one distance from the axis, velocities are as speeds."),),
        ),
    )


def diagram_backdrop(task: Task) -> Figure:
    """The levels of the points, the given velocity, and the input's line."""
    board = next(board for board in task.boards if board.name == DIAGRAM)
    *on_axis, end = (board.on_figure(point.x, point.y) for point in board.fixed)
    left, right = (board.on_figure(edge, 0)[0] for edge in board.window[::2])
    shapes: list[Shape] = [
        Line(((left, y), (right, y)), _LEVEL, colour=_GREY) for _, y in on_axis[1:]
    ]
    shapes += [Line(((0, 0), end), THIN), *arrow((0, end[1]), end, MEDIUM)]
    return Figure(shapes, gettext("A dashed line marks the level of each point."))
