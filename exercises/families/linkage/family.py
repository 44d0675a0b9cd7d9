"""The `linkage` exercise."""

from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.linkage.acceleration_steps import AccelerationSteps
from exercises.families.linkage.bench import linkage_bench
from exercises.families.linkage.diagram_steps import diagram_steps, velocity_board
from exercises.families.linkage.diagrams import acceleration_diagram, velocity_diagram
from exercises.families.linkage.form import FORM
from exercises.families.linkage.own_linkage import own_position, own_warnings
from exercises.families.linkage.position import Position
from exercises.families.linkage.screening import can_be_drawn, hidden_mistakes
from exercises.families.linkage.slips import with_slips_where_they_show
from exercises.families.linkage.statement import conventions, formula_box, notes
from exercises.families.linkage.terms import Terms
from exercises.families.linkage.velocity_steps import VelocitySteps
from exercises.families.linkage.wording import MISTAKE_TITLES, MISTAKES, SECTIONS
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.machines.catalogue import (
    MACHINES,
    ONE_DYAD,
    TWO_DYADS,
    WITH_A_SLOT,
)
from exercises.mechanisms.linkages.machines.figure import LinkageScheme
from exercises.mechanisms.linkages.machines.generator import random_positions
from exercises.tasks import Task
from solver.linkage.file import linkage_to_json, read_linkage
from solver.linkage.motion import Motion

_MACHINES_OF_LEVEL = {1: ONE_DYAD, 2: TWO_DYADS, 3: WITH_A_SLOT}
_MOST_MACHINES_TRIED = 20


class LinkageFamily(Family):
    title = Text("Velocities and accelerations of a linkage")
    levels = {
        1: Text("One dyad: the velocity diagram, and the speeds of points and links"),
        2: Text("Two dyads, and accelerations"),
        3: Text("A block in a turning slot: Coriolis's acceleration, and the driving torque"),
    }
    sections = SECTIONS
    closed_sections = ("accelerations",)
    mistakes = MISTAKES
    mistake_titles = MISTAKE_TITLES
    form = FORM

    def draft(self, level: int, rng: Random) -> Task | None:
        # The kind is kept while its positions are tried, or the easily drawn ones would prevail.
        name = rng.choice(list(_MACHINES_OF_LEVEL[level]))
        for _ in range(_MOST_MACHINES_TRIED):
            for linkage in random_positions(MACHINES[name], rng):
                scheme = LinkageScheme(linkage, MACHINES[name].fittings)
                if not scheme.is_open:
                    continue
                position = Position(Motion(linkage))
                if can_be_drawn(position, level) and scheme.is_clear:
                    task = _task_on(position, level, name)
                    if not hidden_mistakes(task):
                        return task
        return None

    def is_fair(self, task: Task) -> bool:
        """A draft is screened as it is made, and has each slip only from where it shows."""
        return True

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        require_kind(mechanism, "linkage")
        return _task_on(own_position(mechanism, rng), level, "")

    def file_warnings(self, mechanism: Any, level: int) -> list[Text]:
        return list(own_warnings(mechanism, level))

    def figures(self, task: Task) -> list[Figure]:
        machine = MACHINES.get(task.layout)
        scheme = LinkageScheme(
            read_linkage(task.mechanism).linkage, machine.fittings if machine else None
        )
        return [scheme.figure(str(machine.title) if machine else "")]

    def named_figure(self, task: Task, name: str) -> Figure:
        terms = Terms(Position(Motion(read_linkage(task.mechanism).linkage)))
        kind, _, index = name.partition(".")
        if kind == "velocities":
            return velocity_diagram(terms, terms.position.joints[int(index)])
        return acceleration_diagram(terms, int(index))

    def bench(self, task: Task) -> Bench:
        return linkage_bench(read_linkage(task.mechanism).linkage, MACHINES.get(task.layout))

    def features(self, layout: str) -> list[str]:
        return [str(MACHINES[layout].title)] if layout in MACHINES else []


def _task_on(position: Position, level: int, machine: str) -> Task:
    terms = Terms(position)
    board = velocity_board(terms)
    velocities = VelocitySteps(terms, board.scale, every_point=level == 1)
    steps = [*diagram_steps(terms, board), *velocities.steps()]
    if level > 1:
        steps += AccelerationSteps(terms, board.scale).steps()
    if level == 3 and any(position.linkage.forces.values()):
        steps.append(velocities.torque())
    used = {step.section for step in steps}
    task = Task(
        "linkage",
        level,
        linkage_to_json(position.linkage),
        tuple(steps),
        tuple(terms.givens),
        {name: title for name, title in SECTIONS.items() if name in used},
        tuple(notes(terms, MACHINES.get(machine), used)),
        layout=machine,
        conventions=conventions(terms, used),
        formula_box=tuple(formula_box(terms, used)),
        boards=(board,),
    )
    return with_slips_where_they_show(task)
