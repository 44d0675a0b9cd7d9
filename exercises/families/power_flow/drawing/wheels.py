"""Each differential's wheels on their own, side by side."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.power_flow.notation import NUMERALS, end_name, first_wheel
from exercises.figures.shapes import Figure, Label, Placement, Shape, joint_bounds
from exercises.figures.symbols import ANNOTATION
from exercises.language.i18n import Text, gettext
from exercises.mechanisms.gears.notation import primed
from exercises.mechanisms.gears.scheme import draw_scheme
from solver.gears.analysis import analyse
from solver.power.train import CARRIER, CompoundTrain, End
from solver.power.wheels import Wheels

_GAP = 56
_MESHES = {
    "A": Text("planet wheel {planet} meshes externally with wheel {wheel}"),
    "J": Text("planet wheel {planet} meshes inside ring {wheel}"),
}


def wheel_figures(train: CompoundTrain) -> list[Figure]:
    """One figure, or none where the file gives only basic ratios."""
    drawn = {index: d.wheels for index, d in enumerate(train.differentials) if d.wheels}
    if not drawn:
        return []
    carriers = {index: end_name(train, End(index, CARRIER)) for index in drawn}
    sections = {index: _section(wheels, index, carriers[index]) for index, wheels in drawn.items()}
    floor = joint_bounds(shape for section in sections.values() for shape in section).bottom
    shapes: list[Shape] = []
    left = 0.0
    for index, section in sections.items():
        box = joint_bounds(section)
        shapes += map(Placement((left - box.left, 0)).shape, section)
        shapes.append(Label((left + box.width / 2, floor - 26), NUMERALS[index], 26))
        left += box.width + _GAP
    words = (_description(wheels, index, carriers[index]) for index, wheels in drawn.items())
    caption = gettext("Each differential on its own, before any shaft is coupled or fixed.")
    return [Figure(shapes, " ".join(words), caption)]


def _section(wheels: Wheels, index: int, carrier: str) -> list[Shape]:
    names = wheels.names(first_wheel(index))
    block = {names[0]: Fraction(1), names[-1]: Fraction(1)}
    train = wheels.gear_train(names[0], carrier, block, first_wheel(index), carrier)
    # Which shaft drives is the structural scheme's business, so the arrows and their words go.
    return [
        shape
        for shape in draw_scheme(analyse(train)).shapes
        if shape.link != ANNOTATION and (shape.part or not isinstance(shape, Label))
    ]


def _description(wheels: Wheels, index: int, carrier: str) -> str:
    return gettext(
        "In differential {name}, on carrier {carrier}: {meshes}.",
        name=NUMERALS[index],
        carrier=carrier,
        meshes=list(_meshes(wheels, index)),
    )


def _meshes(wheels: Wheels, index: int) -> Iterator[Text]:
    names = [primed(name) for name in wheels.names(first_wheel(index))]
    for mesh, wheel, planet in zip(
        wheels.make, (names[0], names[-1]), (names[1], names[-2]), strict=True
    ):
        yield _MESHES[mesh].filled(planet=planet, wheel=wheel)
