"""The givens that say how large the wheels are: teeth, diameters, modules, and a belt's slip."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.formula.tree import Formula, Ref, Symbol, converted
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation
from exercises.tasks import Given
from solver.gears.wheels import meshing_gears

_TEETH, _PULLEYS, _MODULES = Text("Teeth"), Text("Pulley diameters"), Text("Module")
_SLIPS = Text("Belt slip")


def size_givens(names: Notation) -> Iterator[Given]:
    train = names.train
    for gear, wheel in train.gears.items():
        if wheel.teeth and gear not in train.unknown:
            yield Given(
                names.tooth_names[gear], names.size_symbol(gear), Fraction(wheel.teeth), _TEETH
            )
    for gear, wheel in train.gears.items():
        if wheel.diameter:
            yield Given(
                names.tooth_names[gear], names.size_symbol(gear), wheel.diameter, _PULLEYS, "mm"
            )
    for name, slip in slip_values(names).items():
        yield Given(name, Symbol("s", name[1:]), slip, _SLIPS)
    yield from module_givens(names)


def slip_values(names: Notation) -> dict[str, Fraction]:
    return {name: Fraction(mesh.slip) for mesh, name in names.slip_names.items()}


def module_givens(names: Notation) -> Iterator[Given]:
    """One for each different module, named after its gears unless all have it."""
    gears = names.train.gears
    for size in dict.fromkeys(filter(None, (wheel.module for wheel in gears.values()))):
        having = [gear for gear, wheel in gears.items() if wheel.module == size]
        is_common = meshing_gears(names.train) == set(having)
        symbol = Symbol("m", "" if is_common else ",".join(having))
        yield Given(module(names, having[0]).name, symbol, size, _MODULES, "mm")


def module(names: Notation, gear: str) -> Ref:
    gears = names.train.gears
    first = next(name for name, wheel in gears.items() if wheel.module == gears[gear].module)
    return Ref(f"module.{first}")


def diameter(names: Notation, gear: str) -> Formula:
    """A pulley's diameter, or a gear's pitch diameter, in mm."""
    if names.train.gears[gear].diameter:
        return names.z(gear)
    return converted(Symbol("d", gear), module(names, gear) * names.z(gear), "mm")
