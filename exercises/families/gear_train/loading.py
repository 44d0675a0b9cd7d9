"""The part of a task that asks for loads: for a file's own load, or for a motor chosen to suit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import prod
from random import Random

from exercises.families.gear_train.forces import Forces
from exercises.families.gear_train.pins import pin_step
from exercises.families.gear_train.rack import rack_force_step
from exercises.families.gear_train.sizes import module_givens
from exercises.families.gear_train.torques import Torques
from exercises.families.gear_train.wording import LOAD_SECTIONS
from exercises.formula.tree import Ref
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation
from exercises.mechanisms.gears.real_units import INPUT_TORQUE, MOTOR_POWERS, POWER_FORMULA
from exercises.tasks import Step
from exercises.tasks.offers import Offer
from exercises.tasks.teaching import BoxedFormula
from solver.errors import MechanismError
from solver.gears.analysis import Analysis
from solver.gears.file import write_train
from solver.gears.load import Load
from solver.gears.loaded import find_loads
from solver.gears.stages import Stage
from solver.gears.train import GearTrain
from solver.gears.wheels import with_modules
from solver.power.flow import power_flow
from solver.power.from_gears import as_differentials
from solver.power.train import solve_speeds

MODULES = tuple(map(Fraction, ("1.5", "2", "2.5", "3", "4", "5", "6")))
STRONGEST_TOOTH = 300
"""The force that a tooth may carry, in N, over the square of its module in mm."""
_MOTORS_TO_CHOOSE_FROM = 5
_BEARINGS, _BEST_EFFICIENCY, _WORST_EFFICIENCY = 0.97, Fraction(93, 100), Fraction(30, 100)
_WORM_EFFICIENCIES = {1: 0.7, 2: 0.8}
_MANY_STARTS = 0.87


def load_part(analysis: Analysis, load: Load, stages: Sequence[Stage]) -> Offer:
    """The steps for the torques, and for the forces in these stages."""
    train, names = analysis.train, Notation(analysis.train)
    loads = find_loads(analysis, load)
    torques = Torques(analysis, names, load, loads)
    forces = Forces(torques)
    steps = list(torques.steps())
    if train.rack and loads.rack_force:
        is_direct = train.body[train.input] == train.body[train.output]
        output = torques.with_losses(INPUT_TORQUE) if is_direct else Ref("output_torque")
        steps.append(rack_force_step(names, train.rack, output, loads.rack_force))
    on_teeth = [s for stage in stages for s in (*forces.steps(stage), *_pin_steps(torques, stage))]
    planets = list(forces.givens(stages))
    return Offer(
        (*steps, *on_teeth),
        LOAD_SECTIONS,
        (*torques.givens(), *planets),
        (Text("Then find its loads."),),
        {
            "loads": tuple(_on_torques(train, load, steps)),
            "forces": tuple(_on_forces(train, on_teeth, any(k.value > 1 for k in planets))),
        },
        tuple(_formulas(train, load, bool(on_teeth))),
    )


def _pin_steps(torques: Torques, stage: Stage) -> Iterator[Step]:
    """A free carrier's pins have no load to ask for."""
    loads = torques.loads
    for planet, load in loads.pin_loads.items():
        if load and planet in stage.bodies:
            yield pin_step(torques.names, planet, loads.pins[planet], load)


def _on_torques(train: GearTrain, load: Load, steps: Sequence[Step]) -> Iterator[Text]:
    yield Text("A torque is the one put on the train from outside, and has its sign as speeds do.")
    if load.power:
        yield Text("The power $P$ is that which enters at the input.")
    if load.efficiency not in (None, 1):
        yield Text("The efficiency $η$ covers all losses from the input to the output.")
    elif load.efficiency is None and any(mesh.slip for mesh in train.meshes):
        yield Text("The only loss is that of the belts' slip.")
    else:
        yield Text("Neglect all losses.")
    if any(step.id == "holding_torque" for step in steps):
        yield Text(
            "The holding torque is all that the frame adds, through fixed wheels and bearings."
        )


