"""The key's mesh, to scale, with the sliding diagram under its line of action."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from exercises.families.gear_pair.drawing.mesh import (
    CIRCLE_PENS,
    COLOURS,
    CONTACT_COLOUR,
    FAINT,
    PATH_PEN,
    Mesh,
    dot,
    frame,
    point_label,
)
from exercises.families.gear_pair.drawing.window import cut, holds
from exercises.figures.labels import Obstacles
from exercises.figures.plots import ticks
from exercises.figures.shapes import (
    CENTRE_LINE,
    INK,
    MEDIUM,
    THIN,
    Bounds,
    Figure,
    Label,
    Line,
    Pen,
    Shape,
    points_of,
)
from exercises.language.i18n import gettext, number_text
from exercises.language.units import unit_suffix
from solver.involute.flanks import true_contact
from solver.involute.pair import Pair

_WIDTH, _HALF_HEIGHT, _DIAGRAM_HEIGHT, _GAP = 600, 130, 120, 40
_NEAREST_EDGE, _FARTHEST_POINT = 5.5, 13
"""From the pitch point, in modules."""
_DEEPEST_SLIDING, _LABEL_ROOM, _SMALL = -8, 27, 16
_ASIDE = sorted(range(-200, 201, 20), key=abs)
_PROJECTOR, _SLIDING_PENS = Pen(0.7), (Pen(2.2), Pen(2.2, (8, 4)))


def mesh_figure(pair: Pair) -> Figure:
    places = [place for place in Mesh(pair, 1).places.values() if abs(place) < _FARTHEST_POINT]
    left, right = min(min(places) - 1, -_NEAREST_EDGE), max(max(places) + 1, _NEAREST_EDGE)
    module = _WIDTH / (right - left)
    mesh = Mesh(pair, module)
    window = Bounds(left * module, -_HALF_HEIGHT, right * module, _HALF_HEIGHT)
    top = window.bottom - _GAP
    diagram = Bounds(window.left, top - _DIAGRAM_HEIGHT, window.right, top)
    circles = [name for name in CIRCLE_PENS if name != "reference" or _has_own_pitch_circles(pair)]
    shapes: list[Shape] = [*mesh.bodies(window), frame(window)]
    shapes += [line for i in (0, 1) for name in circles for line in mesh.circle(i, name, window)]
    shapes += _line_of_action(mesh, window, diagram)
    shapes += _sliding_diagram(mesh, diagram)
    shapes += _legend(circles, diagram.left, diagram.bottom - 24)
    shapes += _scale_bar(module / pair.module, diagram.right, diagram.bottom - 24)
    shapes += _wheel_numbers(mesh, window, Obstacles(shapes))
    description = gettext(
        "The teeth in mesh, to scale, with their circles and the line of action. Under it is the "
        "specific sliding of each flank, which is zero at the pitch point and largest at the roots."
    )
    caption = gettext(
        "The mesh to scale, with the teeth as they are cut. The bold part of the line of action is "
        "where their involutes touch. Under it is each flank's specific sliding $λ$."
    )
    return Figure(shapes, description, caption)


def _has_own_pitch_circles(pair: Pair) -> bool:
    return bool(abs(pair.centre_distance - pair.reference_distance) > 1e-6 * pair.module)


def _line_of_action(mesh: Mesh, window: Bounds, diagram: Bounds) -> list[Shape]:
    """With its points, which are named on their way down to the diagram."""
    far = mesh.centres[0] / abs(mesh.centres[0]) * _WIDTH
    shapes: list[Shape] = [
        *cut(Line(points_of((far, -far)), CENTRE_LINE, part="centres"), window),
        mesh.stretch(window.left, window.right, THIN, "line"),
    ]
    start, end = true_contact(mesh.pair)
    if start < end:
        shapes += cut(mesh.stretch(start, end, PATH_PEN, "path", CONTACT_COLOUR), window)
    shown = sorted((float(x), name) for name, x in mesh.places.items() if holds(window, x))
    height = (window.bottom + diagram.top) / 2
    for (x, name), spread in zip(shown, _spread([x for x, _ in shown]), strict=True):
        above = (x, 0), (x, window.bottom), (spread, height + 13)
        below = (spread, height - 14), (x, diagram.top), (x, diagram.bottom)
        shapes += [Line(points, _PROJECTOR, colour=FAINT) for points in (above, below)]
        shapes += [dot(complex(x)), point_label(name, complex(spread, height), 19)]
    return shapes


def _spread(places: list[float]) -> list[float]:
    """Rising places, moved apart until a label fits at each."""
    places = list(places)
    for _ in range(20):
        for index in range(len(places) - 1):
            push = max(0, _LABEL_ROOM - (places[index + 1] - places[index])) / 2
            places[index] -= push
            places[index + 1] += push
    return places


def _sliding_diagram(mesh: Mesh, box: Bounds) -> list[Shape]:
    pair, (first, second) = mesh.pair, mesh.tangent_points
    # Each flank's sliding has no bound at its own point of tangency.
    start = max(first + 0.5, box.left)
    end = box.right if pair.internal else min(second - 0.5, box.right)
    active = np.linspace(max(-pair.approach, start), min(pair.recess, end), 60)
    lowest = min(float(pair.specific_sliding(index, active).min()) for index in (0, 1))
    levels = [level for level in ticks(max(lowest, _DEEPEST_SLIDING), 1) if level < 1] + [1]

    def height(sliding: float | np.ndarray) -> float | np.ndarray:
        return box.bottom + box.height * (sliding - levels[0]) / (1 - levels[0])

    shapes: list[Shape] = []
    for level in levels:
        y = float(height(level))
        colour = "#d0d6dc" if level else INK
        shapes.append(Line(((box.left, y), (box.right, y)), _PROJECTOR, colour=colour))
        if level < 1 or y - height(levels[-2]) > _SMALL:
            text = number_text(Fraction(repr(float(level))))
            shapes.append(Label((box.left - 7, y), text, _SMALL, anchor="end"))
    for index in (0, 1):
        for along, pen in (np.linspace(start, end, 120), Pen(0.7)), (active, _SLIDING_PENS[index]):
            points = points_of(along + 1j * height(pair.specific_sliding(index, along)))
            shapes += cut(Line(points, pen, colour=COLOURS[index]), box)
    return [*shapes, frame(box)]


def _legend(circles: list[str], x: float, y: float) -> list[Shape]:
    names = {"pitch": "dw" if "reference" in circles else "d", "reference": "d", "base": "db"}
    entries = [(names[name], CIRCLE_PENS[name], INK) for name in circles if name in names]
    entries += [(f"λ{index + 1}", _SLIDING_PENS[index], COLOURS[index]) for index in (0, 1)]
    shapes: list[Shape] = []
    for index, (name, pen, colour) in enumerate(entries):
        left = x + 82 * index
        label = replace(point_label(name, complex(left + 44, y), 18), anchor="start")
        shapes += [Line(((left, y), (left + 38, y)), pen, colour=colour), label]
    return shapes


def _scale_bar(per_mm: float, right: float, y: float) -> list[Shape]:
    length = ticks(0, 90 / per_mm, 2)[1]
    left = right - length * per_mm
    words = number_text(Fraction(repr(float(length)))) + unit_suffix("mm")
    bar = Line(((left, y + 5), (left, y), (right, y), (right, y + 5)), MEDIUM)
    return [bar, Label((left - 8, y), words, _SMALL, anchor="end")]


def _wheel_numbers(mesh: Mesh, window: Bounds, obstacles: Obstacles) -> list[Shape]:
    """Each inside its wheel's body, as near the pitch point as there is room."""
    labels = []
    for index, wheel in enumerate(mesh.wheels):
        centre = mesh.centres[index]
        spots = [
            centre - centre / abs(centre) * (wheel.root_radius - wheel.outward * depth) * turn
            for turn in np.exp(1j * np.array(_ASIDE) / wheel.root_radius)
            for depth in (24, 36, 50, 70)
        ]
        inside = points_of(spot for spot in spots if holds(window.grown(-14), spot))
        labels.append(obstacles.place(Label((0, 0), str(index + 1), colour=COLOURS[index]), inside))
    return [label for label in labels if label]
