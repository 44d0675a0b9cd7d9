"""The steps that are drawn: the points of the velocity diagram."""

from cmath import phase
from collections.abc import Iterator
from fractions import Fraction
from math import degrees

from exercises.families.linkage import working
from exercises.families.linkage.plan import POLE, Find, Glide, Spot, Stage, Turn, Way
from exercises.families.linkage.position import Position
from exercises.families.linkage.terms import (
    Direction,
    Terms,
    between,
    distance_to_meeting,
    moved,
    plus,
    times,
)
from exercises.families.linkage.wording import SECTIONS
from exercises.figures.shapes import link_part
from exercises.formula.tree import Formula, Ref, Slip, Symbol, Vector, call, converted
from exercises.language.i18n import Text
from exercises.tasks import WIDE, Step, inexact_answer
from exercises.tasks.boards import Board, FixedPoint, Guide, scale_to_fit
from exercises.tasks.points import drawn, point_step
from exercises.tasks.teaching import RESULT, Calculation, Drawing, Working

_WITHIN = Fraction(3)
_PIN_WEIGHT, _JOINT_WEIGHT, _IMAGE_WEIGHT = Fraction(1), Fraction(3), Fraction(2)


def board_scale(position: Position) -> Fraction:
    return scale_to_fit(position.velocity(find.spot) for find in position.plan.finds)


def velocity_board(terms: Terms) -> Board:
    linkage, lines = terms.linkage, {}
    for link in linkage.moving_links:
        points = linkage.links[link]
        for index, start in enumerate(points):
            for end in points[index + 1 :]:
                lines[start + end] = linkage.points[end] - linkage.points[start]
    for way in (way for find in terms.plan.finds for way in find.ways if isinstance(way, Turn)):
        if way.end.point + way.base.point not in lines:
            lines[way.line] = terms.plan.arm(way)
    lines |= {"".join(terms.guide_symbol(slide)): slide.direction for slide in linkage.slides}
    guides = [
        Guide(name, Fraction(f"{degrees(phase(line)) % 360:.3f}"))
        for name, line in lines.items()
        if line
    ]
    pole = FixedPoint("pole", terms.letter(POLE))
    scale = board_scale(terms.position)
    return Board(
        "velocities", SECTIONS["diagram"], "m/s", scale, (pole,), tuple(guides), within=_WITHIN
    )


def point_id(terms: Terms, spot: Spot) -> str:
    image = terms.plan.image(spot)
    return "pole" if image == POLE else f"diagram.{terms.name(image)}"


def point_of(terms: Terms, spot: Spot) -> Vector | None:
    """A spot's point as the student drew it. None is the pole."""
    return None if terms.plan.image(spot) == POLE else drawn(point_id(terms, spot))


def diagram_steps(terms: Terms, board: Board) -> Iterator[Step]:
    pin = terms.plan.turns.get(terms.linkage.driver)
    for stage in terms.plan.stages:
        for find in stage.finds:
            formula: Vector | None
            if pin and find.ways == (pin,):
                yield _pin_speed(terms, pin)
                formula, lines, weight = *_pin(terms, pin), _PIN_WEIGHT
            elif len(find.ways) == 2:
                formula, lines, weight = *_joint(terms, find), _JOINT_WEIGHT
            elif find.ways:
                formula, lines, weight = *_image(terms, find), _IMAGE_WEIGHT
            else:
                formula, lines, weight = None, _together(terms, stage, find), _IMAGE_WEIGHT
            opening = working.group_heading(terms, stage) if find is stage.finds[0] else []
            yield point_step(
                point_id(terms, find.spot),
                terms.position.velocity(find.spot),
                Text("Tip of the velocity of {point}", point=str(find.spot)),
                "diagram",
                board,
                terms.letter(find.spot),
                formula=formula,
                joins=_joins(terms, find),
                weight=weight,
                working=(*opening, *lines),
            )


def _joins(terms: Terms, find: Find) -> tuple[str, ...]:
    """The pole, and the earlier points of the same links."""
    earlier = [one.spot for one in terms.plan.finds[: terms.plan.finds.index(find)]]
    spots = [way.base for way in find.ways]
    links = [find.link] if find.spot.link else terms.linkage.holders[find.spot.point]
    spots += [s for s in earlier if any(s.link == k or _has(terms, k, s) for k in links)]
    return tuple(dict.fromkeys(["pole", *(point_id(terms, spot) for spot in spots)]))


def _has(terms: Terms, link: str, spot: Spot) -> bool:
    return not spot.link and spot.point in terms.linkage.links[link]


def _pin_speed(terms: Terms, pin: Turn) -> Step:
    omega = terms.omega(pin.link)
    return Step(
        f"velocity.{terms.name(pin.end)}",
        inexact_answer(abs(terms.position.velocity(pin.end))),
        Text("Speed of point {point}", point=str(pin.end)),
        "diagram",
        symbol=Symbol("v", str(pin.end)),
        unit="m/s",
        formula=(omega if terms.linkage.speed > 0 else call("abs", omega)) * terms.length(pin),
        tolerance=WIDE,
        signed=False,
    )


