"""The whole train in axial section, as it would be built."""

from contextlib import suppress
from dataclasses import replace

from exercises.families.power_flow.drawing.wheels import wheel_figures
from exercises.families.power_flow.notation import end_name, first_wheel
from exercises.figures.shapes import Figure, Label
from exercises.language.i18n import InputError, gettext
from exercises.mechanisms.gears.scheme import Fidelity, draw_scheme, fidelity
from solver.errors import MechanismError
from solver.gears.analysis import analyse
from solver.gears.train import Gear, GearTrain, Mesh
from solver.power.train import CARRIER, A, CompoundTrain, End


def assembled_figures(train: CompoundTrain) -> list[Figure]:
    """One section, or else the wheels of each differential and a caption that says why."""
    if not (whole := as_gear_train(train)):
        return wheel_figures(train)
    with suppress(InputError, MechanismError):
        analysis = analyse(whole)
        if fidelity(analysis) >= Fidelity.UNROLLED:
            return [_in_the_tasks_words(draw_scheme(analysis), train)]
    why = gettext("No section of the assembled train was found in which its links do not cross.")
    return [replace(one, caption=f"{why} {one.caption}") for one in wheel_figures(train)]


def _in_the_tasks_words(section: Figure, train: CompoundTrain) -> Figure:
    """A motor's speed is named by its shaft, and a fixed carrier, which has no arm, in words."""
    shafts = {_link(train, end): shaft for shaft, ends in train.ends.items() for end in ends}
    shapes = [
        replace(shape, sub=shafts.get(shape.sub, shape.sub))
        if isinstance(shape, Label) and shape.text == "n"
        else shape
        for shape in section.shapes
    ]
    held = [
        gettext("Carrier {name} is part of the frame.", name=end_name(train, end))
        for shaft in train.fixed
        for end in train.ends[shaft]
        if end.member == CARRIER
    ]
    caption = " ".join([gettext("The assembled train."), *held, section.caption])
    return Figure(shapes, section.description, caption.strip())


def as_gear_train(train: CompoundTrain) -> GearTrain | None:
    """None where the file gives a differential no wheels."""
    gears: dict[str, Gear] = {}
    meshes: list[Mesh] = []
    carriers: dict[str, str] = {}
    for index, differential in enumerate(train.differentials):
        if not differential.wheels:
            return None
        a, carrier = (_link(train, End(index, member)) for member in (A, CARRIER))
        own = differential.wheels.gear_train(a, carrier, None, first_wheel(index), carrier)
        gears |= own.gears
        meshes += own.meshes
        carriers |= own.carriers
    links = {
        shaft: list(dict.fromkeys(_link(train, end) for end in ends))
        for shaft, ends in train.ends.items()
    }
    return GearTrain(
        gears,
        tuple(meshes),
        links[train.input][0],
        links[train.output][0],
        carriers,
        fixed=tuple(link for shaft in train.fixed for link in links[shaft]),
        joined=tuple(
            (first, other)
            for shaft, (first, *others) in links.items()
            if shaft not in train.fixed
            for other in others
        ),
        speeds={links[shaft][0]: speed for shaft, speed in train.speeds.items()},
    )


def _link(train: CompoundTrain, end: End) -> str:
    """Carriers on one shaft are one part, which bears all their names."""
    if end.member != CARRIER:
        return end_name(train, end)
    coupled = train.ends[train.shaft(end)]
    return ",".join(end_name(train, other) for other in coupled if other.member == CARRIER)
