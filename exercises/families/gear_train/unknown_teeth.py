"""The steps that find the withheld tooth counts from centre distances."""

from collections.abc import Iterator, Mapping

from exercises.families.gear_train import weights
from exercises.families.gear_train.sizes import module
from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Slip, total
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed, teeth_id, wheel_list
from exercises.tasks import EXACT, Step
from exercises.tasks.teaching import Working
from solver.gears.buildability import distance_terms
from solver.gears.coaxial import Loop, unknown_loops
from solver.gears.train import GearTrain, Mesh

_Distances = Mapping[Mesh, Mapping[str, int]]
"""Mesh → the signs on its two counts in its centre distance."""

_CENTRE_DISTANCE = Text(
    "A pitch radius is $m z/2$. A centre distance is the sum of two radii, or their difference in "
    "an internal mesh."
)


def teeth_steps(names: Notation) -> Iterator[Step]:
    for index, (gear, loop) in enumerate(unknown_loops(names.train).items()):
        yield Step(
            teeth_id(gear),
            str(names.train.gears[gear].teeth),
            Text("Teeth of wheel {name}", name=primed(gear)),
            "teeth",
            symbol=names.size_symbol(gear),
            formula=_with_slips(names, gear, loop),
            tolerance=EXACT,
            weight=weights.TEETH,
            working=(*[_CENTRE_DISTANCE] * (index == 0), *_working(names, loop)),
        )


def teeth_conventions(names: Notation) -> Iterator[Text]:
    train = names.train
    loops = unknown_loops(train).values()
    if all(train.gears[mesh.first].module for loop in loops for mesh in loop.meshes):
        yield Text("No wheel has a profile shift.")
    else:
        yield Text("Wheels between the same axes have one module, and no profile shift.")
    for loop in (loop for loop in loops if not loop.certain):
        if len(loop.parts) > 1:
            planets = wheel_list(loop.parts[1].gears)
            yield Text("The axes of planets {names} lie on one radius.", names=planets)
        else:
            yield Text("Wheels {names} are coaxial.", names=wheel_list(_ends(train, loop)))


def _ends(train: GearTrain, loop: Loop) -> list[str]:
    """The wheels of a reverted train that are not on its countershaft."""
    one, other = ({*map(train.body_of, mesh.gears)} for mesh in loop.meshes)
    return [g for mesh in loop.meshes for g in mesh.gears if train.body_of(g) not in one & other]


def _has_several_modules(train: GearTrain, loop: Loop) -> bool:
    modules = {train.gears[mesh.first].module for mesh in loop.meshes}
    return len(modules) > 1 and None not in modules


def _with_slips(names: Notation, gear: str, loop: Loop) -> Formula:
    train = names.train
    distances = {mesh: distance_terms(train, mesh) for mesh in loop.meshes}
    scaled = _has_several_modules(train, loop)
    above, below = _solved(names, gear, loop, distances, scaled)
    formula = above / below if below > 1 else above
    wrong: dict[str, tuple[Formula, int]] = {}
    if scaled:
        wrong["modules-ignored"] = _solved(names, gear, loop, distances, False)
    summed = {mesh: dict.fromkeys(mesh.gears, 1) for mesh in loop.meshes}
    if summed != distances:
        wrong["ring-radii-added"] = _solved(names, gear, loop, summed, scaled)
    # Across a ring, a planet counts by its diameter on both sides of the sun.
    if twice := [g for g, factor in loop.terms(train).items() if abs(factor) == 2 and not scaled]:
        halved = {
            m: {g: s for g, s in d.items() if m != loop.whole or g not in twice}
            for m, d in distances.items()
        }
        wrong["planet-counted-once"] = _solved(names, gear, loop, halved, scaled)
    for code, (above, below) in wrong.items():
        if below:
            formula = formula.slipping(Slip(code, (gear,)), above / below)
    return formula


def _solved(
    names: Notation, gear: str, loop: Loop, distances: _Distances, scaled: bool
) -> tuple[Formula, int]:
    """The gear's count as a numerator and a whole denominator, which is zero if it cancels."""
    gears = names.train.gears
    signs = {mesh: -1 if mesh == loop.whole else 1 for mesh in loop.meshes}
    others = [m for m in loop.meshes if scaled and gears[m.first].module != gears[gear].module]
    factors: dict[str, int] = {}
    for mesh in (mesh for mesh in loop.meshes if mesh not in others):
        for name, sign in distances[mesh].items():
            factors[name] = factors.get(name, 0) + signs[mesh] * sign
    own = factors.pop(gear)
    parts = [(factor, names.z(name)) for name, factor in factors.items()]
    for mesh in others:
        share = module(names, mesh.first) / module(names, gear)
        parts.append((signs[mesh], share * _distance(names, distances[mesh])))
    return _sum([(-factor if own > 0 else factor, part) for factor, part in parts]), abs(own)


def _sum(parts: list[tuple[int, Formula]]) -> Formula:
    """Whole multiples of the parts, with those that are subtracted last."""
    sized = [(f > 0, part if abs(f) == 1 else abs(f) * part) for f, part in parts if f]
    return total([p for adds, p in sized if adds] + [-p for adds, p in sized if not adds])


def _distance(names: Notation, signs: Mapping[str, int]) -> Formula:
    return _sum([(sign, names.z(gear)) for gear, sign in signs.items()])


def _working(names: Notation, loop: Loop) -> Iterator[Working]:
    train = names.train
    scaled = _has_several_modules(train, loop)
    meshes = [primed(f"{mesh.first}–{mesh.second}") for mesh in loop.meshes]
    if len(loop.parts) > 1:
        yield Text(
            "The centre distances of meshes {parts} add up to that of mesh {whole}:",
            parts=meshes[:-1],
            whole=meshes[-1],
        )
    else:
        yield Text(
            "Meshes {meshes} join the same two axes, so their centre distances are equal:",
            meshes=meshes,
        )

    def distance(mesh: Mesh) -> Equation:
        size = module(names, mesh.first) if scaled else Equation("m")
        return Equation(
            "{m} {teeth}/2", m=size, teeth=_distance(names, distance_terms(train, mesh))
        )

    parts = {f"part{index}": distance(mesh) for index, mesh in enumerate(loop.parts)}
    summed = " + ".join(f"{{{name}}}" for name in parts)
    yield Equation(summed + " = {whole}", whole=distance(loop.whole), **parts)
