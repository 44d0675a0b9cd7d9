"""The drive as something to crank: the cams on the left, and the sectors on the right."""

from dataclasses import replace

from exercises.families.intermittent.parts import cam_pair, wheels
from exercises.figures.bench import Bench, Counter, Mover
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import Circle, Shape, polar
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.bench import room_for
from exercises.mechanisms.cams.drawing import bearing, line, pin
from solver.intermittent.file import Drive

_STEPS, _DISTANCE = 720, 150
_SECOND_VIEW = 2.9 * _DISTANCE


def drive_bench(drive: Drive) -> Bench | None:
    """None for a law that is known only by its peaks."""
    cycle, law = drive.cycle, drive.cycle.law
    if not law:
        return None
    angles = [360 * step / _STEPS for step in range(_STEPS + 1)]
    turned, ratios = zip(*(cycle.driven(law, angle) for angle in angles), strict=True)

    def view(left: float, driver: list[Shape], driven: list[Shape]) -> list[Mover]:
        return [
            Mover(driver, (left, 0), rate=1),
            Mover(driven, poses=[(left + _DISTANCE, 0, -angle) for angle in turned]),
            Mover([*bearing(left), *bearing(left + _DISTANCE)]),
        ]

    movers = []
    if pair := cam_pair(drive, _DISTANCE):
        cam, *rocker = (
            replace(shape, colour=PALETTE[0])
            for shape in (pair.cam_shape(stopping=True), *pair.rocker_shapes(stopping=True))
        )
        movers += view(0, [pair.cam_shape(), cam], [*rocker, *pair.rocker_shapes()])
    if drive.sectors:
        driver, driven = wheels(drive.sectors, _DISTANCE)
        movers += view(_SECOND_VIEW if pair else 0, [driver], [driven])
    if not movers:
        radius = 0.4 * _DISTANCE
        dial: list[Shape] = [Circle((0, 0), radius), line((0, 1j * radius)), pin(polar(radius, 90))]
        movers = view(0, dial, dial)
    counters = [
        Counter(gettext("Driving shaft"), (0, 360), "deg"),
        Counter(gettext("Driven shaft"), turned, "deg"),
        Counter("ω₂/ω₁", ratios),
    ]
    return Bench(
        movers,
        room_for(movers),
        counters,
        gettext("The driver turns evenly, and the driven shaft starts, runs, stops and dwells."),
        ("cam_angle", "run_up_angle", "speed_ratio"),
        (gettext("Go to the end of the run-up"), cycle.cam_angle / 360),
    )