def _formulas(train: GearTrain, load: Load, has_forces: bool) -> Iterator[BoxedFormula]:
    if load.power:
        yield POWER_FORMULA
    if has_forces and any(gear.module for gear in train.gears.values()):
        caption = Text("Force $F$ of a torque $T$ on a wheel of module $m$ and $z$ teeth")
        yield BoxedFormula(caption, "d = m z", "F = 2 T//d")


def _on_forces(train: GearTrain, steps: Sequence[Step], has_planets: bool) -> Iterator[Text]:
    yield Text("Find forces at the pitch circles, from the input's torque and without losses.")
    if has_planets:
        yield Text("A carrier's $k$ planets share the load equally. Give the forces on one.")
    if any(mesh.slip for mesh in train.meshes):
        yield Text("A belt's slip changes speeds, and leaves forces and torques as they are.")
    if any(step.id.startswith("pin_load.") for step in steps):
        yield Text(
            "A pin's load is that of the tangential forces alone: leave out radial and centrifugal "
            "ones."
        )


def load_offers(analysis: Analysis, rng: Random) -> list[Offer]:
    """None for a train that has a load already, or whose outer shafts cannot hold one."""
    try:
        return [] if analysis.train.load else [_chosen_load(analysis, rng)]
    except MechanismError:
        return []


def _chosen_load(analysis: Analysis, rng: Random) -> Offer:
    """A motor and a module that suit the train. Forces are asked in its first epicyclic stage."""
    given = analysis.train
    is_unsized = not any(gear.module for gear in given.gears.values())
    # Wheels that are coaxial only by their modules or shifts have no one module.
    gets_module = is_unsized and all(c.met for c in analysis.conditions if c.code == "coaxial")
    largest = with_modules(given, MODULES[-1]) if gets_module else given
    strongest = _strongest_motor(replace(analysis, train=largest))
    powers = [power for power in MOTOR_POWERS if power <= strongest] or [MOTOR_POWERS[0]]
    power = rng.choice(powers[-_MOTORS_TO_CHOOSE_FROM:])
    # A tooth's force falls as its module grows, and what it can carry grows with the square.
    enough = (m for m in MODULES if strongest * (m / MODULES[-1]) ** 3 >= power)
    train = with_modules(given, next(enough, MODULES[-1])) if gets_module else given
    load = Load(power=Fraction(power), efficiency=_efficiency(analysis))
    train = replace(train, load=load)
    loaded = replace(analysis, train=train)
    stages = [s for s in loaded.stages if not s.row][:1] or loaded.stages
    part, written = load_part(loaded, load, stages), write_train(train)
    return replace(
        part,
        givens=(*(module_givens(Notation(train)) if gets_module else ()), *part.givens),
        mechanism={key: written[key] for key in ("module", "load") if key in written},
    )


def _strongest_motor(analysis: Analysis) -> float:
    """The power at which the first tooth reaches its limit."""
    train, of_a_watt = analysis.train, find_loads(analysis, Load(power=Fraction(1)))
    limits = (
        float(STRONGEST_TOOTH * module**2 / force)
        for mesh, force in of_a_watt.forces.items()
        if force and (module := train.gears[mesh.first].module)
    )
    return min(limits, default=MOTOR_POWERS[-1])


def _efficiency(analysis: Analysis) -> Fraction | None:
    """What such a train would have, from its meshes and bearings. None leaves losses out."""
    train = analysis.train
    compound = as_differentials(train) if analysis.motion.ratio else None
    flow = power_flow(compound, solve_speeds(compound)) if compound else None
    if not flow:
        return None
    worms = [min(train.gears[g].teeth for g in m.gears) for m in train.meshes if m.type == "worm"]
    others = _BEARINGS * prod(_WORM_EFFICIENCIES.get(starts, _MANY_STARTS) for starts in worms)
    share = Fraction(round(100 * others * flow.efficiency), 100)
    return min(share, _BEST_EFFICIENCY) if share >= _WORST_EFFICIENCY else None
