"""A train as a task: the steps of the torque method, in order."""

from fractions import Fraction
from random import Random

from exercises.families.power_flow.notation import NUMERALS
from exercises.families.power_flow.order import torque_order
from exercises.families.power_flow.steps.basics import basic_steps
from exercises.families.power_flow.steps.losses import efficiency_steps, reverse_steps
from exercises.families.power_flow.steps.power import circulation_steps, relative_power_steps
from exercises.families.power_flow.steps.quantities import Quantities
from exercises.families.power_flow.steps.real_loads import load_part
from exercises.families.power_flow.steps.speeds import speed_steps
from exercises.families.power_flow.steps.statement import FORMULA_BOX, conventions, givens, notes
from exercises.families.power_flow.steps.torques import ratio_step, torque_steps
from exercises.families.power_flow.steps.weights import weighted
from exercises.families.power_flow.wording import SECTIONS
from exercises.mechanisms.gears.real_units import MOTOR_POWERS
from exercises.tasks import Task
from exercises.tasks.offers import Offer
from solver.errors import MechanismError
from solver.gears.load import Load
from solver.power.file import write_compound
from solver.power.flow import PowerFlow, Running
from solver.power.torques import shaft_torque

_MOST_DIFFERENTIALS_IN_REVERSE = 2
_WEAKEST_MOTOR = 1000


def build_task(flow: PowerFlow, level: int, layout: str = "", start_torque: int = 1) -> Task:
    """Raises MechanismError for a train that the method cannot work step by step."""
    running = _workable(flow)
    if not (visits := torque_order(flow)):
        raise MechanismError("simultaneous-torques")
    known = Quantities(flow, visits, Fraction(start_torque))
    steps = [*basic_steps(known), *torque_steps(known)]
    if flow.motion.ratio:
        steps.append(ratio_step(known, flow.motion.ratio))
    steps += speed_steps(known)
    if level > 1:
        steps += circulation_steps(known)
    steps += [*relative_power_steps(known), *efficiency_steps(known, running)]
    if level > 2 and len(visits) <= _MOST_DIFFERENTIALS_IN_REVERSE:
        steps += reverse_steps(known)
    sections = {step.section: SECTIONS[step.section] for step in steps}
    remarks = conventions(known, circulation=level > 1)
    task = Task(
        "power-flow",
        level,
        write_compound(flow.train),
        tuple(weighted(steps)),
        tuple(givens(known)),
        sections,
        tuple(notes(known)),
        layout=layout,
        conventions={section: remarks[section] for section in sections},
        formula_box=FORMULA_BOX,
    )
    load = flow.train.load
    return load_part(known, running, load, level > 1).added_to(task) if load else task


def offered_loads(flow: PowerFlow, task: Task) -> Offer:
    """The steps in N·m and kW for a task without a load, driven by one of the usual motors."""
    known = Quantities(flow, torque_order(flow) or [], Fraction(1))
    motors = [power for power in MOTOR_POWERS if power >= _WEAKEST_MOTOR]
    load = Load(power=Fraction(Random(task.fingerprint).choice(motors)))
    return load_part(known, _workable(flow), load, "circulating_power" in task.step)


def _workable(flow: PowerFlow) -> Running:
    train, running = flow.train, flow.running
    if len(train.differentials) > len(NUMERALS):
        raise MechanismError("too-many-for-a-task", "differentials", limit=len(NUMERALS))
    for index, differential in enumerate(train.differentials):
        if not flow.exponents[index] or differential.basic_ratio == 1:
            raise MechanismError("idle-in-a-task", f"differentials[{index}]")
    if running is None:
        raise MechanismError("locks-in-a-task")
    pairs = [(running.torques[end], torque) for end, torque in flow.torques.items()]
    pairs += [(shaft_torque(train, running.torques, s), flow.outer_torques[s]) for s in flow.loaded]
    if any(with_losses * without <= 0 for with_losses, without in pairs):
        raise MechanismError("losses-reverse-a-torque")
    return running
