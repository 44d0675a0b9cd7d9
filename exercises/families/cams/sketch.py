"""The student's figure. It draws a stand-in cam, so that nothing can be measured off it."""

from collections.abc import Iterator
from functools import cache

from exercises.families.cams.construction import sample_construction
from exercises.families.cams.dimensions import mark_barrel
from exercises.families.cams.groove import end_view
from exercises.families.cams.limit_lines import LimitLines
from exercises.families.cams.parts import Parts
from exercises.families.cams.wording import MOVES
from exercises.figures.plots import CURVE, PALETTE, stacked
from exercises.figures.shapes import (
    MEDIUM,
    THIN,
    Circle,
    Figure,
    Label,
    Shape,
    joint_bounds,
    polar,
    xy,
)
from exercises.figures.symbols import arrow, turn_arrow
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.drawing import (
    FINE_CHAIN,
    Drawing,
    centred,
    dimension,
    direction,
    line,
    side_by_side,
)
from exercises.mechanisms.cams.pressure_angle import mark_pressure_angle
from solver.cams import disc, translating
from solver.cams.cam import Rocker, Slider
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.file import SENSES, CamFile
from solver.cams.laws import REST, law_named
from solver.cams.motion import Motion
from solver.cams.translating import TranslatingCam

_RISE, _DWELL, _RETURN = (1, 3, law_named("cubic")), (0, 1, REST), (-1, 3, law_named("cubic"))
STAND_IN_TURN = Motion.of([_RISE, _DWELL, _RETURN, (0, 2, REST)])
_ROLLER = 15


def sketch(file: CamFile) -> Figure:
    senses = [SENSES[entry.move] for entry in file.motion]
    if file.cam == "disc":
        mechanism = _stand_in_disc(file)
    else:
        mechanism = _translating(file.follower, tuple(s for s in senses if s)[:2], file.cam)
    words = {
        "translating": gettext("A grooved cam that slides to the left behind a roller follower."),
        "barrel": gettext("A barrel cam, and its groove unrolled into a cam that slides left."),
        "disc": gettext("A disc cam that turns anticlockwise, with its follower above it."),
    }[file.cam]
    if file.cam == "translating" and not file.has_roller:
        words = gettext("A wedge cam that slides to the left under a knife edge.")
    return Figure(
        stacked(centred(mechanism), centred(_timing(file, senses)), gap=22),
        gettext(
            "{mechanism} Its moves: {moves}.", mechanism=words, moves=[MOVES[s] for s in senses]
        ),
        " ".join(_captions(file)),
    )


def symbols_sketch(file: CamFile) -> Figure:
    words = gettext("Another cam, part-way through a rise, to show the symbols. Not to scale.")
    return Figure(_stand_in_disc(file), words, words)


def _stand_in_disc(file: CamFile) -> list[Shape]:
    offset = file.number("offset")
    return _disc(
        file.follower, file.rise_turns, (offset > 0) - (offset < 0), bool(file.base_radius)
    )


def method_sketch(file: CamFile) -> Figure:
    words = gettext("The construction, for another cam. P lies in the allowed region (green).")
    return Figure(_method(file.cam == "disc", file.rise_turns == "with"), words, words)


@cache
def _method(on_disc: bool, rises_with_cam: bool) -> list[Shape]:
    if on_disc:
        motion = Motion.of([_RISE, (0, 3, REST), _RETURN, (0, 5, REST)])
        cam = disc.smallest_with_rocker(motion, 100, 28, 1 if rises_with_cam else -1, 36)
        return sample_construction(LimitLines(cam, 36))
    motion = Motion.of([(1, 1, _RISE[2]), (-1, 3, _RISE[2])])
    return sample_construction(
        LimitLines(translating.smallest_with_rocker(motion, 100, 20, 48), 48)
    )


def _captions(file: CamFile) -> Iterator[str]:
    yield gettext("Not to scale. The lower diagram shows the order of the moves, not their laws.")
    if file.cam == "barrel":
        yield gettext("Left: the barrel. Right: its mean cylinder, unrolled.")
    elif file.cam == "translating" and file.follower == "rocker":
        yield gettext("Right: the end view. The cam passes behind the rocker and its bracket.")


