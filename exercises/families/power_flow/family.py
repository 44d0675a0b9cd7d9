"""The `power-flow` exercise."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.power_flow.bench import flow_bench
from exercises.families.power_flow.drawing.assembled import assembled_figures
from exercises.families.power_flow.drawing.structural import Solution, structural_scheme
from exercises.families.power_flow.drawing.wheels import wheel_figures
from exercises.families.power_flow.form import FORM
from exercises.families.power_flow.generator import random_flow, random_layout, with_other_teeth
from exercises.families.power_flow.limits import is_sensible, overspeed
from exercises.families.power_flow.mistake_titles import MISTAKE_TITLES
from exercises.families.power_flow.notation import NUMERALS, end_name
from exercises.families.power_flow.steps import build_task, offered_loads
from exercises.families.power_flow.steps.losses import EFFICIENCIES_MULTIPLIED
from exercises.families.power_flow.steps.quantities import END_TORQUE
from exercises.families.power_flow.wording import FAULTS, MISTAKES, SECTIONS, cutting_rings
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.faults import worded
from exercises.language.i18n import Text
from exercises.marking.screening import unnoticed_mistakes
from exercises.marking.work import is_trivial
from exercises.mechanisms.gears.power_tables import differential_table
from exercises.mechanisms.gears.real_units import LOADS, other_load
from exercises.tasks import Task
from exercises.tasks.offers import Offer
from exercises.tasks.reports import Table
from solver.errors import MechanismError
from solver.power.file import read_compound
from solver.power.flow import PowerFlow, power_flow
from solver.power.train import CompoundTrain, solve_speeds

_TRIES_FOR_A_LAYOUT = 30
_ANSWERS = {1: range(19, 21), 2: range(23, 24), 3: range(29, 34)}
"""How many answers a generated task has, so that a level's tasks are equal work."""
_USUAL_SPEED, _FASTEST_INPUT = Fraction(1000), 3000
_CLEAR_OF_THE_PRODUCT = Fraction(4, 1000)
_SMALLEST_TORQUE = Fraction(1, 10)
_MOST_ASSEMBLED_ON_A_SHEET = 2
"""A longer train's section can take seconds to arrange, so only its key waits for that."""


class PowerFlowFamily(Family):
    title = Text("Power flow in a compound planetary")
    levels = {
        1: Text("Two differentials: in series, or with two inputs"),
        2: Text("Closed trains of two differentials, from all 21 schemes"),
        3: Text("Closed trains driven both ways, or three differentials"),
    }
    sections = SECTIONS | {"loads": LOADS}
    offered_sections = ("loads",)
    form = FORM
    closed_sections = ("power",)
    mistakes = MISTAKES
    mistake_titles = MISTAKE_TITLES

    def draft(self, level: int, rng: Random) -> Task | None:
        layout = random_layout(level, rng)
        # Several tries keep the schemes that are harder to fill from becoming rare.
        for _ in range(_TRIES_FOR_A_LAYOUT):
            if flow := random_flow(layout, rng):
                with suppress(MechanismError):
                    task = build_task(flow, level, str(layout))
                    if len(task.steps) in _ANSWERS[level] and _is_telling(task):
                        return task
        return None

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        require_kind(mechanism, "compound-planetary")
        with worded(FAULTS):
            flow = _at_speed(read_compound(mechanism), rng)
            return build_task(flow, level, start_torque=_start_torque(flow, rng))

    def as_first_edition(self, mechanism: Any, level: int) -> Task:
        """Its given torque is 1, whichever way the input turns."""
        require_kind(mechanism, "compound-planetary")
        with worded(FAULTS):
            return build_task(_at_speed(read_compound(mechanism), None), level)

    def variant(self, mechanism: Any, level: int, rng: Random) -> Task | None:
        require_kind(mechanism, "compound-planetary")
        with worded(FAULTS):
            own = _flow(read_compound(mechanism))
        with suppress(MechanismError):
            flow = _at_speed(with_other_teeth(own.train, rng), rng)
            if _character(flow) == _character(own) and is_sensible(flow):
                task = build_task(flow, level, start_torque=_start_torque(flow, rng))
                return task if _is_telling(task) and self.is_fair(task) else None
        return None

    def offers(self, task: Task) -> list[Offer]:
        train = read_compound(task.mechanism)
        return [] if train.load else [offered_loads(_flow(train), task)]

    def warnings(self, task: Task) -> list[Text]:
        return [*cutting_rings(read_compound(task.mechanism)), *unnoticed_mistakes(task)]

    def figures(self, task: Task) -> list[Figure]:
        train = read_compound(task.mechanism)
        is_short = len(train.differentials) <= _MOST_ASSEMBLED_ON_A_SHEET
        return [
            structural_scheme(train),
            *(assembled_figures if is_short else wheel_figures)(train),
        ]

    def key_figures(self, task: Task) -> list[Figure]:
        flow = _flow(read_compound(task.mechanism))
        ends = {END_TORQUE + end_name(flow.train, end): end for end in flow.torques}
        found = {ends[name]: value for name, value in task.key.items() if name in ends}
        return [
            structural_scheme(flow.train, Solution(flow, found)),
            *assembled_figures(flow.train),
        ]

    def key_tables(self, task: Task) -> list[Table]:
        return [differential_table(_flow(read_compound(task.mechanism)), NUMERALS)]

    def bench(self, task: Task) -> Bench:
        return flow_bench(_flow(read_compound(task.mechanism)), self.figures(task)[-1])


