"""What a student sees: the sheet's figure, and the teeth that their own shifts give."""

from collections.abc import Sequence
from functools import cache
from math import degrees

from exercises.families.gear_pair.drawing.mesh import (
    CONTACT_COLOUR,
    PATH_PEN,
    Mesh,
    dot,
    frame,
    point_label,
)
from exercises.figures.labels import Obstacles
from exercises.figures.shapes import (
    CENTRE_LINE,
    MEDIUM,
    THIN,
    Bounds,
    Figure,
    Label,
    Line,
    Pen,
    Shape,
    points_of,
    polar,
    xy,
)
from exercises.figures.symbols import arc, arrow, turn_arrow
from exercises.language.i18n import gettext, number_text
from solver.involute.pair import Pair

# The task's own pair is not drawn on the sheet, where its answers could be measured.
_EXTERNAL = Pair(1, (13, 17), pressure_angle=25)
_INTERNAL = Pair(1, (14, 34), (0.25, 0.45), pressure_angle=25, internal=True)
_RADII = {
    False: ((-14, 140, -8), (-34, 135, -9), (-56, 105, -12)),
    True: ((-38, 95, -15), (-118, 100, -16), (-152, 108, -13)),
}
"""For the pinion's tip, pitch and root: the arrow's angle, and its label's distance and turn."""
_NEAR, _LEADER = 17, Pen(0.8)
_OWN_MODULE, _OWN_WINDOW = 46, Bounds(-250, -135, 250, 135)


def sheet_figure(internal: bool, shifted: bool) -> Figure:
    description = gettext(
        "Pinion 1 and wheel 2 in mesh, with their centres O1 and O2. The line of action touches "
        "the base circles at N1 and N2, and crosses the line of centres at the pitch point P. "
        "Contact begins at A, on the wheel's tip circle, and ends at B, on the pinion's."
    )
    caption = gettext("The notation, on another pair than yours. Each $r$ is half of its $d$.")
    return Figure(_notation(internal, "w" * shifted), description, caption)


@cache
def _notation(internal: bool, working: str) -> tuple[Shape, ...]:
    pair = _INTERNAL if internal else _EXTERNAL
    slope = degrees(pair.working_angle)
    mesh = Mesh(pair, 23 if internal else 32, slope - 90)
    (first, second), on_line = mesh.centres, {n: mesh.on_line(s) for n, s in mesh.places.items()}
    right = 75 if internal else second.real + 45
    top = max(150, on_line["N2"].imag + 40)
    window = Bounds(min(first.real, second.real) - 45, -150, right, top)
    shapes: list[Shape] = [*mesh.bodies(window, THIN), frame(window)]
    for index in (0, 1):
        for name in ("tip", "root", "pitch", "base"):
            shapes += mesh.circle(index, name, window)
        shapes.append(Line(points_of((mesh.centres[index], on_line[f"N{index + 1}"])), THIN))
    places = mesh.places.values()
    shapes += [
        Line(((window.left, 0), (window.right, 0)), CENTRE_LINE, part="centres"),
        mesh.stretch(min(places) - 22, max(places) + 22, MEDIUM, "line"),
        mesh.stretch(mesh.places["A"], mesh.places["B"], PATH_PEN, "path", CONTACT_COLOUR),
        Line(arc(xy(first), 62, 0, slope), THIN, part="angle"),
        *turn_arrow(first, 34, 165, 75),
        *_dimension(first.real, second.real, window.bottom - 22),
    ]
    beside = [
        (Label((0, 0), "α", 20, working, italic=True), first + polar(84, slope / 2)),
        (point_label("a" + working), complex((first + second).real / 2, window.bottom - 36)),
        *(
            (point_label(f"rb{i + 1}"), (mesh.centres[i] + on_line[f"N{i + 1}"]) / 2)
            for i in (0, 1)
        ),
    ]
    circles = ("tip", "ra1"), ("pitch", f"r{working}1"), ("root", "rf1")
    for (circle, name), (angle, far, turn) in zip(circles, _RADII[internal], strict=True):
        shapes += arrow(xy(first), xy(first + polar(mesh.radius(0, circle), angle)))
        beside.append((point_label(name), first + polar(far, angle + turn)))
    named = {"O1": first, "O2": second} | on_line
    shapes += map(dot, named.values())
    obstacles = Obstacles(shapes)
    for label, point in (*beside, *((point_label(n), at) for n, at in named.items())):
        shapes += _labelled(label, point, obstacles)
    return tuple(shapes)


def _dimension(start: float, end: float, height: float) -> list[Line]:
    middle = (start + end) / 2, height
    ticks = [Line(((x, 0), (x, height - 6)), _LEADER, part="centres") for x in (start, end)]
    return [*ticks, *arrow(middle, (start, height)), *arrow(middle, (end, height))]


def _labelled(label: Label, point: complex, obstacles: Obstacles) -> list[Shape]:
    """The label at the nearest clear spot, with a leader if that is far."""
    offsets = [polar(far, turn) for far in range(0, 120, 6) for turn in range(90, 450, 15)]
    choice = obstacles.choose(label, [xy(point + offset) for offset in offsets])
    offset = offsets[choice.spot]
    shapes: list[Shape] = [choice.label]
    if abs(offset) > 1.5 * _NEAR:
        shapes.append(Line(points_of((point, point + offset * (1 - _NEAR / abs(offset)))), _LEADER))
    obstacles.add(shapes)
    return shapes


def own_teeth(pair: Pair, chosen: Sequence[int]) -> Figure:
    """The `chosen` wheels at the pair's centre distance, whether their teeth fit there or not."""
    mesh, window = Mesh(pair, _OWN_MODULE, degrees(pair.working_angle)), _OWN_WINDOW
    angles = mesh.angles(touching=False)
    bodies = [line for i in sorted(chosen)[::-1] for line in mesh.body(i, angles[i], window)]
    # With every edge over both fills, teeth that run into each other are seen to.
    shapes: list[Shape] = [*sorted(bodies, key=lambda line: not line.fill), frame(window)]
    for index in chosen:
        shapes += [*mesh.circle(index, "reference", window), *mesh.circle(index, "base", window)]
    shifts = [f"x{index + 1} = {number_text(pair.shifts[index])}" for index in chosen]
    return Figure(
        shapes,
        gettext("The teeth that the rack cuts with {shifts}.", shifts=shifts),
        gettext(
            "Your teeth at the wanted centre distance, with the pinion below. Reference circles "
            "are dotted, and base circles dashed."
        ),
    )
