"""The linkage as something to crank, with traces, velocity arrows and the output's plots."""

from dataclasses import replace

from exercises.families.linkage.bench.cycle import Cycle
from exercises.families.linkage.bench.machine import machine_movers, named_by_link
from exercises.families.linkage.bench.output import output_of, plot_movers
from exercises.figures.bench import CRANK, Bench, Counter, Mover, View
from exercises.figures.shapes import Circle
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.bench import room_for
from exercises.mechanisms.linkages.machines.catalogue import Machine
from exercises.mechanisms.linkages.machines.figure import LinkageScheme
from solver.linkage.model import Linkage

_TURNS_A_SECOND = 0.2


def linkage_bench(linkage: Linkage, machine: Machine | None) -> Bench:
    """`machine` is None for an instructor's own linkage."""
    scheme = LinkageScheme(linkage, machine.fittings if machine else None)
    cycle = Cycle(linkage, turns_fully=bool(machine))
    curves = output_of(cycle, machine.output if machine else None)

    def view(movers: list[Mover], title: str) -> View:
        driven = [replace(one, driven_by={CRANK: cycle.sense}, repeats=True) for one in movers]
        return View(driven, room_for(map(_for_room, movers)), title)

    def counter(title: str, values: list[float], unit: str) -> Counter:
        # A counter's table runs anticlockwise from the task's position.
        table = [value + values[0] - values[-1] for value in reversed(values)]
        return Counter(title, values if cycle.sense > 0 else table, unit)

    first = view(machine_movers(scheme, cycle), gettext("Linkage"))
    figure = scheme.figure(str(machine.title) if machine else "")
    angles = [linkage.crank_angle + turn for turn in cycle.turns]
    counted = [curve for curve in curves if curve.step]
    notes = [
        gettext("Arrows show the points' velocities, to one scale. Thin lines are their paths.")
    ]
    if cycle.swing:
        notes.append(
            gettext(
                "This crank cannot turn fully. The handle swings it to and fro, stopping just "
                "short of each limit. Readings are for the given speed in each position."
            )
        )
    return Bench(
        first.movers,
        first.bounds,
        [
            counter(gettext("Crank angle"), angles, "deg"),
            *(counter(curve.title, curve.values, curve.unit) for curve in counted),
        ],
        gettext("The linkage in motion, with its points' paths and velocities."),
        [curve.step for curve in counted],
        title=first.title,
        more_views=[view(plot_movers(cycle, curves), gettext("Plots"))],
        notes=notes,
        scheme=replace(figure, shapes=named_by_link(figure.shapes)),
        parts={link: link for link in linkage.moving_links},
        speed=_TURNS_A_SECOND * cycle.sense,
    )


def _for_room(mover: Mover) -> Mover:
    """Both parts of an arrow need room only where their origins go: at its tail and its tip."""
    return replace(mover, shapes=[Circle((0, 0), 1)]) if mover.stretches else mover
