"""The pair as something to crank, with its points of contact running along the line of action."""

from math import degrees, floor, pi

from exercises.families.gear_pair.drawing.mesh import (
    CIRCLE_PENS,
    COLOURS,
    CONTACT_COLOUR,
    Mesh,
    dot,
    point_label,
)
from exercises.figures.bench import Bench, Counter, Mover, Toothed, View
from exercises.figures.shapes import MEDIUM, PAPER, THIN, Bounds, Circle, Shape, xy
from exercises.language.i18n import gettext
from solver.involute.flanks import true_contact
from solver.involute.pair import Pair

_CLOSE_MODULE, _CLOSE_UP, _WHOLE_WIDTH = 56, Bounds(-280, -175, 280, 175), 560
_STEPS_IN_A_PITCH, _UNNOTICED = 8, 0.002


def pair_bench(pair: Pair) -> Bench:
    """The key's picture is flipped here, so that the pinion turns the way of the crank."""
    close, teeth = Mesh(pair, _CLOSE_MODULE, flipped=True), pair.teeth[0]
    start, end = true_contact(close.pair)
    pitches = max(end - start, 0) / close.pair.base_pitch
    marks = [point_label(name, close.on_line(close.places[name], -24), 24) for name in "APB"]
    is_whole = pitches > pair.contact_ratio - _UNNOTICED
    notes = [gettext("A red dot shows each place where two involutes touch.")]
    if not is_whole:
        notes.append(
            gettext(
                "The cutter has left no involute for part of the path AB, so the contact here is "
                "shorter than the formulas give."
            )
        )
    counters = [
        Counter(gettext("Pinion"), (0, 360), "deg"),
        Counter(gettext("Wheel"), (0, -360 * pair.side * teeth / pair.teeth[1]), "deg"),
        Counter(gettext("Along the line of action"), (0, pi * pair.base_diameters[0]), "mm"),
        Counter(gettext("The same in base pitches"), (0, teeth)),
    ]
    return Bench(
        [*_movers(close, start, end, 7), Mover(marks)],
        _CLOSE_UP,
        counters,
        gettext("The pinion drives the wheel. Each point of contact runs straight from A to B."),
        ("approach_path", "recess_path", "contact_ratio") if is_whole else (),
        (gettext("Go to the end of the first contact"), pitches / teeth),
        title=gettext("The mesh"),
        more_views=[_whole(pair)],
        notes=notes,
        step=1 / (_STEPS_IN_A_PITCH * teeth),
        speed=0.35 / teeth,
    )


def _whole(pair: Pair) -> View:
    sizes = [max(one) for one in zip(pair.tip_diameters, pair.root_diameters, strict=True)]
    across = sizes[1] if pair.internal else sum(sizes) / 2 + pair.centre_distance
    mesh = Mesh(
        pair, _WHOLE_WIDTH * pair.module / across, degrees(pair.working_angle) - 90, flipped=True
    )
    radii = [size / 2 * mesh.pair.module / pair.module for size in sizes]
    left = min(centre.real - radius for centre, radius in zip(mesh.centres, radii, strict=True))
    bounds = Bounds(left, -radii[1], left + _WHOLE_WIDTH, radii[1])
    margin = 8 + 2 * mesh.pair.module * pair.internal
    movers = _movers(mesh, *true_contact(mesh.pair), 3.5)
    return View(movers, bounds.grown(margin), gettext("The wheels"))


def _movers(mesh: Mesh, start: float, end: float, dot_radius: float) -> list[Mover]:
    """At rest, a pair of teeth has just met at `start`."""
    pair, angles, teeth = mesh.pair, mesh.angles(start), mesh.pair.teeth
    rates = 1, -pair.side * teeth[0] / teeth[1]
    movers = [
        Mover(
            [], xy(mesh.centres[i]), rates[i], angle=angles[i], wheels=[Toothed(wheel, COLOURS[i])]
        )
        for i, wheel in reversed(list(enumerate(mesh.wheels)))
    ]
    still: list[Shape] = [
        Circle(xy(mesh.centres[i]), mesh.radius(i, name), CIRCLE_PENS[name], colour=COLOURS[i])
        for i in (0, 1)
        for name in ("base", "pitch")
    ]
    places = mesh.places.values()
    still += [
        mesh.stretch(min(places), max(places), THIN, "line"),
        mesh.stretch(start, end, MEDIUM, "path", CONTACT_COLOUR),
        *map(dot, mesh.centres),
    ]
    pitches = (end - start) / pair.base_pitch
    count = max(floor(pitches) + 1, 0)
    contacts = [
        Mover(
            [Circle((0, 0), dot_radius, THIN, colour=PAPER, fill=CONTACT_COLOUR)],
            poses=[(*xy(mesh.on_line(place)), 0) for place in (start, end)],
            period=count / teeth[0],
            delay=index / teeth[0],
            lasts=pitches / teeth[0],
        )
        for index in range(count)
    ]
    return [*movers, Mover(still), *contacts]