def _flow(train: CompoundTrain) -> PowerFlow:
    if flow := power_flow(train, solve_speeds(train)):
        return flow
    raise MechanismError("open-torques")


def _at_speed(train: CompoundTrain, rng: Random | None) -> PowerFlow:
    """The train at its own speeds, or with `rng` at others. One factor on all keeps its flows."""
    flow = _flow(train)
    speeds = flow.motion.speeds
    factor = Fraction(1) if train.speeds else _USUAL_SPEED
    if rng:
        own = abs(speeds[train.input])
        fastest = min(_FASTEST_INPUT, int(own / overspeed(train, speeds)))
        step = 10 if fastest >= _USUAL_SPEED else 1
        factor = step * rng.randint(fastest // (6 * step) or 1, fastest // step or 1) / own
        if train.load:
            change = factor if train.speeds else factor / _USUAL_SPEED
            train = replace(train, load=other_load(train.load, change, rng))
    given = {shaft: speeds[shaft] * factor for shaft in (train.input, *flow.loaded[1:])}
    return _flow(replace(train, speeds=given))


def _start_torque(flow: PowerFlow, rng: Random | None) -> int:
    """An instructor's input may turn backwards, and must still put power in."""
    size = rng.randint(2, 99) if rng else 1
    return size if flow.motion.speeds[flow.train.input] > 0 else -size


def _character(flow: PowerFlow) -> tuple[object, ...]:
    """What an instructor chose a train for: its summing shafts, circulation and self-locking."""
    summing = [differential.summing_member for differential in flow.train.differentials]
    return summing, bool(flow.loop), bool(flow.reverse and flow.reverse.efficiency)


def _is_telling(task: Task) -> bool:
    """No answer is ±1, no torque is tiny, and multiplying the efficiencies misses by a margin."""
    efficiency = task.step["efficiency"].formula
    multiplied = efficiency.evaluate(task.key, (EFFICIENCIES_MULTIPLIED,)) if efficiency else 0
    return (
        abs(multiplied - task.key["efficiency"]) >= _CLEAR_OF_THE_PRODUCT
        and not any(step.value and is_trivial(step, step.value) for step in task.steps)
        and all(abs(task.key[s.id]) >= _SMALLEST_TORQUE for s in task.steps if "torque" in s.id)
    )