def _pin(terms: Terms, pin: Turn) -> tuple[Vector, list[Working]]:
    speed, parts = Ref(f"velocity.{terms.name(pin.end)}"), (link_part(pin.link),)
    forwards = terms.along(pin).turned(1 if terms.linkage.speed > 0 else -1)
    shown = moved(None, speed, forwards)
    size = call("abs", speed)
    formula = moved(None, size, forwards)
    formula = formula.slipping(Slip("crank-reversed", parts), moved(None, size, forwards.turned(2)))
    for variant, quarters in enumerate((1, -1)):
        slip = Slip("relative-along-link", parts, variant)
        formula = formula.slipping(slip, moved(None, size, forwards.turned(quarters)))
    return formula, [working.pin_velocity(pin), *_coordinates(terms, pin.end, shown)]


def _joint(terms: Terms, find: Find) -> tuple[Vector, list[Working]]:
    # A line through the pole gives the shortest sums.
    first, second = sorted(find.ways, key=lambda way: terms.plan.image(way.base) != POLE)
    start, target = point_of(terms, first.base), point_of(terms, second.base)

    def distance(*turned: Way) -> Formula:
        own, other = (terms.free(way).turned(way in turned) for way in (first, second))
        return distance_to_meeting(start, own, target, other)

    formula = moved(start, distance(), terms.free(first))
    for turned in _drawn_along_their_links(find):
        links = tuple(link_part(way.link) for way in turned if isinstance(way, Turn))
        wrong = moved(start, distance(*turned), terms.free(first).turned(first in turned))
        formula = formula.slipping(Slip("relative-along-link", links), wrong)
    for way in find.ways:
        if isinstance(way, Glide) and (base := point_of(terms, way.base)):
            formula = formula.slipping(Slip("sliding-ignored", (link_part(way.slide.link),)), base)
    unknown = converted(Symbol("u", terms.relative(first)), distance(), "m/s")
    return formula, [
        *working.joint_velocity(terms, first, second),
        Drawing(f"velocities.{terms.position.joints.index(find)}"),
        working.by_projection(terms, first),
        *_coordinates(terms, find.spot, moved(start, unknown, terms.free(first))),
    ]


def _drawn_along_their_links(find: Find) -> list[tuple[Way, ...]]:
    """Each set of a joint's lines that a student may draw at right angles to the true ones."""
    turns = [way for way in find.ways if isinstance(way, Turn)]
    if turns and find.spot.link:
        return [find.ways]  # A slot's two lines are square to each other, and get swapped.
    return [(turn,) for turn in turns] + [find.ways] * (len(turns) == 2)


def _image(terms: Terms, find: Find) -> tuple[Vector, list[Working]]:
    """A link's points in the diagram make a figure like the link itself."""
    (turn,) = find.ways
    assert isinstance(turn, Turn)
    known = terms.plan.turns[terms.plan.turns_with[find.link]]
    start = point_of(terms, turn.base)
    side = between(point_of(terms, known.base), point_of(terms, known.end))
    assert side
    ratio = terms.length(turn) / terms.length(known)
    own, other = terms.along(turn).angle, terms.along(known).angle

    def placed(corner: Direction, side: Vector) -> Vector:
        x = plus(times(side.x, corner.cos), -(side.y * corner.sin))
        y = plus(times(side.x, corner.sin), times(side.y, corner.cos))
        return Vector(plus(start and start.x, ratio * x), plus(start and start.y, ratio * y))

    corner = converted(Symbol("δ", str(find.spot)), own - other, "deg")
    right, mirrored = placed(Direction(corner), side), placed(Direction(other - own), side)
    formula = right.slipping(Slip("mirrored-image", (link_part(find.link),)), mirrored)
    return formula, [working.image(terms, turn, known), *_coordinates(terms, find.spot, right)]


def _together(terms: Terms, stage: Stage, find: Find) -> list[Working]:
    # No formula names these data, but the student needs them.
    for turn in working.turns_within(terms, stage):
        terms.list_data(turn)
    for slide in stage.group.slides:
        terms.guide(slide)
    for point in terms.plan.pivot_first(find.link)[:1]:
        if point != find.spot.point:
            terms.list_data(Turn(find.link, Spot(point), find.spot))
    return working.velocities_together(terms, stage) if find is stage.finds[0] else []


def _coordinates(terms: Terms, spot: Spot, point: Vector) -> list[Working]:
    name = "".join(terms.letter(spot))
    lines = [
        Calculation(Symbol(axis, name), f, "m/s") for axis, f in (("x", point.x), ("y", point.y))
    ]
    return [*lines, RESULT]