@cache
def _disc(follower: str, rise_turns: str | None, offset: int, marks_contact: bool) -> list[Shape]:
    cam: DiscCam
    if follower == "flat":
        cam = FlatFaceCam(STAND_IN_TURN, Slider(42, 0, 84))
    elif follower != "rocker":
        cam = DiscCam(STAND_IN_TURN, Slider(70, 20 * offset, 72))
    else:
        sense = 1 if rise_turns == "with" else -1
        cam = DiscCam(STAND_IN_TURN, Rocker(215, 17, 21, -240 * sense, sense))
    state = STAND_IN_TURN.moves[0].at(0.55)
    roller = _ROLLER if follower in ("slider", "rocker") else 0
    drawing = Drawing(Parts(cam, roller).scene(state))
    if marks_contact:
        touch = complex(cam.profile(state, roller) / cam.on_cam(1, state))
        drawing.shapes.append(Circle(xy(touch), 3, THIN, colour=PALETTE[1], fill=PALETTE[1]))
        drawing.label("K", touch, -20)
    drawing.shapes += arrow((0, 0), xy(polar(cam.prime_radius, 205)))
    drawing.label("r", polar(cam.prime_radius / 2, 205), 115, "0")
    drawing.shapes += turn_arrow(0, 44, -115, -40)
    drawing.label("n", polar(44, -40), 70, "1")
    centre = complex(cam.follower.path(state)[0])
    if isinstance(cam.follower, Rocker):
        _mark_rocker(drawing, cam.follower, centre, 0)
        drawing.label("A", cam.follower.pivot * 0.45, -90)
    elif follower == "flat":
        contact = centre + cam.transfer(state)
        drawing.shapes += [
            line((contact, contact + 32j), THIN),
            *dimension(centre + 24j, contact + 24j),
        ]
        drawing.label("s′", contact + 24j, 0)
    elif offset:
        drawing.shapes += [line((x + 8j, x + 56j), FINE_CHAIN) for x in (0, centre.real)]
        drawing.shapes += [line((centre.real + 56j, centre), FINE_CHAIN)]
        drawing.shapes += dimension(48j, centre.real + 48j, "offset")
        drawing.label("e", centre.real / 2 + 48j, -90)
    if follower != "flat":
        mark_pressure_angle(drawing, cam, state)
    if roller:
        base, slant = cam.prime_radius - _ROLLER, 15 if offset > 0 else 40
        drawing.shapes += [Circle((0, 0), base, THIN), *arrow((0, 0), xy(polar(base, slant)))]
        drawing.label("r", polar(0.7 * base, slant), slant + 90, "b")
        outwards = 60 if rise_turns == "with" else 120 if follower == "rocker" else 25
        drawing.label("r", centre + polar(_ROLLER, outwards), outwards, "r")
    return drawing.finished()


@cache
def _translating(follower: str, senses: tuple[int, ...], kind: str) -> list[Shape]:
    first, *second = (_RISE if sense > 0 else _RETURN for sense in senses)
    motion = Motion.of([first, _DWELL, *second] if second else [first])
    link = Rocker(170, 18, 15) if follower == "rocker" else Slider(56)
    cam = TranslatingCam(motion, link, 290 if second else 150)
    state, parts = motion.moves[0].at(0.5), Parts(cam, 0 if follower == "knife-edge" else 11)
    drawing = Drawing(parts.scene(state))
    plate = joint_bounds(drawing.shapes[:1])
    tail = complex(plate.right, plate.top + 12)
    drawing.shapes += arrow(xy(tail), xy(tail - 50), MEDIUM)
    drawing.label("S", tail, 30)
    if isinstance(link, Rocker):
        _mark_rocker(drawing, link, complex(link.path(state)[0]), 100)
    mark_pressure_angle(drawing, cam, state)
    if kind == "barrel":
        barrel = Drawing(parts.barrel_scene(state, 360 if second else 200))
        mark_barrel(barrel, "D")
        return side_by_side(barrel.finished(), drawing.finished(), level_origins=True)
    return side_by_side(drawing.finished(), *([end_view()] if isinstance(link, Rocker) else []))


def _mark_rocker(drawing: Drawing, rocker: Rocker, centre: complex, axis_end: float) -> None:
    """Its angle θ, and the lowest position, at ψ₀."""
    pivot, level = complex(rocker.pivot), 0 if rocker.sense > 0 else 180
    lowest = level + rocker.sense * rocker.start_angle
    drawing.shapes.append(line((pivot, axis_end), FINE_CHAIN))
    drawing.shapes.append(line((pivot, pivot + polar(100, lowest)), FINE_CHAIN))
    drawing.angle(pivot, 50, level, direction(centre - pivot), "θ", -90)
    drawing.angle(pivot, 88, level, lowest, "ψ_0", -90)
    drawing.label("l", 0.62 * pivot + 0.38 * centre, 90)


def _timing(file: CamFile, senses: list[int]) -> list[Shape]:
    motion = Motion.of([(s, 2, _RISE[2]) if s else _DWELL for s in senses])
    width, height = min(520, 130 + 100 * len(senses)), 58
    states, turns = motion.traced(), file.follower == "rocker"
    shapes: list[Shape] = [
        *arrow((0, 0), (width + 28, 0)),
        *arrow((0, 0), (0, height + 24)),
        line(width * states.travel + 1j * height * states.level, CURVE, colour=PALETTE[0]),
        line((1j * height, width + 1j * height), THIN._replace(dashes=(3, 5))),
        Label((14, height + 20), "ψ" if turns else "s", 19, italic=True),
        Label((-14, height), "β" if turns else "h", 19, italic=True),
        Label((width + 40, 0), "S" if file.cam == "translating" else "φ", 19, italic=True),
        line((0, -18j), THIN),
    ]
    for number, move in enumerate(motion.moves, 1):
        start, end = width * move.start, width * (move.start + move.share)
        top = 1j * height * (move.start_level + move.sense)
        shapes += [line((end + top, end - 18j), THIN), *dimension(start - 12j, end - 12j)]
        text, sub = ("p" if file.cam == "translating" else "Φ"), str(number)
        if file.cam == "translating" and len(senses) == 1:
            text, sub = "H", ""
        shapes.append(Label(((start + end) / 2, -30), text, 19, sub, italic=True))
    return shapes
